package org.entasis.immersed;

import org.entasis.geometry.Fragment;
import org.entasis.geometry.GaussRule;

/** Sums a cell's Lagrange polynomials over quadrature points. This is the inner loop of cutting. */
final class Moments implements Fragment.PointSink {
  private final CellPoints points;
  private final boolean integratedAlongX;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] across;

  /** By polynomial of x, and then by those of y and z. A last row has the constant 1 along x. */
  private final double[][] sums;

  Moments(CellPoints points, boolean integratedAlongX) {
    this.points = points;
    this.integratedAlongX = integratedAlongX;
    x = new double[points.side(0)];
    y = new double[points.side(1)];
    z = points.rule(2).weights().clone();
    across = new double[y.length * z.length];
    sums = new double[x.length + 1][across.length];
  }

  @Override
  public void accept(double[] point, double weight) {
    alongX(point[0]);
    points.lagrange(point[1], y);
    if (point.length > 2) {
      points.lagrange(point[2], z);
    }
    add(weight);
  }

  void addWall(int axis, double place) {
    GaussRule rule =
        axis == 0 ? new GaussRule(new double[] {place}, new double[] {1}) : points.rule(0);
    System.arraycopy(
        axis == 1 ? points.lagrange(1, place) : points.rule(1).weights(), 0, y, 0, y.length);
    System.arraycopy(
        axis == 2 ? points.lagrange(2, place) : points.rule(2).weights(), 0, z, 0, z.length);
    for (int q = 0; q < rule.size(); q++) {
      alongX(rule.points()[q]);
      add(rule.weights()[q]);
    }
  }

  private void alongX(double t) {
    if (integratedAlongX) {
      points.lagrangeIntegrals(t, x);
    } else {
      points.lagrange(t, x);
    }
  }

  private void add(double weight) {
    for (int k = 0, at = 0; k < z.length; k++) {
      double scale = weight * z[k];
      for (double value : y) {
        across[at++] = scale * value;
      }
    }
    if (x.length == 5) {
      addQuadratic();
      return;
    }
    for (int i = 0; i < sums.length; i++) {
      double factor = i < x.length ? x[i] : 1;
      double[] row = sums[i];
      for (int n = 0; n < row.length; n++) {
        row[n] += factor * across[n];
      }
    }
  }

  /**
   * The loop for the usual degree, in one pass. Six short ones would spend their time starting and
   * ending.
   */
  private void addQuadratic() {
    double[] first = sums[0];
    double[] second = sums[1];
    double[] third = sums[2];
    double[] fourth = sums[3];
    double[] fifth = sums[4];
    double[] plain = sums[5];
    double a = x[0];
    double b = x[1];
    double c = x[2];
    double d = x[3];
    double e = x[4];
    for (int n = 0; n < across.length; n++) {
      double value = across[n];
      first[n] += a * value;
      second[n] += b * value;
      third[n] += c * value;
      fourth[n] += d * value;
      fifth[n] += e * value;
      plain[n] += value;
    }
  }

  /** In the order of the cell's points, followed by the last row if x was integrated. */
  double[] result() {
    double[] result = new double[points.size() + (integratedAlongX ? across.length : 0)];
    for (int n = 0; n < across.length; n++) {
      for (int i = 0; i < x.length; i++) {
        result[n * x.length + i] = sums[i][n];
      }
    }
    System.arraycopy(sums[x.length], 0, result, points.size(), result.length - points.size());
    return result;
  }
}
