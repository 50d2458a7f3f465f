package org.entasis.cage.export.patches;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/** Cubic splines through nine evenly spaced samples. A cubic polynomial comes out exactly. */
public final class Interpolation {
  static final int SAMPLES = 9;

  private static final double[] BEZIER = {0, 0, 0, 0, 8, 8, 8, 8};
  private static final double[] NOT_A_KNOT = {0, 0, 0, 0, 2, 3, 4, 5, 6, 8, 8, 8, 8};
  private static final RealMatrix SINGLE = basis(BEZIER);
  private static final RealMatrix TO_SINGLE = new QRDecomposition(SINGLE).getSolver().getInverse();
  private static final RealMatrix TO_MANY = MatrixUtils.inverse(basis(NOT_A_KNOT));

  private Interpolation() {}

  private static RealMatrix basis(double[] knots) {
    int count = knots.length - 4;
    Spline all =
        new Spline(
            3, knots, IntStream.range(0, count).mapToObj(i -> Vectors.axis(count, i)).toList());
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, SAMPLES)
            .mapToObj(
                t ->
                    all.at(
                        IntStream.range(3, count)
                            .filter(span -> knots[span] <= t)
                            .max()
                            .orElseThrow(),
                        t))
            .toArray(double[][]::new));
  }

  /** Whether the samples lie on one cubic. */
  static boolean isCubic(double[][] samples, double tolerance) {
    RealMatrix given = MatrixUtils.createRealMatrix(samples);
    return SINGLE.multiply(TO_SINGLE.multiply(given)).subtract(given).getFrobeniusNorm()
        <= tolerance;
  }

  public static Spline through(double[][] samples, boolean isCubic) {
    double[][] points =
        (isCubic ? TO_SINGLE : TO_MANY).multiply(MatrixUtils.createRealMatrix(samples)).getData();
    points[0] = samples[0];
    points[points.length - 1] = samples[SAMPLES - 1];
    return new Spline(3, isCubic ? BEZIER : NOT_A_KNOT, List.of(points));
  }

  /** A line in place of a curve that is straight. */
  public static Spline plain(Spline curve, double tolerance) {
    double[] first = curve.points().get(0);
    double[] last = curve.points().get(curve.points().size() - 1);
    double[] along = Vectors.unit(Vectors.minus(last, first));
    return curve.points().stream()
            .map(point -> Vectors.minus(point, first))
            .allMatch(
                arm ->
                    Vectors.distance(arm, Vectors.times(Vectors.dot(arm, along), along))
                        <= tolerance)
        ? Spline.line(first, last)
        : curve;
  }
}
