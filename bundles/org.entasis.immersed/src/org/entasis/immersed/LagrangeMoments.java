package org.entasis.immersed;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.GaussRule;

/**
 * Integrates a cell's Lagrange polynomials over boundary fragments: the inner loop of moment
 * fitting. It accumulates monomial moments in s = 2t − 1 over batches of quadrature points, and
 * converts them to the Lagrange basis once at the end.
 */
final class LagrangeMoments implements Fragment.PointSink {
  private static final int BATCH = 64;

  /** The number of powers of x that one pass keeps in registers. Quadratic splines need no more. */
  private static final int UNROLLED_POWERS = 6;

  private final CellGaussPoints points;
  private final boolean integratedAlongX;

  /** Monomials, by power and point of the batch. Those of z include the quadrature weight. */
  private final double[][] x;

  private final double[][] y;
  private final double[][] z;

  /** The monomial moments, indexed by the powers of z, y and x, with x running fastest. */
  private final double[] sums;

  private int count;
  private double factor = 1;

  LagrangeMoments(CellGaussPoints points, boolean integratedAlongX) {
    this.points = points;
    this.integratedAlongX = integratedAlongX;
    x = new double[(points.side(0) / UNROLLED_POWERS + 1) * UNROLLED_POWERS][BATCH];
    y = new double[points.side(1)][BATCH];
    z = new double[points.side(2)][BATCH];
    sums = new double[x.length * y.length * z.length];
  }

  /** Adds a multiple of the integrals over a fragment, given in reference coordinates. */
  void add(Fragment fragment, double multiple) {
    int degree = 0;
    for (int a = 0; a < fragment.dimension(); a++) {
      degree +=
          fragment.max(a) > fragment.min(a)
              ? points.side(a) - (a == 0 && integratedAlongX ? 0 : 1)
              : 0;
    }
    factor = multiple;
    fragment.integrate(degree, this);
  }

  @Override
  public void accept(double[] point, double weight) {
    setPowers(x, 1, point[0]);
    setPowers(y, 1, point[1]);
    setPowers(z, factor * weight, point[point.length - 1]);
    if (++count == BATCH) {
      flush();
    }
  }

  private void setPowers(double[][] powers, double first, double t) {
    double power = first;
    for (double[] row : powers) {
      row[count] = power;
      power *= 2 * t - 1;
    }
  }

  private void flush() {
    int at = 0;
    for (double[] alongZ : z) {
      for (double[] alongY : y) {
        for (int row = 0; row < x.length; row += UNROLLED_POWERS, at += UNROLLED_POWERS) {
          addRows(row, alongY, alongZ, at);
        }
      }
    }
    count = 0;
  }

  private void addRows(int row, double[] alongY, double[] alongZ, int at) {
    double[] first = x[row];
    double[] second = x[row + 1];
    double[] third = x[row + 2];
    double[] fourth = x[row + 3];
    double[] fifth = x[row + 4];
    double[] sixth = x[row + 5];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    for (int q = 0; q < count; q++) {
      double across = alongY[q] * alongZ[q];
      a += across * first[q];
      b += across * second[q];
      c += across * third[q];
      d += across * fourth[q];
      e += across * fifth[q];
      f += across * sixth[q];
    }
    sums[at] += a;
    sums[at + 1] += b;
    sums[at + 2] += c;
    sums[at + 3] += d;
    sums[at + 4] += e;
    sums[at + 5] += f;
  }

  /**
   * Returns the moments in the order of the Gauss points, and resets the sums. If the polynomials
   * are integrated along x, the moments of the fragments' projection on the y-z plane follow.
   */
  double[] take() {
    flush();
    double[][] alongY = points.lagrangePowers(1);
    double[][] alongZ = points.lagrangePowers(2);
    double[][] alongX = integratedAlongX ? points.integralPowers() : points.lagrangePowers(0);
    double[] result =
        changeBasis(
            changeBasis(changeBasis(sums, x.length, alongX), y.length, alongY), z.length, alongZ);
    if (integratedAlongX) {
      double[] projection =
          changeBasis(
              changeBasis(changeBasis(sums, x.length, new double[][] {{1}}), y.length, alongY),
              z.length,
              alongZ);
      result = Arrays.copyOf(result, points.size() + projection.length);
      System.arraycopy(projection, 0, result, points.size(), projection.length);
    }
    Arrays.fill(sums, 0);
    return result;
  }

  /** Converts the fastest index from monomials to polynomials, and makes it the slowest. */
  private static double[] changeBasis(double[] source, int powers, double[][] polynomials) {
    double[] result = new double[source.length / powers * polynomials.length];
    int at = 0;
    for (double[] polynomial : polynomials) {
      for (int first = 0; first < source.length; first += powers) {
        double sum = 0;
        for (int power = 0; power < polynomial.length; power++) {
          sum += polynomial[power] * source[first + power];
        }
        result[at++] = sum;
      }
    }
    return result;
  }

  /**
   * As {@link #take}, for a complete cross-section. The result is an exact tensor product, so that
   * solvers can reduce its rule.
   */
  static double[] ofCrossSection(
      CellGaussPoints points, boolean integratedAlongX, CellFacet.CrossSection section) {
    double[][] factors = new double[3][];
    Arrays.setAll(
        factors,
        a -> a == section.axis() ? points.lagrange(a, section.place()) : points.rule(a).weights());
    double[] result = new double[points.size()];
    if (!integratedAlongX) {
      CellGaussPoints.addProduct(result, 1, factors[0], factors[1], factors[2]);
      return result;
    }
    GaussRule rule =
        section.axis() == 0
            ? new GaussRule(new double[] {section.place()}, new double[] {1})
            : points.rule(0);
    for (int q = 0; q < rule.size(); q++) {
      CellGaussPoints.addProduct(
          result,
          rule.weights()[q],
          points.lagrangeIntegrals(rule.points()[q]),
          factors[1],
          factors[2]);
    }
    double[] projection = new double[points.side(1) * points.side(2)];
    CellGaussPoints.addProduct(projection, 1, new double[] {1}, factors[1], factors[2]);
    return DoubleStream.concat(Arrays.stream(result), Arrays.stream(projection)).toArray();
  }
}
