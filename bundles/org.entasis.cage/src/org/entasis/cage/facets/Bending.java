package org.entasis.cage.facets;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/**
 * How a surface bends over a triangle, from its sag at the middles of the three edges.
 *
 * @param curvature the largest along an edge, without its sign
 * @param widths of each edge: the length that would sag as much where the surface bends most. On a
 *     cylinder it is the extent across the axis.
 * @param sag the largest of the three
 */
record Bending(double curvature, double[] widths, double sag) {
  /** Edge i runs from corner i to the next. */
  static Bending of(double[][] corners, double[][] middles) {
    double[] normal = Vectors.unit(Vectors.triangleNormal(corners[0], corners[1], corners[2]));
    double[][] edges = new double[3][];
    double[] forms = new double[3];
    double alongEdges = 0;
    for (int i = 0; i < 3; i++) {
      edges[i] = Vectors.minus(corners[(i + 1) % 3], corners[i]);
      forms[i] = 8 * Vectors.height(middles[i], corners[i], normal);
      alongEdges = Math.max(alongEdges, Math.abs(forms[i]) / Vectors.dot(edges[i], edges[i]));
    }
    // The second fundamental form [a b; b c], with x along the first edge.
    double base = Vectors.norm(edges[0]);
    double x = Vectors.dot(edges[1], edges[0]) / base;
    double y = Vectors.norm(Vectors.cross(edges[1], edges[0])) / base;
    double[][] flat = {{base, 0}, {x, y}, {base + x, y}};
    double a = forms[0] / (base * base);
    double b = ((forms[2] - forms[1] - forms[0]) / (2 * base) - a * x) / y;
    double c = (forms[1] - a * x * x - 2 * b * x * y) / (y * y);
    double spread = Math.sqrt((a - c) * (a - c) / 4 + b * b);
    double major = Math.abs(a + c) / 2 + spread;
    double minor = Math.abs(Math.abs(a + c) / 2 - spread);
    double[] widths = new double[3];
    for (int i = 0; i < 3 && alongEdges > 0; i++) {
      double[] e = flat[i];
      double[] turn = {a * e[0] + b * e[1], b * e[0] + c * e[1]};
      // With both curvatures taken as positive, a straight line on a saddle has a width too.
      double squared =
          (Vectors.dot(turn, turn) + major * minor * Vectors.dot(e, e)) / (major + minor) / major;
      // Across a sliver the form is mostly noise, so an edge's own sag counts as well.
      double bySag = Math.abs(forms[i]) / alongEdges;
      widths[i] = Math.sqrt(squared > bySag ? squared : bySag);
    }
    widenLongest(edges, widths);
    return new Bending(alongEdges, widths, Vectors.largestMagnitude(forms) / 8);
  }

  /**
   * An edge is no wider than its shadow on the longest edge, plus the triangle's height. Over an
   * inflection the longest has no sag, and the others would be split against it without end.
   */
  private static void widenLongest(double[][] edges, double[] widths) {
    int longest = Vectors.mainAxis(Arrays.stream(edges).mapToDouble(Vectors::norm).toArray());
    double length = Vectors.norm(edges[longest]);
    double height = Vectors.norm(Vectors.cross(edges[0], edges[1])) / length;
    for (int i = 0; i < 3; i++) {
      double shadow = Math.abs(Vectors.dot(edges[i], edges[longest])) / length;
      if (i != longest && widths[i] > height && shadow > height) {
        widths[longest] = Math.max(widths[longest], (widths[i] - height) * length / shadow);
      }
    }
  }

  int widest() {
    int first = widths[1] > widths[0] ? 1 : 0;
    return widths[2] > widths[first] ? 2 : first;
  }

  double width() {
    return widths[widest()];
  }

  boolean isCurved() {
    return curvature * width() > Sizing.FLAT_TURN;
  }
}
