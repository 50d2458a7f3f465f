package org.entasis.cage.design;

import java.util.Arrays;
import java.util.List;
import org.entasis.cage.symmetry.Frame;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.Vectors;
import org.entasis.io.Origin;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/** A subdivision curve that is extruded along a direction. See {@link Prisms}. */
public record PrismShape(
    BoundarySettings settings,
    Origin origin,
    Tessellation tessellation,
    List<List<String>> groups,
    @Nullable ExactSolid exact)
    implements SubdivisionShape {
  /** Each end is a polygon with half of the points. */
  @Override
  public int endFacets() {
    return surface().pointCount() - 4;
  }

  @Override
  public int facetCountOf(int face) {
    return face < 2 ? endFacets() / 2 : 2 << level();
  }

  /** The shape with its ends triangulated afresh, as they must be once its profile has moved. */
  PrismShape withNewEnds() {
    return new PrismShape(
        settings, origin, Tessellation.of(mesh(), level(), followsLimit()), groups, null);
  }

  public Frame frame() {
    return Prisms.frame(mesh());
  }

  /** The profile as a plane boundary, in the coordinates of the frame. */
  public SubdivisionShape profile() {
    Multiresolution mesh = mesh();
    Frame frame = frame();
    Topology topology = mesh.hierarchy().topology(mesh.depth());
    double[] points = mesh.points(mesh.depth());
    int[] end = topology.faces()[1];
    double[] corners = Arrays.stream(end).mapToDouble(v -> topology.corners()[v]).toArray();
    double[] flat =
        Vectors.flatten(Arrays.stream(end).mapToObj(v -> frame.flat(Vectors.at(points, v, 3))));
    Multiresolution curve =
        Multiresolution.of(mesh.hierarchy().scheme(), new Cage(Topology.loop(corners), flat));
    return SubdivisionShape.of(
        settings, origin, curve, Math.max(0, level() - mesh.depth()), List.of());
  }
}
