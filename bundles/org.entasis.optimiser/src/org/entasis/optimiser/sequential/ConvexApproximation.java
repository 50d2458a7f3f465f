package org.entasis.optimiser.sequential;

import org.entasis.optimiser.Sample;

/**
 * A separable convex approximation of the cost and constraints about the current iterate, with a
 * move limit. Step lengths are in the maximum norm.
 */
public interface ConvexApproximation {
  /** The point within the bounds and the move limit that minimises Σ λᵢ f̃ᵢ, for multipliers λ. */
  double[] minimiser(double[] multipliers);

  /** The approximated functions f̃ᵢ. */
  double[] valuesAt(double[] point);

  /** Learns from the true values at a trial point, before that is accepted or rejected. */
  default void calibrate(Sample trial) {}

  /** Tightens the move limit after a rejected step. */
  void reject(double stepLength);

  /** Moves the approximation to a new iterate. */
  void accept(Sample iterate, double stepLength);
}
