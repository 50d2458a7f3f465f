package org.entasis.immersed;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.GaussRule;

/**
 * Integrates a cell's Lagrange polynomials over fragments of surface. This is the inner loop of
 * cutting. It sums powers of s = 2t − 1 over batches of points, with the sums in registers, and
 * turns those into the polynomials' once.
 */
final class Moments implements Fragment.PointSink {
  private static final int BATCH = 64;

  /** So many powers of x are summed in one pass. They are all that quadratic splines need. */
  private static final int ROWS = 6;

  private final CellPoints points;
  private final boolean integratedAlongX;

  /** By power and point. Those of z carry the weight. */
  private final double[][] x;

  private final double[][] y;
  private final double[][] z;

  /** By power of z, y and x, with the last running fastest. */
  private final double[] sums;

  private int count;
  private double factor = 1;

  Moments(CellPoints points, boolean integratedAlongX) {
    this.points = points;
    this.integratedAlongX = integratedAlongX;
    x = new double[(points.side(0) / ROWS + 1) * ROWS][BATCH];
    y = new double[points.side(1)][BATCH];
    z = new double[points.side(2)][BATCH];
    sums = new double[x.length * y.length * z.length];
  }

  /** Adds a multiple of the integrals over a fragment of the unit cell. */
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
        for (int row = 0; row < x.length; row += ROWS, at += ROWS) {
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
   * In the order of the cell's points. If x was integrated, those of y and z alone follow. The next
   * sums start from nothing.
   */
  double[] take() {
    flush();
    double[][] alongY = points.lagrangePowers(1);
    double[][] alongZ = points.lagrangePowers(2);
    double[][] alongX = integratedAlongX ? points.integralPowers() : points.lagrangePowers(0);
    double[] result =
        turned(turned(turned(sums, x.length, alongX), y.length, alongY), z.length, alongZ);
    if (integratedAlongX) {
      double[] shadow =
          turned(
              turned(turned(sums, x.length, new double[][] {{1}}), y.length, alongY),
              z.length,
              alongZ);
      result = Arrays.copyOf(result, points.size() + shadow.length);
      System.arraycopy(shadow, 0, result, points.size(), shadow.length);
    }
    Arrays.fill(sums, 0);
    return result;
  }

  /** Combines the powers of the fastest axis into polynomials, and makes that axis the slowest. */
  private static double[] turned(double[] source, int powers, double[][] polynomials) {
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
   * As {@link #take}, for a whole cross-section of the cell. Its factors are kept exact, so that
   * flat faces get short rules.
   */
  static double[] ofWall(CellPoints points, boolean integratedAlongX, CellFacet.Wall wall) {
    double[][] factors = new double[3][];
    Arrays.setAll(
        factors,
        a -> a == wall.axis() ? points.lagrange(a, wall.place()) : points.rule(a).weights());
    double[] result = new double[points.size()];
    if (!integratedAlongX) {
      CellPoints.addProduct(result, 1, factors[0], factors[1], factors[2]);
      return result;
    }
    GaussRule rule =
        wall.axis() == 0
            ? new GaussRule(new double[] {wall.place()}, new double[] {1})
            : points.rule(0);
    for (int q = 0; q < rule.size(); q++) {
      CellPoints.addProduct(
          result,
          rule.weights()[q],
          points.lagrangeIntegrals(rule.points()[q]),
          factors[1],
          factors[2]);
    }
    double[] shadow = new double[points.side(1) * points.side(2)];
    CellPoints.addProduct(shadow, 1, new double[] {1}, factors[1], factors[2]);
    return DoubleStream.concat(Arrays.stream(result), Arrays.stream(shadow)).toArray();
  }
}
