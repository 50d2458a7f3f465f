package org.entasis.geometry;

import java.math.BigDecimal;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Geometric predicates on single facets: closest point, ray intersection and exact orientation. */
final class FacetPredicates {
  /** As a fraction of the terms of a sum: far more than rounding can change it by. */
  private static final double ROUNDING = 1e-12;

  /** In a triangle that is thinner for its length, rounding spoils a point's weights. */
  private static final double NEEDLE = 1e-8;

  private FacetPredicates() {}

  static double[] nearestPoint(Surface surface, int facet, double[] point) {
    if (surface.dimension() == 2) {
      return nearestOnSegment(surface.corner(facet, 0), surface.corner(facet, 1), point);
    }
    double[] weights = surface.weightsAt(facet, point);
    if (weights[0] > 0 && weights[1] > 0 && weights[2] > 0 && !isNeedle(surface, facet)) {
      return surface.pointAt(facet, weights);
    }
    double[] best = surface.corner(facet, 0);
    for (int c = 0; c < 3; c++) {
      double[] onEdge =
          nearestOnSegment(surface.corner(facet, c), surface.corner(facet, (c + 1) % 3), point);
      if (Vectors.distance(onEdge, point) < Vectors.distance(best, point)) {
        best = onEdge;
      }
    }
    return best;
  }

  private static boolean isNeedle(Surface surface, int facet) {
    double[] first = surface.corner(facet, 0);
    return surface.measure(facet)
        < NEEDLE
            * Vectors.distance(first, surface.corner(facet, 1))
            * Vectors.distance(first, surface.corner(facet, 2));
  }

  /** Whether a triangle's plane is surely further from a point than a distance. */
  static boolean isBeyond(Surface surface, int facet, double[] point, double distance) {
    double[] points = surface.points();
    int a = 3 * surface.vertex(facet, 0);
    int b = 3 * surface.vertex(facet, 1);
    int c = 3 * surface.vertex(facet, 2);
    double height = 0;
    double squared = 0;
    double size = 0;
    for (int i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
      double plus = (points[b + j] - points[a + j]) * (points[c + k] - points[a + k]);
      double minus = (points[b + k] - points[a + k]) * (points[c + j] - points[a + j]);
      height += (point[i] - points[a + i]) * (plus - minus);
      squared += (plus - minus) * (plus - minus);
      size +=
          (Math.abs(point[i]) + Math.abs(points[a + i]) + distance)
              * (Math.abs(plus) + Math.abs(minus));
    }
    return Math.abs(height) > distance * Math.sqrt(squared) + ROUNDING * size;
  }

  private static double[] nearestOnSegment(double[] from, double[] to, double[] point) {
    double[] edge = Vectors.minus(to, from);
    double along = Vectors.height(point, from, edge);
    double length = Vectors.dot(edge, edge);
    return along <= 0 ? from : along >= length ? to : Vectors.plus(from, along / length, edge);
  }

  /** How many times its direction a line goes from its origin to the facet. NaN if it misses. */
  static double hit(Surface surface, int facet, double[] origin, double[] direction) {
    double[] normal = surface.areaNormal(facet);
    double approach = Vectors.dot(normal, direction);
    if (Math.abs(approach) <= 1e-9 * Vectors.norm(normal) * Vectors.norm(direction)) {
      return Double.NaN;
    }
    double t = Vectors.height(surface.corner(facet, 0), origin, normal) / approach;
    for (double weight : surface.weightsAt(facet, Vectors.plus(origin, t, direction))) {
      if (weight < -1e-12) {
        return Double.NaN;
      }
    }
    return t;
  }

  /**
   * A point where an edge of facet f meets facet g, or null. Within one surface, an edge that ends
   * on a vertex of g does not count.
   */
  static double @Nullable [] piercing(Surface first, int f, Surface second, int g) {
    int d = first.dimension();
    for (int c = 0; c < (d == 2 ? 1 : 3); c++) {
      int from = first.vertex(f, c);
      int to = first.vertex(f, (c + 1) % d);
      if (first == second && (hasVertex(second, g, from) || hasVertex(second, g, to))) {
        continue;
      }
      double[] origin = first.point(from);
      double[] edge = Vectors.minus(first.point(to), origin);
      double t = hit(second, g, origin, edge);
      if (t >= -1e-12 && t <= 1 + 1e-12) {
        return Vectors.plus(origin, t, edge);
      }
    }
    return null;
  }

  private static boolean hasVertex(Surface surface, int facet, int vertex) {
    for (int c = 0; c < surface.dimension(); c++) {
      if (surface.vertex(facet, c) == vertex) {
        return true;
      }
    }
    return false;
  }

  /**
   * Six times the volume between a triangle and a point, positive on the side that the triangle
   * faces. The sign is exact, and so are the first digits.
   */
  static double height(double[] a, double[] b, double[] c, double[] point) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      double plus = (b[j] - a[j]) * (c[k] - a[k]);
      double minus = (b[k] - a[k]) * (c[j] - a[j]);
      sum += (point[i] - a[i]) * (plus - minus);
      size += Math.abs(point[i] - a[i]) * (Math.abs(plus) + Math.abs(minus));
    }
    if (Math.abs(sum) > 1e-7 * size) {
      return sum;
    }
    BiFunction<double[], Integer, BigDecimal> arm =
        (to, i) -> new BigDecimal(to[i % 3]).subtract(new BigDecimal(a[i % 3]));
    BigDecimal exact = BigDecimal.ZERO;
    for (int i = 0; i < 3; i++) {
      exact =
          exact.add(
              arm.apply(point, i)
                  .multiply(
                      arm.apply(b, i + 1)
                          .multiply(arm.apply(c, i + 2))
                          .subtract(arm.apply(b, i + 2).multiply(arm.apply(c, i + 1)))));
    }
    return exact.doubleValue();
  }

  /** How often a closed surface in space wraps a point. It holds however near the point is. */
  static double windingNumber(Surface surface, double[] point) {
    double angle = 0;
    for (int f = 0; f < surface.facetCount(); f++) {
      double[] a = Vectors.direction(point, surface.corner(f, 0));
      double[] b = Vectors.direction(point, surface.corner(f, 1));
      double[] c = Vectors.direction(point, surface.corner(f, 2));
      angle +=
          Math.atan2(
              Vectors.dot(a, Vectors.cross(b, c)),
              1 + Vectors.dot(a, b) + Vectors.dot(b, c) + Vectors.dot(c, a));
    }
    return angle / (2 * Math.PI);
  }
}
