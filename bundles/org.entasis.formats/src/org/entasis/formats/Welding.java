package org.entasis.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;

/** Finds points that coincide. */
final class Welding {
  private Welding() {}

  private record Cube(long x, long y, long z) {}

  /** For each point, the first one that is within a distance of it. */
  static int[] representatives(double[] points, double reach) {
    Box bounds = Box.around(points, 3);
    double side = Math.max(16 * reach, 1e-7 * bounds.diagonal());
    Map<Cube, List<Integer>> cubes = new HashMap<>();
    int[] first = new int[points.length / 3];
    for (int i = 0; i < first.length; i++) {
      double[] point = Vectors.at(points, i, 3);
      double[] local = Vectors.minus(point, bounds.min());
      first[i] = i;
      for (int corner = 0; corner < (reach > 0 ? 8 : 1) && first[i] == i; corner++) {
        for (int other : cubes.getOrDefault(cube(local, corner, reach, side), List.of())) {
          first[i] =
              other < first[i] && Vectors.distance(point, Vectors.at(points, other, 3)) <= reach
                  ? other
                  : first[i];
        }
      }
      if (first[i] == i) {
        cubes.computeIfAbsent(cube(local, 0, 0, side), cube -> new ArrayList<>()).add(i);
      }
    }
    return first;
  }

  private static Cube cube(double[] point, int corner, double reach, double side) {
    long[] at = new long[3];
    Arrays.setAll(
        at, a -> (long) Math.floor((point[a] + ((corner >> a & 1) == 0 ? -reach : reach)) / side));
    return new Cube(at[0], at[1], at[2]);
  }
}
