package org.entasis.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A box with sides along the axes. It may be flat. */
public record Box(double[] min, double[] max) {
  /** The smallest box that holds the points, which lie one after another in the array. */
  public static Box around(double[] points, int dimension) {
    double[] min = new double[dimension];
    double[] max = new double[dimension];
    Arrays.fill(min, Double.POSITIVE_INFINITY);
    Arrays.fill(max, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < points.length; i += dimension) {
      for (int a = 0; a < dimension; a++) {
        min[a] = Math.min(min[a], points[i + a]);
        max[a] = Math.max(max[a], points[i + a]);
      }
    }
    return new Box(min, max);
  }

  public int dimension() {
    return min.length;
  }

  public double extent(int axis) {
    return max[axis] - min[axis];
  }

  /** An area in 2D. */
  public double volume() {
    return IntStream.range(0, dimension()).mapToDouble(this::extent).reduce(1, (a, b) -> a * b);
  }

  public double diagonal() {
    return Vectors.distance(min, max);
  }

  public double[] centre() {
    return Vectors.lerp(min, max, 0.5);
  }

  /**
   * A length below which two places count as one: a fraction of the size, or else rounding error.
   */
  public double tolerance(double fraction) {
    double reach = Math.max(Vectors.largestMagnitude(min), Vectors.largestMagnitude(max));
    return Math.max(fraction * diagonal(), 16 * Math.ulp(reach));
  }

  public Box grown(double margin) {
    double[] ones = new double[min.length];
    Arrays.fill(ones, 1);
    return new Box(Vectors.plus(min, -margin, ones), Vectors.plus(max, margin, ones));
  }

  public Box union(Box other) {
    return around(Vectors.flatten(Stream.of(min, max, other.min, other.max)), dimension());
  }

  public boolean contains(double[] point) {
    for (int a = 0; a < min.length; a++) {
      if (point[a] < min[a] || point[a] > max[a]) {
        return false;
      }
    }
    return true;
  }

  /** The point of this box that is nearest to the given one. */
  public double[] clamp(double[] point) {
    double[] nearest = new double[min.length];
    Arrays.setAll(nearest, a -> Scalars.clamp(point[a], min[a], max[a]));
    return nearest;
  }

  public boolean meets(Box other) {
    return IntStream.range(0, min.length)
        .allMatch(a -> min[a] <= other.max[a] && other.min[a] <= max[a]);
  }
}
