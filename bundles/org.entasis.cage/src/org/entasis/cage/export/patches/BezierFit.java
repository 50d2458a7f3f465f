package org.entasis.cage.export.patches;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/**
 * The Bézier cubic through nine evenly spaced samples, by least squares. A cubic polynomial comes
 * out exactly.
 */
public final class BezierFit {
  static final int SAMPLES = 9;

  private static final double[] BEZIER = {0, 0, 0, 0, 8, 8, 8, 8};

  private static final RealMatrix TO_POINTS = new QRDecomposition(basis()).getSolver().getInverse();

  private BezierFit() {}

  /** The Bernstein polynomials at each sample. */
  private static RealMatrix basis() {
    Spline all =
        new Spline(3, BEZIER, IntStream.range(0, 4).mapToObj(i -> Vectors.axis(4, i)).toList());
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, SAMPLES).mapToObj(t -> all.at(3, t)).toArray(double[][]::new));
  }

  public static Spline through(double[][] samples) {
    double[][] points = TO_POINTS.multiply(MatrixUtils.createRealMatrix(samples)).getData();
    points[0] = samples[0];
    points[points.length - 1] = samples[SAMPLES - 1];
    return new Spline(3, BEZIER, List.of(points));
  }

  /** A line in place of a curve that is straight. */
  public static Spline plain(Spline curve, double tolerance) {
    double[] first = curve.points().get(0);
    double[] last = curve.points().get(curve.points().size() - 1);
    double[] along = Vectors.direction(first, last);
    return curve.points().stream()
            .map(point -> Vectors.minus(point, first))
            .allMatch(arm -> Vectors.norm(Vectors.perpendicularPart(arm, along)) <= tolerance)
        ? Spline.line(first, last)
        : curve;
  }
}
