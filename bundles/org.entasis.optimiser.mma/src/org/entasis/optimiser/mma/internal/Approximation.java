package org.entasis.optimiser.mma.internal;

import java.util.Arrays;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.sequential.ConvexApproximation;

/** Separable convex models of the functions, with an asymptote on each side of each variable. */
final class Approximation implements ConvexApproximation {
  private static final double FIRST_DISTANCE = 3;
  private static final double LARGEST_DISTANCE = 50;

  private final double[] lower;
  private final double[] upper;
  private final double[] distances;
  private final double[] lastStep;

  /** For each function, the extra curvature that keeps its model above it. */
  private final double[] curvatures;

  private final double leastCurvature;
  private Sample centre;
  private double longestStep = 1;

  Approximation(Sample centre, double[] lower, double[] upper) {
    this.centre = centre;
    this.lower = lower;
    this.upper = upper;
    distances = new double[lower.length];
    Arrays.fill(distances, FIRST_DISTANCE);
    lastStep = new double[lower.length];
    leastCurvature = 0.05 / lower.length;
    curvatures = new double[centre.values().length];
    Arrays.fill(curvatures, 4 * leastCurvature);
  }

  @Override
  public double[] minimiser(double[] weights) {
    double[] point = new double[lower.length];
    for (int i = 0; i < point.length; i++) {
      double slope = 0;
      double bend = 0;
      for (int f = 0; f < weights.length; f++) {
        slope += weights[f] * centre.gradients()[f][i];
        bend += weights[f] * bend(f, i);
      }
      double ratio = distances[i] * slope / bend;
      double step = -distances[i] * ratio / (1 + Math.sqrt(Math.max(0, 1 - ratio * ratio)));
      double limit = Math.min(longestStep, 0.9 * distances[i]);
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
      double squared = distances[i] * distances[i];
      for (int f = 0; f < values.length; f++) {
        values[f] +=
            step
                * (squared * centre.gradients()[f][i] + bend(f, i) * step)
                / (squared - step * step);
      }
    }
    return values;
  }

  private double bend(int function, int i) {
    return distances[i] * Math.abs(centre.gradients()[function][i]) + curvatures[function] / 2;
  }

  @Override
  public void reject(double stepLength) {
    longestStep = 0.4 * stepLength;
  }

  /** Bends each model that lay below its function at a trial, and relaxes the others. */
  @Override
  public void calibrate(Sample trial) {
    double spread = 0;
    for (int i = 0; i < lower.length; i++) {
      double step = trial.point()[i] - centre.point()[i];
      spread += step * step / (distances[i] * distances[i] - step * step) / 2;
    }
    double[] modelled = valuesAt(trial.point());
    for (int f = 0; f < curvatures.length; f++) {
      double excess = trial.values()[f] - modelled[f];
      curvatures[f] =
          excess > 0
              ? Math.min(10 * curvatures[f], 1.1 * (curvatures[f] + excess / spread))
              : Math.max(leastCurvature, curvatures[f] / 2);
    }
  }

  /** Asymptotes close in on a variable that turns back, and retreat from one that keeps going. */
  @Override
  public void accept(Sample sample, double stepLength) {
    for (int i = 0; i < lower.length; i++) {
      double step = sample.point()[i] - centre.point()[i];
      double turn = step * lastStep[i];
      distances[i] =
          Math.max(
              1e-3,
              Math.min(LARGEST_DISTANCE, distances[i] * (turn > 0 ? 1.25 : turn < 0 ? 0.7 : 1)));
      lastStep[i] = step;
    }
    centre = sample;
    longestStep = Math.min(1, 1.5 * longestStep);
  }
}
