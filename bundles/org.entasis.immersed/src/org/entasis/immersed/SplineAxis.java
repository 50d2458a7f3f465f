package org.entasis.immersed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Vectors;

/**
 * The B-splines along one axis, with repeated knots at both ends. Cell c carries the functions c to
 * c + degree. The z axis of a 2D grid has one cell of unit width and degree 0.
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
    List<Integer> examples = new ArrayList<>();
    for (int cell = 0; cell < cells(); cell++) {
      int kind = examples.size() - 1;
      while (kind >= 0 && !areAlike(cell, examples.get(kind), noise)) {
        kind--;
      }
      if (kind < 0) {
        kind = examples.size();
        examples.add(cell);
        polynomials.add(expand(cell));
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
    return lines[Math.max(0, Math.min(cells(), index))];
  }

  public double width(int cell) {
    return widths.get(kinds[cell]);
  }

  /** Cells of one kind have the same width and the same polynomials. */
  public int kind(int cell) {
    return kinds[cell];
  }

  public int kindCount() {
    return widths.size();
  }

  /** The first cell under a function. */
  public int firstCell(int node) {
    return Math.max(0, node - degree);
  }

  public int lastCell(int node) {
    return Math.min(cells() - 1, node);
  }

  /** The coefficient that a function has in the spline that equals the coordinate itself. */
  double greville(int node) {
    return IntStream.rangeClosed(1, degree)
        .mapToDouble(i -> line(node - degree + i))
        .average()
        .orElse(0);
  }

  /** The values of a cell's functions at the share t of its width. */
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

  /** Their derivatives by the coordinate. */
  public double[] slopes(int cell, double t) {
    double[][] functions = polynomials.get(kinds[cell]);
    double[] slopes = new double[degree + 1];
    double width = width(cell);
    for (int a = 0; a <= degree; a++) {
      for (int power = degree; power > 0; power--) {
        slopes[a] = slopes[a] * t + power * functions[a][power] / width;
      }
    }
    return slopes;
  }

  /** Each function's value, followed by its slope. */
  double[] valuesAndSlopes(int cell, double t) {
    double[][] functions = polynomials.get(kinds[cell]);
    double[] both = new double[2 * functions.length];
    double perWidth = 1 / width(cell);
    for (int a = 0; a < functions.length; a++) {
      double[] function = functions[a];
      double value = function[degree];
      double slope = 0;
      for (int power = degree - 1; power >= 0; power--) {
        slope = slope * t + value;
        value = value * t + function[power];
      }
      both[2 * a] = value;
      both[2 * a + 1] = slope * perWidth;
    }
    return both;
  }

  /**
   * For each of a cell's polynomials, its coefficient at a function of some axis: its blossom at
   * that function's inner knots. This both extrapolates along one axis and refines to another.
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
   * The banded matrix of integrals of products. Entry [i][degree + s] pairs function i, or its
   * derivative, with function i + s, or its derivative.
   */
  public double[][] products(boolean testSlope, boolean trialSlope) {
    double[][] band = new double[size()][2 * degree + 1];
    GaussRule rule = GaussRule.of(degree + 1);
    for (int cell = 0; cell < cells(); cell++) {
      for (int q = 0; q < rule.size(); q++) {
        double t = rule.points()[q];
        double[] test = testSlope ? slopes(cell, t) : values(cell, t);
        double[] trial = trialSlope ? slopes(cell, t) : values(cell, t);
        for (int a = 0; a <= degree; a++) {
          for (int b = 0; b <= degree; b++) {
            band[cell + a][degree + b - a] += rule.weights()[q] * width(cell) * test[a] * trial[b];
          }
        }
      }
    }
    return band;
  }

  private boolean areAlike(int cell, int other, double noise) {
    for (int i = 1 - degree; i < degree; i++) {
      if (Math.abs(line(cell + i + 1) - line(cell + i) - (line(other + i + 1) - line(other + i)))
          > noise) {
        return false;
      }
    }
    return true;
  }

  /** The recurrence of Cox and de Boor, on polynomials. */
  private double[][] expand(int cell) {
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
