package org.entasis.formats.repair;

import org.entasis.geometry.Box;

/** Finds coincident points with a spatial hash grid. */
final class VertexWelding {
  private VertexWelding() {}

  /** For each point, the index of the first point within the tolerance of it. */
  static int[] representatives(double[] points, double tolerance) {
    Box bounds = Box.around(points, 3);
    double cellSize = Math.max(16 * tolerance, 1e-7 * bounds.diagonal());
    int[] first = new int[points.length / 3];
    // A hash table with chaining. Both arrays hold a point's index plus 1, so that 0 ends a chain.
    int[] slots = new int[2 * Integer.highestOneBit(first.length + 1)];
    int[] next = new int[first.length];
    for (int i = 0; i < first.length; i++) {
      first[i] = i;
      for (int corner = 0; corner < (tolerance > 0 ? 8 : 1) && first[i] == i; corner++) {
        int slot = cellHash(points, i, bounds, corner, tolerance, cellSize) & slots.length - 1;
        for (int other = slots[slot] - 1; other >= 0; other = next[other] - 1) {
          first[i] = other < first[i] && areWithin(points, i, other, tolerance) ? other : first[i];
        }
      }
      if (first[i] == i) {
        int slot = cellHash(points, i, bounds, 0, 0, cellSize) & slots.length - 1;
        next[i] = slots[slot];
        slots[slot] = i + 1;
      }
    }
    return first;
  }

  private static boolean areWithin(double[] points, int first, int second, double tolerance) {
    double squares = 0;
    for (int a = 0; a < 3; a++) {
      double offset = points[3 * first + a] - points[3 * second + a];
      squares += offset * offset;
    }
    return squares <= tolerance * tolerance;
  }

  private static int cellHash(
      double[] points, int point, Box bounds, int corner, double tolerance, double cellSize) {
    long hash = 0;
    for (int a = 0; a < 3; a++) {
      double offset =
          points[3 * point + a]
              - bounds.min()[a]
              + ((corner >> a & 1) == 0 ? -tolerance : tolerance);
      hash = (hash + (long) Math.floor(offset / cellSize)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (int) hash;
  }
}
