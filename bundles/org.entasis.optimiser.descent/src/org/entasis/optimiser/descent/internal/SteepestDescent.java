package org.entasis.optimiser.descent.internal;

import java.util.Arrays;
import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;
import org.entasis.optimiser.sequential.ConvexApproximation;
import org.entasis.optimiser.sequential.SequentialConvexProgramming;

/**
 * Projected steepest descent: gradient steps, projected on the bounds and linearised constraints.
 */
public final class SteepestDescent implements Optimiser {
  @Override
  public void minimise(Search search) {
    SequentialConvexProgramming.minimise(
        search, start -> new Linearisation(start, search.lower(), search.upper()));
  }

  /** The functions to first order. The step size grows on success and shrinks on rejection. */
  private static final class Linearisation implements ConvexApproximation {
    private final double[] lower;
    private final double[] upper;
    private Sample centre;
    private double stepSize;
    private double moveLimit = 1;

    Linearisation(Sample centre, double[] lower, double[] upper) {
      this.centre = centre;
      this.lower = lower;
      this.upper = upper;
      stepSize =
          1 / Math.max(1e-9, Arrays.stream(centre.gradients()[0]).map(Math::abs).max().orElse(0));
    }

    @Override
    public double[] minimiser(double[] multipliers) {
      double[] point = new double[lower.length];
      for (int i = 0; i < point.length; i++) {
        double step = 0;
        for (int f = 0; f < multipliers.length; f++) {
          step -= stepSize * multipliers[f] * centre.gradients()[f][i];
        }
        step = Math.max(-moveLimit, Math.min(moveLimit, step));
        point[i] = Math.max(lower[i], Math.min(upper[i], centre.point()[i] + step));
      }
      return point;
    }

    @Override
    public double[] valuesAt(double[] point) {
      double[] values = centre.values().clone();
      for (int f = 0; f < values.length; f++) {
        for (int i = 0; i < point.length; i++) {
          values[f] += centre.gradients()[f][i] * (point[i] - centre.point()[i]);
        }
      }
      return values;
    }

    @Override
    public void reject(double stepLength) {
      stepSize *= 0.3;
      moveLimit = stepLength / 2;
    }

    @Override
    public void accept(Sample iterate, double stepLength) {
      centre = iterate;
      stepSize *= stepLength < moveLimit ? 1.4 : 1;
      moveLimit = Math.min(1, 2 * moveLimit);
    }
  }
}
