package org.entasis.cage.edit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * A boundary's cage with its details, for editing at any level. It never changes.
 *
 * @param groups the names of each face's groups, at level 0. It is empty if there are none.
 */
public record SubdivisionCage(Multiresolution mesh, List<List<String>> groups) {
  /** More cannot be told apart on a screen. */
  private static final int MAX_EDITED_FACES = 25_000;

  private static final int FINEST_EDITED_LEVEL = 6;

  /** The finest level that is small enough to edit. */
  public int finestLevel() {
    Topology topology = mesh.hierarchy().topology(0);
    double corners = Arrays.stream(topology.faces()).mapToInt(face -> face.length).sum();
    return (int)
        Scalars.clamp(
            Math.log(MAX_EDITED_FACES / corners) / Math.log(topology.dimension() == 2 ? 2 : 4),
            0,
            FINEST_EDITED_LEVEL);
  }

  public ControlMesh net(int level) {
    return ControlMesh.of(
        mesh.hierarchy().topology(level), mesh.points(level), level == 0 ? groups : List.of());
  }

  /** Finer details follow. */
  public SubdivisionCage moved(int level, double[] points) {
    return new SubdivisionCage(mesh.edited(level, points), groups);
  }

  /**
   * The cage with another control mesh at level 0. Details stay wherever the surface is still near.
   */
  public SubdivisionCage with(ControlMesh net, Scheme scheme) {
    Topology topology = net.topology();
    Hierarchy hierarchy = new Hierarchy(scheme, topology);
    try {
      hierarchy.surface(0, net.points()).checkClosed();
    } catch (GeometryException e) {
      throw new RefusedEdit("That would leave the cage open. Select less.");
    }
    if (Arrays.deepEquals(topology.faces(), mesh.hierarchy().topology(0).faces())) {
      return new SubdivisionCage(
          new Multiresolution(
              hierarchy,
              net.points(),
              IntStream.rangeClosed(1, mesh.depth()).mapToObj(mesh::details).toList()),
          net.groups());
    }
    Multiresolution other = new Multiresolution(hierarchy, net.points(), List.of());
    for (int level = 1; level <= mesh.depth(); level++) {
      other = transferDetails(other, level);
    }
    return new SubdivisionCage(other, net.groups());
  }

  /**
   * Closest-point projection: each vertex of another mesh's level takes the detail vector at the
   * nearest point of this surface, if that is within half an edge.
   */
  private Multiresolution transferDetails(Multiresolution other, int level) {
    int d = mesh.hierarchy().dimension();
    double[] smooth = mesh.hierarchy().subdivide(level - 1, mesh.points(level - 1));
    double[] offsets = Vectors.minus(mesh.points(level), smooth);
    Surface before = mesh.hierarchy().surface(level, smooth);
    double reach = 0.5 * AnalysisLevels.edgeLength(mesh, level);
    double[] points = other.points(level).clone();
    for (int v = 0; v < points.length / d; v++) {
      FacetTree.Hit hit = before.tree().nearestWithin(Vectors.at(points, v, d), reach);
      if (hit != null) {
        double[] weights = before.weightsAt(hit.facet(), hit.point());
        for (int c = 0; c < d; c++) {
          Vectors.addAt(
              points, v, weights[c], Vectors.at(offsets, before.vertex(hit.facet(), c), d));
        }
      }
    }
    return other.edited(level, points);
  }
}
