package org.entasis.optimiser;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The functions at one point. Function 0 is the cost. The others are constraints, which are met
 * when they are zero or less.
 *
 * @param gradients by function and variable
 */
public record Sample(double[] point, double[] values, double[][] gradients) {
  /** For each function, the most that a step can change it, to first order. Never zero. */
  public double[] sensitivities() {
    return Arrays.stream(gradients)
        .mapToDouble(gradient -> Arrays.stream(gradient).map(Math::abs).sum())
        .map(sum -> sum > 0 ? sum : 1)
        .toArray();
  }

  /** The same point with each function divided by a scale. */
  public Sample scaled(double[] scales) {
    double[][] divided = new double[gradients.length][];
    Arrays.setAll(
        divided, f -> Arrays.stream(gradients[f]).map(slope -> slope / scales[f]).toArray());
    return new Sample(
        point,
        IntStream.range(0, values.length).mapToDouble(f -> values[f] / scales[f]).toArray(),
        divided);
  }

  /**
   * Whether a step from here has broken a constraint by more than a few hundredths, and by more
   * than it was broken. A peak can rise where no gradient foresaw it, so such a step is too long.
   */
  public boolean isOverrunBy(Sample trial) {
    return IntStream.range(1, values.length)
        .anyMatch(f -> trial.values[f] > Math.max(0.04, values[f]));
  }
}
