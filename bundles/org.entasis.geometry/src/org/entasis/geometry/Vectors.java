package org.entasis.geometry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arithmetic on points and directions of any length. Results are new arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double largestMagnitude(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns a + factor b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  public static double[] midpoint(double[] a, double[] b) {
    return times(0.5, plus(a, 1, b));
  }

  /** Linear interpolation: a at t = 0, and b at t = 1. */
  public static double[] lerp(double[] a, double[] b, double t) {
    return plus(a, t, minus(b, a));
  }

  /** The unit vector from one point towards another. */
  public static double[] direction(double[] from, double[] to) {
    return unit(minus(to, from));
  }

  /** A vector without its component along a unit direction. */
  public static double[] perpendicularPart(double[] vector, double[] unit) {
    return plus(vector, -dot(vector, unit), unit);
  }

  /** Returns (point − origin)·up, which for a unit vector up is a height over a plane. */
  public static double height(double[] point, double[] origin, double[] up) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      sum += (point[i] - origin[i]) * up[i];
    }
    return sum;
  }

  /** The cosine of the angle between two vectors of any length. */
  public static double cosine(double[] a, double[] b) {
    return dot(unit(a), unit(b));
  }

  /** The cosine of the angle at an apex, between the directions to two other points. */
  public static double cosineAt(double[] apex, double[] a, double[] b) {
    return cosine(minus(a, apex), minus(b, apex));
  }

  /** Returns (b − a) × (c − a), whose length is twice the triangle's area. */
  public static double[] triangleNormal(double[] a, double[] b, double[] c) {
    return cross(minus(b, a), minus(c, a));
  }

  /** The normal of a polygon in space, whose length is twice its area. */
  public static double[] polygonNormal(List<double[]> corners) {
    double[] sum = new double[3];
    for (int i = 2; i < corners.size(); i++) {
      addAt(sum, 0, 1, triangleNormal(corners.get(0), corners.get(i - 1), corners.get(i)));
    }
    return sum;
  }

  /** The inverse of {@link #flatten}. */
  public static List<double[]> listed(double[] points, int dimension) {
    return IntStream.range(0, points.length / dimension)
        .mapToObj(v -> at(points, v, dimension))
        .toList();
  }

  /** Puts points one after another in one array. */
  public static double[] flatten(Stream<double[]> points) {
    return points.flatMapToDouble(Arrays::stream).toArray();
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  public static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = factor * a[i];
    }
    return product;
  }

  public static double[] mean(Collection<double[]> points) {
    return times(
        1.0 / points.size(), points.stream().reduce((a, b) -> plus(a, 1, b)).orElseThrow());
  }

  /** The axis that a direction runs most nearly along. */
  public static int mainAxis(double[] direction) {
    return Scalars.argMax(IntStream.range(0, direction.length), a -> Math.abs(direction[a]));
  }

  /** Scales to length one. Zero stays zero. */
  public static double[] unit(double[] a) {
    double length = norm(a);
    return times(length > 0 ? 1 / length : 0, a);
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  public static double[] axis(int dimension, int axis) {
    double[] direction = new double[dimension];
    direction[axis] = 1;
    return direction;
  }

  /** Copies one point out of an array that holds points one after another. */
  public static double[] at(double[] points, int index, int dimension) {
    int first = index * dimension;
    return dimension == 3
        ? new double[] {points[first], points[first + 1], points[first + 2]}
        : Arrays.copyOfRange(points, first, first + dimension);
  }

  /** Adds factor times vector to one point of such an array, in place. */
  public static void addAt(double[] points, int index, double factor, double[] vector) {
    for (int a = 0; a < vector.length; a++) {
      points[index * vector.length + a] += factor * vector[a];
    }
  }

  /** Writes a fraction for a message, such as 4.7%. */
  public static String percent(double fraction) {
    return describe(100 * fraction, 2) + "%";
  }

  /** Writes a point for a message, such as (0.31, -0.8). */
  public static String describe(double[] point) {
    double noise = 1e-9 * largestMagnitude(point);
    return Arrays.stream(point)
        .mapToObj(x -> describe(Math.abs(x) < noise ? 0 : x, 6))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Writes a number to so many significant digits, with a decimal point under every locale. */
  public static String describe(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || size >= 1e-4 && size < 1e9
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }
}
