package org.entasis.formats.repair;

import org.entasis.geometry.Box;

/** Finds points that coincide. */
final class VertexWelding {
  private VertexWelding() {}

  /** For each point, the first one that is within a distance of it. */
  static int[] representatives(double[] points, double reach) {
    Box bounds = Box.around(points, 3);
    double side = Math.max(16 * reach, 1e-7 * bounds.diagonal());
    int[] first = new int[points.length / 3];
    // Each cube's points hang in a chain from a slot of a hash table. Both count from 1.
    int[] slots = new int[2 * Integer.highestOneBit(first.length + 1)];
    int[] next = new int[first.length];
    for (int i = 0; i < first.length; i++) {
      first[i] = i;
      for (int corner = 0; corner < (reach > 0 ? 8 : 1) && first[i] == i; corner++) {
        for (int other = slots[cube(points, i, bounds, corner, reach, side) & slots.length - 1] - 1;
            other >= 0;
            other = next[other] - 1) {
          first[i] = other < first[i] && areWithin(points, i, other, reach) ? other : first[i];
        }
      }
      if (first[i] == i) {
        int slot = cube(points, i, bounds, 0, 0, side) & slots.length - 1;
        next[i] = slots[slot];
        slots[slot] = i + 1;
      }
    }
    return first;
  }

  private static boolean areWithin(double[] points, int first, int second, double reach) {
    double squares = 0;
    for (int a = 0; a < 3; a++) {
      double offset = points[3 * first + a] - points[3 * second + a];
      squares += offset * offset;
    }
    return squares <= reach * reach;
  }

  private static int cube(
      double[] points, int point, Box bounds, int corner, double reach, double side) {
    long hash = 0;
    for (int a = 0; a < 3; a++) {
      double offset =
          points[3 * point + a] - bounds.min()[a] + ((corner >> a & 1) == 0 ? -reach : reach);
      hash = (hash + (long) Math.floor(offset / side)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (int) hash;
  }
}
