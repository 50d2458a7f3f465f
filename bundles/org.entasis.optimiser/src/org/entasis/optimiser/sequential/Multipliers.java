package org.entasis.optimiser.sequential;

import java.util.function.UnaryOperator;

/**
 * Solves the dual of a convex subproblem for its Lagrange multipliers. The functions must be scaled
 * to gradients of unit 1-norm.
 */
final class Multipliers {
  /** This bound acts as a penalty on a constraint that one step cannot satisfy. */
  private static final double MAX_MULTIPLIER = 1000;

  /**
   * One step makes at most this fraction of the possible progress on a violated constraint, so that
   * the cost still counts.
   */
  private static final double RESTORATION_FRACTION = 0.4;

  private static final int MAX_SWEEPS = 60;

  private Multipliers() {}

  /**
   * Maximises the dual function by coordinate ascent with bisection. Entry 0 belongs to the cost,
   * and stays 1.
   *
   * @param values the functions at the current iterate
   * @param model maps multipliers to the approximated functions at the minimiser of their
   *     Lagrangian
   */
  static double[] solve(double[] values, UnaryOperator<double[]> model) {
    int functions = values.length;
    double[] targets = new double[functions];
    for (int f = 1; f < functions; f++) {
      double[] alone = new double[functions];
      alone[f] = MAX_MULTIPLIER;
      targets[f] =
          values[f] > 0
              ? Math.max(0, values[f] - RESTORATION_FRACTION * (values[f] - model.apply(alone)[f]))
              : 0;
    }
    double[] multipliers = new double[functions];
    multipliers[0] = 1;
    for (int sweep = 0; sweep < (functions > 2 ? MAX_SWEEPS : 1); sweep++) {
      double moved = 0;
      for (int f = 1; f < functions; f++) {
        double before = multipliers[f];
        multipliers[f] = 0;
        double low = 0;
        double high = model.apply(multipliers)[f] > targets[f] ? MAX_MULTIPLIER : 0;
        while (high - low > 1e-10 * (1 + high)) {
          multipliers[f] = (low + high) / 2;
          if (model.apply(multipliers)[f] > targets[f]) {
            low = multipliers[f];
          } else {
            high = multipliers[f];
          }
        }
        multipliers[f] = high;
        moved = Math.max(moved, Math.abs(high - before) / (1 + high));
      }
      if (moved < 1e-7) {
        break;
      }
    }
    return multipliers;
  }

  /** The merit function: the Lagrangian plus a penalty on violated constraints. */
  static double merit(double[] multipliers, double[] values) {
    double merit = values[0];
    for (int f = 1; f < values.length; f++) {
      merit += multipliers[f] * (values[f] + 0.2 * Math.max(0, values[f]));
    }
    return merit;
  }
}
