package org.entasis.optimiser.sequential;

import java.util.function.UnaryOperator;

/**
 * Lagrange multipliers of a convex model of a {@link Sample} that was scaled by its sensitivities.
 */
final class Multipliers {
  /** A constraint that cannot be met in one step weighs this much against the cost. */
  private static final double LARGEST = 1000;

  /**
   * A step closes at most this share of what it could of a broken constraint, and so heeds the
   * cost.
   */
  private static final double HASTE = 0.4;

  private static final int MOST_SWEEPS = 60;

  private Multipliers() {}

  /**
   * Maximises the dual function, one multiplier at a time. Entry 0 belongs to the cost and stays 1.
   *
   * @param values the functions before the step
   * @param model gives the modelled functions at the step that minimises their weighted sum
   */
  static double[] solve(double[] values, UnaryOperator<double[]> model) {
    int functions = values.length;
    double[] targets = new double[functions];
    for (int f = 1; f < functions; f++) {
      double[] alone = new double[functions];
      alone[f] = LARGEST;
      targets[f] =
          values[f] > 0 ? Math.max(0, values[f] - HASTE * (values[f] - model.apply(alone)[f])) : 0;
    }
    double[] weights = new double[functions];
    weights[0] = 1;
    for (int sweep = 0; sweep < (functions > 2 ? MOST_SWEEPS : 1); sweep++) {
      double moved = 0;
      for (int f = 1; f < functions; f++) {
        double before = weights[f];
        weights[f] = 0;
        double low = 0;
        double high = model.apply(weights)[f] > targets[f] ? LARGEST : 0;
        while (high - low > 1e-10 * (1 + high)) {
          weights[f] = (low + high) / 2;
          if (model.apply(weights)[f] > targets[f]) {
            low = weights[f];
          } else {
            high = weights[f];
          }
        }
        weights[f] = high;
        moved = Math.max(moved, Math.abs(high - before) / (1 + high));
      }
      if (moved < 1e-7) {
        break;
      }
    }
    return weights;
  }

  /** The Lagrangian plus a penalty on broken constraints. A good step lowers it. */
  static double merit(double[] weights, double[] values) {
    double merit = values[0];
    for (int f = 1; f < values.length; f++) {
      merit += weights[f] * (values[f] + 0.2 * Math.max(0, values[f]));
    }
    return merit;
  }
}
