package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.cage.symmetry.Orbits;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;

/**
 * Replaces the round top of each opening in an outline by a pointed one, so that it can be printed
 * without supports.
 */
final class SelfSupportingRoofs {
  /** In cells: the contour is rounded this far from an apex, and needs no other points there. */
  private static final double ROUNDING = 3;

  /** In cells: a vertex that stands out less from those beyond the rounding is on a ripple. */
  private static final double MIN_RISE = 0.5;

  private SelfSupportingRoofs() {}

  /**
   * A loop with a corner at each apex. Only its points are looked at, so it stays as symmetric as
   * it was.
   */
  static Cage pointed(Cage loop, FitTarget target) {
    List<double[]> points = Vectors.listed(loop.points(), 2);
    int count = points.size();
    boolean[] isDropped = new boolean[count];
    List<double[]> moved = new ArrayList<>(points);
    double[] corners = new double[count];
    for (double[] roof : target.roofs()) {
      for (int v = 0; v < count; v++) {
        int[] top = isDropped[v] || corners[v] > 0 ? new int[0] : top(points, v, roof, target);
        if (top.length > 0) {
          Arrays.stream(top)
              .filter(other -> corners[other] == 0)
              .forEach(other -> isDropped[other] = true);
          isDropped[v] = false;
          corners[v] = Topology.SHARP;
          moved.set(v, apex(points, v, roof, target));
        }
      }
    }
    int[] left = IntStream.range(0, count).filter(v -> !isDropped[v]).toArray();
    return left.length < 3
        ? loop
        : new Cage(
            Topology.loop(Arrays.stream(left).mapToDouble(v -> corners[v]).toArray()),
            Vectors.flatten(Arrays.stream(left).mapToObj(moved::get)));
  }

  /** A vertex, or the middle between it and a neighbour that is its mirror image. */
  private static double[] apex(List<double[]> points, int vertex, double[] roof, FitTarget target) {
    return Vectors.mean(
        IntStream.rangeClosed(-1, 1)
            .mapToObj(step -> points.get(Math.floorMod(vertex + step, points.size())))
            .filter(point -> Vectors.height(points.get(vertex), point, roof) < tie(target))
            .toList());
  }

  private static double tie(FitTarget target) {
    return Orbits.SAME_POINT * target.cell();
  }

  /** The vertices within the rounding of an apex. Empty if the vertex is none. */
  private static int[] top(List<double[]> points, int vertex, double[] roof, FitTarget target) {
    double[] apex = apex(points, vertex, roof, target);
    FacetTree.Hit near = target.contour().tree().nearest(apex);
    if (target.slack().applyAsDouble(apex) > 0
        || Vectors.dot(target.contour().normal(near.facet()), roof) <= 0) {
      return new int[0];
    }
    IntStream.Builder top = IntStream.builder().add(vertex);
    for (int way : new int[] {-1, 1}) {
      for (int step = 1; ; step++) {
        int other = Math.floorMod(vertex + way * step, points.size());
        double drop = Vectors.height(points.get(vertex), points.get(other), roof);
        boolean isWithin =
            drop < tie(target)
                || Vectors.distance(apex, points.get(other)) < ROUNDING * target.cell();
        if (drop < -tie(target)
            || other == vertex
            || !isWithin && drop < MIN_RISE * target.cell()) {
          return new int[0];
        }
        if (!isWithin) {
          break;
        }
        top.add(other);
      }
    }
    return top.build().toArray();
  }
}
