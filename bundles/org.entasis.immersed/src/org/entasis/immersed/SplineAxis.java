package org.entasis.immersed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/**
 * The 1D B-spline basis along one grid axis, with an open knot vector. The functions c to c +
 * degree are non-zero on cell c. The z axis of a 2D grid has one cell of unit width and degree 0.
 */
public final class SplineAxis {
  private final double[] lines;
  private final int degree;
  private final int[] kinds;

  /** For each kind of cell and each of its functions, the coefficients of 1, t, t² and so on. */
  private final List<double[][]> polynomials = new ArrayList<>();

  private final List<Double> widths = new ArrayList<>();

  SplineAxis(double[] lines, int degree) {
    this.lines = lines;
    this.degree = degree;
    kinds = new int[cells()];
    double noise = 8 * Math.ulp(Vectors.largestMagnitude(lines));
    List<Integer> representatives = new ArrayList<>();
    for (int cell = 0; cell < cells(); cell++) {
      int kind = representatives.size() - 1;
      while (kind >= 0 && !haveSameKnots(cell, representatives.get(kind), noise)) {
        kind--;
      }
      if (kind < 0) {
        kind = representatives.size();
        representatives.add(cell);
        polynomials.add(coxDeBoor(cell));
        widths.add(lines[cell + 1] - lines[cell]);
      }
      kinds[cell] = kind;
    }
  }

  public int degree() {
    return degree;
  }

  public int cells() {
    return lines.length - 1;
  }

  /** The number of functions. */
  public int size() {
    return cells() + degree;
  }

  public double line(int index) {
    return lines[Scalars.clamp(index, 0, cells())];
  }

  public double width(int cell) {
    return widths.get(kinds[cell]);
  }

  /** Cells of the same kind have the same local knot spacing, and hence the same polynomials. */
  public int kind(int cell) {
    return kinds[cell];
  }

  public int kindCount() {
    return widths.size();
  }

  /** The first cell in a function's support. */
  public int firstCell(int node) {
    return Math.max(0, node - degree);
  }

  public int lastCell(int node) {
    return Math.min(cells() - 1, node);
  }

  /** A function's Greville abscissa: its coefficient in the spline f(x) = x. */
  double greville(int node) {
    return IntStream.rangeClosed(1, degree)
        .mapToDouble(i -> line(node - degree + i))
        .average()
        .orElse(0);
  }

  /** The values of a cell's functions at the reference coordinate t, from 0 to 1. */
  public double[] values(int cell, double t) {
    double[][] functions = polynomials.get(kinds[cell]);
    double[] values = new double[degree + 1];
    for (int a = 0; a <= degree; a++) {
      for (int power = degree; power >= 0; power--) {
        values[a] = values[a] * t + functions[a][power];
      }
    }
    return values;
  }

  /** Their derivatives with respect to the physical coordinate. */
  public double[] derivatives(int cell, double t) {
    double[][] functions = polynomials.get(kinds[cell]);
    double[] derivatives = new double[degree + 1];
    double width = width(cell);
    for (int a = 0; a <= degree; a++) {
      for (int power = degree; power > 0; power--) {
        derivatives[a] = derivatives[a] * t + power * functions[a][power] / width;
      }
    }
    return derivatives;
  }

  /** The value and the derivative of each of a cell's functions, interleaved. */
  double[] valuesAndDerivatives(int cell, double t) {
    double[][] functions = polynomials.get(kinds[cell]);
    double[] both = new double[2 * functions.length];
    double perWidth = 1 / width(cell);
    for (int a = 0; a < functions.length; a++) {
      double[] function = functions[a];
      double value = function[degree];
      double derivative = 0;
      for (int power = degree - 1; power >= 0; power--) {
        derivative = derivative * t + value;
        value = value * t + function[power];
      }
      both[2 * a] = value;
      both[2 * a + 1] = derivative * perWidth;
    }
    return both;
  }

  /**
   * The blossom of each of a cell's polynomials at the interior knots of another B-spline, which is
   * the polynomial's coefficient for that B-spline. On the same axis this extrapolates. On a finer
   * axis it is knot insertion.
   */
  public double[] coefficientsAt(int cell, SplineAxis other, int node) {
    double[] weights = {1};
    for (int k = 1; k <= degree; k++) {
      double x = other.line(node - degree + k);
      double[] next = new double[k + 1];
      for (int a = 0; a < k; a++) {
        double low = line(cell - k + 1 + a);
        double share = (x - low) / (line(cell + 1 + a) - low);
        next[a] += (1 - share) * weights[a];
        next[a + 1] += share * weights[a];
      }
      weights = next;
    }
    return weights;
  }

  /**
   * A 1D mass, advection or stiffness matrix in band storage. Entry [i][degree + s] is the integral
   * of function i times function i + s, either of which may be differentiated.
   */
  public double[][] products(boolean testDerivative, boolean trialDerivative) {
    double[][] band = new double[size()][2 * degree + 1];
    GaussRule rule = GaussRule.of(degree + 1);
    for (int cell = 0; cell < cells(); cell++) {
      for (int q = 0; q < rule.size(); q++) {
        double t = rule.points()[q];
        double[] test = testDerivative ? derivatives(cell, t) : values(cell, t);
        double[] trial = trialDerivative ? derivatives(cell, t) : values(cell, t);
        for (int a = 0; a <= degree; a++) {
          for (int b = 0; b <= degree; b++) {
            band[cell + a][degree + b - a] += rule.weights()[q] * width(cell) * test[a] * trial[b];
          }
        }
      }
    }
    return band;
  }

  private boolean haveSameKnots(int cell, int other, double noise) {
    for (int i = 1 - degree; i < degree; i++) {
      if (Math.abs(line(cell + i + 1) - line(cell + i) - (line(other + i + 1) - line(other + i)))
          > noise) {
        return false;
      }
    }
    return true;
  }

  /** The monomial coefficients of a cell's functions, by the Cox-de Boor recursion. */
  private double[][] coxDeBoor(int cell) {
    double[][] functions = new double[1][degree + 1];
    functions[0][0] = 1;
    for (int k = 1; k <= degree; k++) {
      double[][] next = new double[k + 1][degree + 1];
      for (int a = 0; a < k; a++) {
        double low = line(cell - k + 1 + a);
        double span = line(cell + 1 + a) - low;
        for (int power = 0; power <= k; power++) {
          double rising =
              (line(cell) - low) / span * functions[a][power]
                  + (power > 0
                      ? (line(cell + 1) - line(cell)) / span * functions[a][power - 1]
                      : 0);
          next[a][power] += functions[a][power] - rising;
          next[a + 1][power] += rising;
        }
      }
      functions = next;
    }
    return functions;
  }
}
