package org.entasis.immersed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.entasis.geometry.GaussRule;

/**
 * The tensor-product Gauss points of the reference cell, with x running fastest, and their Lagrange
 * polynomials Lᵢ. With 2p + 1 points per axis these interpolate any product of two splines of
 * degree p. So the weights wᵢ = ∫ Lᵢ give an exact rule for any volume or surface within the cell
 * (moment fitting).
 */
public final class CellGaussPoints {
  private final GaussRule[] rules = new GaussRule[3];
  private final double[] whole;
  private final double[] denominators;

  /** For each Lagrange polynomial, its coefficients in powers of s = 2t − 1. */
  private final double[][] lagrangePowers;

  /** The same for their antiderivatives, which vanish at t = 0. */
  private final double[][] integralPowers;

  public CellGaussPoints(int dimension, int side) {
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
    lagrangePowers = new double[side][];
    integralPowers = new double[side][side + 1];
    for (int q = 0; q < side; q++) {
      PolynomialFunction product = new PolynomialFunction(new double[] {denominators[q]});
      for (int r = 0; r < side; r++) {
        product =
            r == q
                ? product
                : product.multiply(new PolynomialFunction(new double[] {0.5 - points[r], 0.5}));
      }
      lagrangePowers[q] = product.getCoefficients();
      for (int power = 1; power <= side; power++) {
        integralPowers[q][power] = lagrangePowers[q][power - 1] / (2 * power);
        integralPowers[q][0] += (power % 2 == 0 ? -1 : 1) * integralPowers[q][power];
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

  /** A Gauss point's three reference coordinates. */
  double[] coordinates(int point) {
    return new double[] {
      rules[0].points()[point % side(0)],
      rules[1].points()[point / side(0) % side(1)],
      rules[2].points()[point / side(0) / side(1)]
    };
  }

  /** The Gauss weights of an uncut cell. Callers must not modify the array. */
  public double[] whole() {
    return whole;
  }

  /** The values of an axis's Lagrange polynomials at a reference coordinate. */
  public double[] lagrange(int axis, double t) {
    if (side(axis) == 1) {
      return rules[axis].weights();
    }
    double[] values = new double[side(0)];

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
    return values;
  }

  /** The integrals of the Lagrange polynomials from 0 to t. */
  double[] lagrangeIntegrals(double t) {
    return Arrays.stream(integralPowers)
        .mapToDouble(powers -> new PolynomialFunction(powers).value(2 * t - 1))
        .toArray();
  }

  double[][] lagrangePowers(int axis) {
    return side(axis) == 1 ? new double[][] {{1}} : lagrangePowers;
  }

  double[][] integralPowers() {
    return integralPowers;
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
