package org.entasis.workflow.progress;

/**
 * Estimates the fraction of a run that is done, for the progress bar. The weights are those of a
 * topology step on a real part.
 */
public final class RunStages {
  private static final double FIRST_SOLVE = 0.1;

  /** Where the steps end. */
  private static final double STEPS = 0.62;

  /** Where the accuracy check ends. The rest is for the export and the report. */
  private static final double CHECK = 0.82;

  private RunStages() {}

  public static void solving(Progress progress) {
    progress.advanced("Solving", 0);
  }

  /** So large a fraction of one of some steps is done. */
  public static void inStep(Progress progress, int step, int steps, String stage, double fraction) {
    progress.advanced(
        "Step " + step + ", " + stage,
        FIRST_SOLVE + (STEPS - FIRST_SOLVE) * (step + fraction) / steps);
  }

  public static void checking(Progress progress) {
    progress.advanced("Checking the accuracy", STEPS);
  }

  public static void writing(Progress progress) {
    progress.advanced("Writing the results", CHECK);
  }
}
