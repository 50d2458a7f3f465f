package org.entasis.geometry;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A convex part of a facet: a segment in 2D, a flat polygon in 3D. */
public record Fragment(int dimension, double[] corners) {
  /** Takes quadrature points. The array is reused between calls. */
  public interface PointSink {
    void accept(double[] point, double weight);
  }

  public static Fragment of(Surface surface, int facet) {
    int d = surface.dimension();
    double[] corners = new double[d * d];
    for (int c = 0; c < d; c++) {
      System.arraycopy(surface.points(), surface.vertex(facet, c) * d, corners, c * d, d);
    }
    return new Fragment(d, corners);
  }

  public int size() {
    return corners.length / dimension;
  }

  public double[] corner(int index) {
    return Vectors.at(corners, index, dimension);
  }

  /** The mean of the corners. */
  public double[] middle() {
    double[] middle = new double[dimension];
    for (int i = 0; i < corners.length; i++) {
      middle[i % dimension] += corners[i] / size();
    }
    return middle;
  }

  public double min(int axis) {
    double min = corners[axis];
    for (int i = axis; i < corners.length; i += dimension) {
      min = Math.min(min, corners[i]);
    }
    return min;
  }

  public double max(int axis) {
    double max = corners[axis];
    for (int i = axis; i < corners.length; i += dimension) {
      max = Math.max(max, corners[i]);
    }
    return max;
  }

  /**
   * The part above a coordinate if side is 1, or below it if side is -1. Null if nothing is left.
   */
  public @Nullable Fragment clip(int axis, double coordinate, int side) {
    int size = size();
    double[] kept = new double[2 * corners.length];
    int length = 0;
    for (int i = 0; i < size; i++) {
      int from = i * dimension;
      int to = (i + 1) % size * dimension;
      double here = side * (corners[from + axis] - coordinate);
      double there = side * (corners[to + axis] - coordinate);
      if (here >= 0) {
        System.arraycopy(corners, from, kept, length, dimension);
        length += dimension;
      }
      boolean isEdge = dimension == 3 || i == 0;
      if (isEdge && (here > 0 && there < 0 || here < 0 && there > 0)) {
        double t = here / (here - there);
        for (int a = 0; a < dimension; a++) {
          kept[length + a] = corners[from + a] + t * (corners[to + a] - corners[from + a]);
        }
        kept[length + axis] = coordinate;
        length += dimension;
      }
    }
    return length < dimension * dimension
        ? null
        : new Fragment(dimension, Arrays.copyOf(kept, length));
  }

  public double measure() {
    double sum = 0;
    for (int i = 0; i + dimension <= size(); i++) {
      sum += simplexMeasure(i);
    }
    return sum;
  }

  /** Adds this fragment to a surface as facets, and returns how many. */
  public int addTo(SurfaceBuilder builder) {
    int first = builder.addPoint(corner(0));
    for (int i = 1; i < size(); i++) {
      builder.addPoint(corner(i));
    }
    if (dimension == 2) {
      builder.addFacet(first, first + 1);
    }
    for (int i = 2; i < size(); i++) {
      builder.addFacet(first, first + i - 1, first + i);
    }
    return size() - dimension + 1;
  }

  /** Visits points and weights that integrate polynomials of this total degree exactly. */
  public void integrate(int degree, PointSink sink) {
    double[] point = new double[dimension];
    GaussRule across = GaussRule.exactFor(degree);
    if (dimension == 2) {
      double length = simplexMeasure(0);
      for (int q = 0; q < across.size(); q++) {
        for (int a = 0; a < 2; a++) {
          point[a] = corners[a] + across.points()[q] * (corners[2 + a] - corners[a]);
        }
        sink.accept(point, length * across.weights()[q]);
      }
      return;
    }
    // The polygon is a fan of quadrilaterals, of which the last may have a collapsed side.
    GaussRule rule = GaussRule.exactFor(degree + 1);
    for (int b = 3; b + 3 < corners.length; b += 6) {
      int last = b + 6 < corners.length ? b + 6 : 0;
      GaussRule other = last == 0 ? across : rule;
      double[] areas = {
        cornerArea(last, 0, b),
        cornerArea(0, b, b + 3),
        cornerArea(b, b + 3, last),
        cornerArea(b + 3, last, 0)
      };
      for (int q = 0; q < rule.size(); q++) {
        double s = rule.points()[q];
        for (int r = 0; r < other.size(); r++) {
          double t = other.points()[r];
          for (int a = 0; a < 3; a++) {
            double near = t * (corners[last + a] - corners[a]);
            point[a] =
                corners[a]
                    + near
                    + s
                        * (corners[b + a]
                            - corners[a]
                            + t * (corners[b + 3 + a] - corners[b + a])
                            - near);
          }
          sink.accept(
              point,
              ((1 - t) * ((1 - s) * areas[0] + s * areas[1])
                      + t * (s * areas[2] + (1 - s) * areas[3]))
                  * rule.weights()[q]
                  * other.weights()[r]);
        }
      }
    }
  }

  /** Twice the area of the triangle whose corners begin at these places in the array. */
  private double cornerArea(int before, int at, int after) {
    double sum = 0;
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      double part =
          (corners[before + a] - corners[at + a]) * (corners[after + b] - corners[at + b])
              - (corners[before + b] - corners[at + b]) * (corners[after + a] - corners[at + a]);
      sum += part * part;
    }
    return Math.sqrt(sum);
  }

  private double simplexMeasure(int index) {
    return dimension == 2
        ? Vectors.distance(corner(0), corner(1))
        : cornerArea(3 * index + 3, 0, 3 * index + 6) / 2;
  }
}
