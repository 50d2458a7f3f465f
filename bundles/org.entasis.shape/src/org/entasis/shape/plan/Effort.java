package org.entasis.shape.plan;

/**
 * The budget of a shape optimisation, and its safety margins on constraints.
 *
 * @param window convergence is judged over this many iterations
 * @param trialsPerIteration the optimiser may try this many designs for each iteration that it is
 *     allowed
 * @param aim the fraction by which closing a limit that needs a solve goes past it, so as to end
 *     sooner
 * @param correctionAim the fraction by which each pass that corrects for a settled value aims
 *     further inside the limit
 * @param solvesAreExpensive whether a trial takes seconds. Corrections then only add material.
 */
public record Effort(
    int window,
    double trialsPerIteration,
    double aim,
    double correctionAim,
    boolean solvesAreExpensive) {
  /** An optimiser may pause for an iteration or two as it turns along a limit. */
  public static final Effort THOROUGH = new Effort(3, Double.POSITIVE_INFINITY, 0, 0.003, false);

  /**
   * For cages that follow the stiffest layout. They start near the optimum, and each step gains
   * less than the last.
   */
  public static final Effort POLISHING = new Effort(1, 2, 0, 0.003, false);

  /**
   * For the cages of a solid under limits. Curing one peak bares the next, which is mostly within
   * 5% of it.
   */
  public static final Effort EXPENSIVE = new Effort(3, 1.5, 0.015, 0.05, true);

  /**
   * The fraction by which closing a limit may leave it broken. A correction that only adds material
   * has aimed well inside it.
   */
  public double shortfall() {
    return trialsPerIteration == 0 ? aim : 0;
  }

  /**
   * For a pass that corrects for a settled value. Where trials are expensive, lightening elsewhere
   * would only raise new peaks.
   */
  public Effort correcting() {
    return solvesAreExpensive ? new Effort(window, 0, aim, correctionAim, true) : this;
  }
}
