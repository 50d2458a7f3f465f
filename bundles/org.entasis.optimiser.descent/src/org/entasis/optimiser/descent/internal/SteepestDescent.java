package org.entasis.optimiser.descent.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.optimiser.Multipliers;
import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;

/** Steps down the gradient, projected on the bounds and the linearised constraints. */
public final class SteepestDescent implements Optimiser {
  private static final int MOST_TRIALS = 6;

  @Override
  public void minimise(Search search) {
    double[] scales = search.start().sensitivities();
    Sample current = search.start().scaled(scales);
    double rate =
        1 / Math.max(1e-9, Arrays.stream(current.gradients()[0]).map(Math::abs).max().orElse(0));
    double longest = 1;
    Sample unscaled = search.start();
    int failures = 0;
    while (failures < MOST_TRIALS) {
      Step step = new Step(search, current, rate, longest);
      double[] weights =
          Multipliers.solve(current.values(), trial -> step.linearValues(step.end(trial)));
      double[] point = step.end(weights);
      if (step.length(point) < 1e-6) {
        return;
      }
      Sample found = search.evaluate(point);
      if (found == null
          || unscaled.isOverrunBy(found)
          || Multipliers.merit(weights, found.scaled(scales).values())
              >= Multipliers.merit(weights, current.values())) {
        rate *= 0.3;
        longest = step.length(point) / 2;
        failures++;
      } else if (search.accept(found)) {
        current = found.scaled(scales);
        unscaled = found;
        rate *= step.length(point) < longest ? 1.4 : 1;
        longest = Math.min(1, 2 * longest);
        failures = 0;
      } else {
        return;
      }
    }
  }

  private record Step(Search search, Sample from, double rate, double longest) {
    double[] end(double[] weights) {
      double[] lower = search.lower();
      double[] upper = search.upper();
      double[] point = new double[lower.length];
      for (int i = 0; i < point.length; i++) {
        double step = 0;
        for (int f = 0; f < weights.length; f++) {
          step -= rate * weights[f] * from.gradients()[f][i];
        }
        point[i] =
            Math.max(
                lower[i],
                Math.min(upper[i], from.point()[i] + Math.max(-longest, Math.min(longest, step))));
      }
      return point;
    }

    double[] linearValues(double[] point) {
      double[] values = from.values().clone();
      for (int f = 0; f < values.length; f++) {
        for (int i = 0; i < point.length; i++) {
          values[f] += from.gradients()[f][i] * (point[i] - from.point()[i]);
        }
      }
      return values;
    }

    double length(double[] point) {
      return IntStream.range(0, point.length)
          .mapToDouble(i -> Math.abs(point[i] - from.point()[i]))
          .max()
          .orElse(0);
    }
  }
}
