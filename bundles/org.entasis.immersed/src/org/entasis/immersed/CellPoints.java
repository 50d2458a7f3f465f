package org.entasis.immersed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.GaussRule;

/**
 * Tensor Gauss points of the unit cell, with x running fastest. With 2p + 1 points a side, they
 * interpolate any product of two splines of degree p. So weights on them can stand for an integral
 * over any part of the cell or any surface in it.
 */
public final class CellPoints {
  private final GaussRule[] rules = new GaussRule[3];
  private final double[] whole;
  private final double[] denominators;

  /** By n and point: half the weight, times Legendre's polynomial n there. */
  private final double[][] legendreShares;

  public CellPoints(int dimension, int side) {
    Arrays.setAll(rules, a -> GaussRule.of(a < dimension ? side : 1));
    whole = new double[side * side * side(2)];
    addProduct(whole, 1, rules[0].weights(), rules[1].weights(), rules[2].weights());
    denominators = new double[side];
    double[] points = rules[0].points();
    Arrays.setAll(
        denominators,
        q ->
            1
                / IntStream.range(0, side)
                    .filter(r -> r != q)
                    .mapToDouble(r -> points[q] - points[r])
                    .reduce(1, (x, y) -> x * y));
    legendreShares = new double[side][side];
    for (int n = 0; n < side; n++) {
      for (int q = 0; q < side; q++) {
        legendreShares[n][q] =
            n == 0
                ? rules[0].weights()[q] / 2
                : ((2 * n - 1) * (2 * points[q] - 1) * legendreShares[n - 1][q]
                        - (n - 1) * legendreShares[Math.max(0, n - 2)][q])
                    / n;
      }
    }
  }

  public int size() {
    return whole.length;
  }

  public int side(int axis) {
    return rules[axis].size();
  }

  public GaussRule rule(int axis) {
    return rules[axis];
  }

  /** The weights of the whole unit cell. Nobody may change the array. */
  public double[] whole() {
    return whole;
  }

  /** The Lagrange polynomials of an axis at a place. */
  public double[] lagrange(int axis, double t) {
    if (side(axis) == 1) {
      return rules[axis].weights();
    }
    double[] values = new double[side(0)];
    lagrange(t, values);
    return values;
  }

  void lagrange(double t, double[] values) {
    double[] points = rules[0].points();
    double product = 1;
    for (int q = 0; q < points.length; q++) {
      values[q] = product * denominators[q];
      product *= t - points[q];
    }
    product = 1;
    for (int q = points.length - 1; q >= 0; q--) {
      values[q] *= product;
      product *= t - points[q];
    }
  }

  /** The integrals of the Lagrange polynomials from 0 to t. */
  void lagrangeIntegrals(double t, double[] values) {
    double s = 2 * t - 1;
    Arrays.fill(values, 0);
    // The integral of Legendre's polynomial n is a multiple of polynomial n + 1 less polynomial n −
    // 1.
    double before = -1;
    double current = 1;
    for (int n = 0; n < values.length; n++) {
      double next = ((2 * n + 1) * s * current - n * before) / (n + 1);
      double[] shares = legendreShares[n];
      for (int q = 0; q < values.length; q++) {
        values[q] += shares[q] * (next - before);
      }
      before = current;
      current = next;
    }
  }

  /** Adds a multiple of the tensor product of three vectors. */
  public static void addProduct(double[] sum, double factor, double[] x, double[] y, double[] z) {
    int at = 0;
    for (double alongZ : z) {
      for (double alongY : y) {
        double scale = factor * alongZ * alongY;
        for (double alongX : x) {
          sum[at++] += scale * alongX;
        }
      }
    }
  }
}
