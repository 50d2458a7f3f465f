package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Cuts a nearly flat polygon in space into triangles, by clipping ears. It need not be convex.
 *
 * @hidden
 */
public final class EarClipping {
  /** Vertices. A cage's own faces have no more. */
  private static final int MAX_IN_FAN = 16;

  private EarClipping() {}

  public static List<int[]> of(double[] points, int[] polygon) {
    if (polygon.length == 3) {
      return List.of(polygon);
    }
    double[][] corners =
        Arrays.stream(polygon).mapToObj(v -> Vectors.at(points, v, 3)).toArray(double[][]::new);
    List<Integer> left = new ArrayList<>(IntStream.range(0, polygon.length).boxed().toList());
    IntFunction<double[]> at = i -> corners[left.get(i % left.size())];
    double[] normal = Vectors.polygonNormal(List.of(corners));
    List<int[]> triangles = new ArrayList<>();
    for (int next = 0; left.size() >= 3; ) {
      int ear =
          IntStream.range(next, next + left.size())
                  .filter(i -> isEar(at, i, left.size(), normal))
                  .findFirst()
                  .orElse(0)
              % left.size();
      // Going on from the last ear is quicker than starting again, and makes no fan of needles.
      next = polygon.length > MAX_IN_FAN ? ear + 1 : 0;
      triangles.add(
          IntStream.range(ear, ear + 3).map(i -> polygon[left.get(i % left.size())]).toArray());
      left.remove((ear + 1) % left.size());
    }
    return triangles;
  }

  private static boolean isEar(IntFunction<double[]> at, int first, int size, double[] normal) {
    double[][] ear = {at.apply(first), at.apply(first + 1), at.apply(first + 2)};
    double area = Vectors.dot(normal, Vectors.triangleNormal(ear[0], ear[1], ear[2]));
    boolean isEar = area > 1e-12 * Vectors.dot(normal, normal);
    for (int i = first + 3; i < first + size && isEar; i++) {
      double[] point = at.apply(i);
      boolean isCovered = true;
      for (int c = 0; c < 3 && isCovered; c++) {
        double side = Vectors.dot(normal, Vectors.triangleNormal(ear[c], ear[(c + 1) % 3], point));
        isCovered = side >= -1e-12 * area && !Arrays.equals(point, ear[c]);
      }
      isEar = !isCovered;
    }
    return isEar;
  }
}
