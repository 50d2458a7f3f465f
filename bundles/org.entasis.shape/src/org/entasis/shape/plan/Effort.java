package org.entasis.shape.plan;

/**
 * The budget of a shape optimisation.
 *
 * @param window convergence is judged over this many iterations
 * @param trialsPerIteration the optimiser may try this many designs for each iteration that it is
 *     allowed
 * @param aim the fraction by which closing a limit that needs a solve goes past it, so as to end
 *     sooner
 */
public record Effort(int window, double trialsPerIteration, double aim) {
  /** An optimiser may pause for an iteration or two as it turns along a limit. */
  public static final Effort THOROUGH = new Effort(3, Double.POSITIVE_INFINITY, 0);

  /**
   * For cages that follow the stiffest layout. They start near the optimum, and each step gains
   * less than the last.
   */
  public static final Effort POLISHING = new Effort(1, 2, 0);

  /** For the cages of a solid under limits, where a trial takes seconds. */
  public static final Effort EXPENSIVE = new Effort(3, 1.5, 0.015);
}
