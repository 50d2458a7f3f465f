package org.entasis.optimiser.mma.internal;

import java.util.Arrays;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.sequential.ConvexApproximation;

/**
 * The MMA subproblem: separable convex rational approximations of the functions, with asymptotes at
 * an equal distance σ on each side of each variable. For a step s and a gradient g, each variable
 * adds
 *
 * <pre>(σ² g s + (σ |g| + ρ/2) s²) / (σ² − s²)</pre>
 */
final class MmaApproximation implements ConvexApproximation {

  /** The initial σ, in units of the largest sensible step. */
  private static final double INITIAL_DISTANCE = 3;

  private static final double MAX_DISTANCE = 50;

  private final double[] lower;
  private final double[] upper;
  private final double[] asymptoteDistances;
  private final double[] lastStep;

  /** GCMMA's ρ for each function, which is raised to make its approximation conservative. */
  private final double[] curvatures;

  private final double minCurvature;
  private Sample centre;
  private double moveLimit = 1;

  MmaApproximation(Sample centre, double[] lower, double[] upper) {
    this.centre = centre;
    this.lower = lower;
    this.upper = upper;
    asymptoteDistances = new double[lower.length];
    Arrays.fill(asymptoteDistances, INITIAL_DISTANCE);
    lastStep = new double[lower.length];
    minCurvature = 0.05 / lower.length;
    curvatures = new double[centre.values().length];
    Arrays.fill(curvatures, 4 * minCurvature);
  }

  @Override
  public double[] minimiser(double[] multipliers) {
    double[] point = new double[lower.length];
    for (int i = 0; i < point.length; i++) {
      double gradient = 0;
      double convexity = 0;
      for (int f = 0; f < multipliers.length; f++) {
        gradient += multipliers[f] * centre.gradients()[f][i];
        convexity += multipliers[f] * convexity(f, i);
      }
      double ratio = asymptoteDistances[i] * gradient / convexity;
      double step =
          -asymptoteDistances[i] * ratio / (1 + Math.sqrt(Math.max(0, 1 - ratio * ratio)));
      double limit = Math.min(moveLimit, 0.9 * asymptoteDistances[i]);
      point[i] =
          Math.max(
              lower[i],
              Math.min(upper[i], centre.point()[i] + Math.max(-limit, Math.min(limit, step))));
    }
    return point;
  }

  @Override
  public double[] valuesAt(double[] point) {
    double[] values = centre.values().clone();
    for (int i = 0; i < point.length; i++) {
      double step = point[i] - centre.point()[i];
      double squared = asymptoteDistances[i] * asymptoteDistances[i];
      for (int f = 0; f < values.length; f++) {
        values[f] +=
            step
                * (squared * centre.gradients()[f][i] + convexity(f, i) * step)
                / (squared - step * step);
      }
    }
    return values;
  }

  private double convexity(int function, int i) {
    return asymptoteDistances[i] * Math.abs(centre.gradients()[function][i])
        + curvatures[function] / 2;
  }

  @Override
  public void reject(double stepLength) {
    moveLimit = 0.4 * stepLength;
  }

  /** Raises ρ where a function was underestimated at the trial point, and lowers the others. */
  @Override
  public void calibrate(Sample trial) {
    double spread = 0;
    for (int i = 0; i < lower.length; i++) {
      double step = trial.point()[i] - centre.point()[i];
      spread += step * step / (asymptoteDistances[i] * asymptoteDistances[i] - step * step) / 2;
    }
    double[] modelled = valuesAt(trial.point());
    for (int f = 0; f < curvatures.length; f++) {
      double excess = trial.values()[f] - modelled[f];
      curvatures[f] =
          excess > 0
              ? Math.min(10 * curvatures[f], 1.1 * (curvatures[f] + excess / spread))
              : Math.max(minCurvature, curvatures[f] / 2);
    }
  }

  /** The asymptotes contract around oscillating variables, and expand around monotone ones. */
  @Override
  public void accept(Sample sample, double stepLength) {
    for (int i = 0; i < lower.length; i++) {
      double step = sample.point()[i] - centre.point()[i];
      double trend = step * lastStep[i];
      asymptoteDistances[i] =
          Math.max(
              1e-3,
              Math.min(
                  MAX_DISTANCE, asymptoteDistances[i] * (trend > 0 ? 1.25 : trend < 0 ? 0.7 : 1)));
      lastStep[i] = step;
    }
    centre = sample;
    moveLimit = Math.min(1, 1.5 * moveLimit);
  }
}
