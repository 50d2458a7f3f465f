package org.entasis.cage.facets;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.entasis.formats.CadEdge;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** The exact faces of a CAD part. */
public final class CadSurface implements TrueSurface {

  private final CadPart part;
  private final Surface surface;

  /** For each face that is in use, the vectors from it to the points that lie over it. */
  private final Map<CadFace, Map<double[], double[]>> gaps = new IdentityHashMap<>();

  private CadSurface(CadPart part) {
    this.part = part;
    surface = part.surface();
  }

  /** Null if no facet is split. */
  public static @Nullable Refinement refined(CadPart part, Sizing sizing) {
    Refinement split = TriangleBisection.of(part.surface(), new CadSurface(part), sizing);
    return split == null ? null : Unfolding.of(part, split);
  }

  /** The reader has moved each vertex off the faces, by the mean sag of the facets around it. */
  @Override
  public double[] corner(int facet, int corner) {
    int vertex = surface.vertex(facet, corner);
    return CadEdge.nearestOnAll(
        Arrays.stream(surface.facetsAt(vertex)).mapToObj(part::faceOf).distinct().toList(),
        surface.point(vertex));
  }

  @Override
  public double[] middle(int facet, Spot from, Spot to) {
    int edge = from.sharedEdge(to);
    CadFace own = part.faceOf(facet);
    CadFace other = edge < 0 ? own : part.faceOf(surface.adjacency().neighbour(facet, edge));
    double[] chord = Vectors.midpoint(from.point(), to.point());
    if (own != other) {
      return CadEdge.nearestOnAll(List.of(own, other), chord);
    }
    // Faces meet only within the file's tolerance. A step at their edge would pass for a sag that
    // no splitting removes, so the gap is spread over the given facet.
    double[] gap = Vectors.midpoint(gap(own, from.point()), gap(own, to.point()));
    double[] middle = Vectors.plus(own.nearest(chord), 1, gap);
    gapsOf(own).put(middle, gap);
    return middle;
  }

  private Map<double[], double[]> gapsOf(CadFace face) {
    return gaps.computeIfAbsent(face, key -> new IdentityHashMap<>());
  }

  private double[] gap(CadFace face, double[] point) {
    return gapsOf(face).computeIfAbsent(point, key -> Vectors.minus(point, face.nearest(point)));
  }
}
