package org.entasis.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;

/**
 * A B-spline curve. Its points have any number of coordinates.
 *
 * @hidden
 */
public record Spline(int degree, double[] knots, List<double[]> points) {
  public static Spline line(double[] from, double[] to) {
    return new Spline(1, new double[] {0, 0, 1, 1}, List.of(from, to));
  }

  /** Joins cubic Bézier segments, given by three control points each and a last end point. */
  public static Spline ofPieces(List<double[]> points) {
    int pieces = points.size() / 3;
    return new Spline(
        3,
        IntStream.range(0, points.size() + 4)
            .mapToDouble(i -> Math.min(pieces, Math.max(0, i - 1) / 3))
            .toArray(),
        points);
  }

  /** Evaluates the curve by de Boor's algorithm, in the knot span with the given index. */
  public double[] at(int span, double parameter) {
    double[][] blend = points.subList(span - degree, span + 1).toArray(double[][]::new);
    for (int round = 1; round <= degree; round++) {
      for (int i = degree; i >= round; i--) {
        double low = knots[span - degree + i];
        blend[i] =
            Vectors.lerp(
                blend[i - 1], blend[i], (parameter - low) / (knots[span + 1 + i - round] - low));
      }
    }
    return blend[degree];
  }

  public Spline mapped(UnaryOperator<double[]> map) {
    return new Spline(degree, knots, points.stream().map(map).toList());
  }

  public Spline reversed() {
    List<double[]> turned = new ArrayList<>(points);
    Collections.reverse(turned);
    return new Spline(
        degree,
        IntStream.range(0, knots.length)
            .mapToDouble(i -> knots[knots.length - 1] - knots[knots.length - 1 - i])
            .toArray(),
        turned);
  }
}
