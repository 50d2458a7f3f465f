package org.entasis.subdivision;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The connectivity and sharpness tags of a control mesh, without positions. In 2D each face is a
 * closed loop, and in 3D a polygon. The arrays are shared, and callers must not modify them.
 *
 * @param corners each vertex's sharpness: 0 for smooth, up to {@link #SHARP}
 * @param creases the sharp edges of a surface, each at most once
 */
public record Topology(int dimension, int[][] faces, double[] corners, List<Crease> creases) {
  /**
   * Infinite sharpness, as in OpenSubdiv. Any lower value is semi-sharp, and falls by 1 at each
   * level.
   */
  public static final double SHARP = 10;

  /** An edge that stays sharp for as many levels as its sharpness. */
  public record Crease(int from, int to, double sharpness) {}

  /** A closed curve through the vertices in order. */
  public static Topology loop(double[] corners) {
    return new Topology(
        2, new int[][] {IntStream.range(0, corners.length).toArray()}, corners, List.of());
  }

  /** The sharpness after one subdivision step. */
  public static double childSharpness(double sharpness) {
    return sharpness >= SHARP ? SHARP : Math.max(0, sharpness - 1);
  }

  /** Whether some sharpness has yet to wear off. */
  public boolean hasSemiSharpCreases() {
    return DoubleStream.concat(
            creases.stream().mapToDouble(Crease::sharpness), Arrays.stream(corners))
        .anyMatch(sharpness -> sharpness > 0 && sharpness < SHARP);
  }

  public int vertexCount() {
    return corners.length;
  }
}
