package org.entasis.optimiser.sequential;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;

/**
 * The outer loop of an optimiser. It solves a convex subproblem by its dual, evaluates the trial
 * point, and accepts it if it lowers a merit function.
 */
public final class SequentialConvexProgramming {
  /** Consecutive rejected trials before giving up. Each costs a finite element solve. */
  private static final int MAX_REJECTIONS = 6;

  /** A millionth of the largest sensible step is below the noise of the analysis. */
  private static final double MIN_STEP = 1e-6;

  /** Larger new violations are rejected: a peak can rise where no gradient predicted it. */
  private static final double MAX_VIOLATION = 0.04;

  private SequentialConvexProgramming() {}

  /** The approximation sees each function divided by the 1-norm of its initial gradient. */
  public static void minimise(
      Search search, Function<Sample, ConvexApproximation> approximationAt) {
    double[] scales = gradientNorms(search.start());
    Sample current = search.start();
    ConvexApproximation model = approximationAt.apply(scaled(current, scales));
    int rejections = 0;
    while (rejections < MAX_REJECTIONS) {
      double[] values = scaled(current, scales).values();
      double[] multipliers =
          Multipliers.solve(values, trial -> model.valuesAt(model.minimiser(trial)));
      double[] point = model.minimiser(multipliers);
      double step = maxDistance(point, current.point());
      if (step < MIN_STEP) {
        return;
      }
      Sample found = search.evaluate(point);
      if (found != null) {
        model.calibrate(scaled(found, scales));
      }
      if (found == null
          || violatesMore(found, current)
          || Multipliers.merit(multipliers, scaled(found, scales).values())
              >= Multipliers.merit(multipliers, values)) {
        model.reject(step);
        rejections++;
      } else if (search.accept(found)) {
        model.accept(scaled(found, scales), step);
        current = found;
        rejections = 0;
      } else {
        return;
      }
    }
  }

  private static double maxDistance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElse(0);
  }

  private static double[] gradientNorms(Sample sample) {
    return Arrays.stream(sample.gradients())
        .mapToDouble(gradient -> Arrays.stream(gradient).map(Math::abs).sum())
        .map(sum -> sum > 0 ? sum : 1)
        .toArray();
  }

  private static Sample scaled(Sample sample, double[] scales) {
    double[] values = new double[scales.length];
    double[][] gradients = new double[scales.length][];
    Arrays.setAll(values, f -> sample.values()[f] / scales[f]);
    Arrays.setAll(
        gradients, f -> Arrays.stream(sample.gradients()[f]).map(x -> x / scales[f]).toArray());
    return new Sample(sample.point(), values, gradients);
  }

  private static boolean violatesMore(Sample trial, Sample current) {
    return IntStream.range(1, trial.values().length)
        .anyMatch(f -> trial.values()[f] > Math.max(MAX_VIOLATION, current.values()[f]));
  }
}
