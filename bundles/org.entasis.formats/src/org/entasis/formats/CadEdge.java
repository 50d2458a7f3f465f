package org.entasis.formats;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.entasis.geometry.Vectors;

/**
 * The exact curve of an edge of a CAD face.
 *
 * @param key the same in the faces that meet at it
 * @param projection onto the curve, between the edge's ends
 * @hidden
 */
public record CadEdge(int key, UnaryOperator<double[]> projection) {
  /**
   * A file's edges are off its faces by its tolerance. So many projections in turn close that gap.
   */
  private static final int SWEEPS = 3;

  /** Its image under a similarity, which is given with its inverse. */
  public CadEdge mapped(UnaryOperator<double[]> map, UnaryOperator<double[]> inverse) {
    return new CadEdge(key, point -> map.apply(projection.apply(inverse.apply(point))));
  }

  /** Projects a point onto one face, or onto an edge at which several distinct faces meet. */
  public static double[] nearestOnAll(List<CadFace> faces, double[] start) {
    if (faces.size() == 1) {
      return faces.get(0).nearest(start);
    }
    List<CadEdge> own = faces.get(0).edges();
    Set<Integer> keys =
        faces.stream()
            .skip(1)
            .flatMap(face -> face.edges().stream())
            .map(CadEdge::key)
            .collect(Collectors.toSet());
    List<CadEdge> shared = own.stream().filter(edge -> keys.contains(edge.key)).toList();
    // Faces whose facets were welded may each have an edge of their own.
    double[] point =
        (shared.isEmpty() ? own : shared)
            .stream()
                .map(edge -> edge.projection.apply(start))
                .min(Comparator.comparingDouble(foot -> Vectors.distance(foot, start)))
                .orElse(start);
    // Planes come last, so that they stay flat.
    List<CadFace> ordered = faces.stream().sorted(Comparator.comparing(CadFace::isFlat)).toList();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (CadFace face : ordered) {
        point = face.nearest(point);
      }
    }
    return point;
  }
}
