package org.entasis.cage.export.patches;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/**
 * Turns cubic Bézier pieces of equal length into the same curve or surface as a B-spline with few
 * knots. A joint keeps one knot for each of the first three derivatives that jumps there, and each
 * control point is the blossom of a piece at three successive knots.
 */
final class KnotRemoval {
  /** In pieces. A blossom that reaches farther from its piece would magnify rounding errors. */
  private static final int LONGEST_SPAN = 16;

  private KnotRemoval() {}

  /** A jump within the tolerance is rounding error. */
  static Spline curve(double[][] bezier, double tolerance) {
    int pieces = bezier.length / 3;
    double[] knots =
        IntStream.rangeClosed(0, pieces)
            .mapToObj(
                joint ->
                    DoubleStream.generate(() -> joint)
                        .limit(joint % pieces == 0 ? 4 : knotsAt(bezier, joint, tolerance)))
            .flatMapToDouble(each -> each)
            .toArray();
    return new Spline(
        3,
        knots,
        IntStream.range(0, knots.length - 4)
            .mapToObj(i -> blossom(bezier, Arrays.copyOfRange(knots, i + 1, i + 4)))
            .toList());
  }

  /** The rows of the net follow one another to the left. */
  static Brep.Face surface(double[][][] net, List<Brep.Edge> rim, double tolerance) {
    // A whole column, and then a whole row, is one point of a curve.
    Spline along =
        curve(
            columns(Arrays.stream(net).map(row -> Vectors.flatten(Stream.of(row))).toList()),
            tolerance);
    Spline across = curve(columns(along.points()), tolerance);
    List<Spline> rows =
        across.points().stream()
            .map(row -> new Spline(3, along.knots(), Vectors.listed(row, 3)))
            .toList();
    return new Brep.Face(List.of(rim), rows, across.knots());
  }

  /** Each row and each column is its points, one after another. */
  private static double[][] columns(List<double[]> rows) {
    return IntStream.range(0, rows.get(0).length / 3)
        .mapToObj(i -> Vectors.flatten(rows.stream().map(row -> Vectors.at(row, i, 3))))
        .toArray(double[][]::new);
  }

  private static int knotsAt(double[][] bezier, int joint, double tolerance) {
    double[][] differences = Arrays.copyOfRange(bezier, 3 * joint - 3, 3 * joint + 4);
    for (int order = 1; order <= 3; order++) {
      for (int i = 0; i + order < differences.length; i++) {
        differences[i] = Vectors.minus(differences[i + 1], differences[i]);
      }
      if (Vectors.largestMagnitude(Vectors.minus(differences[3], differences[3 - order]))
          > tolerance) {
        return 4 - order;
      }
    }
    return joint % LONGEST_SPAN == 0 ? 1 : 0;
  }

  private static double[] blossom(double[][] bezier, double[] knots) {
    int piece = Math.min(bezier.length / 3 - 1, (int) (Arrays.stream(knots).sum() / 3));
    double[][] points = Arrays.copyOfRange(bezier, 3 * piece, 3 * piece + 4);
    for (int round = 0; round < 3; round++) {
      double t = knots[round] - piece;
      for (int i = 0; i < 3 - round; i++) {
        points[i] = Vectors.plus(Vectors.times(1 - t, points[i]), t, points[i + 1]);
      }
    }
    return points[0];
  }
}
