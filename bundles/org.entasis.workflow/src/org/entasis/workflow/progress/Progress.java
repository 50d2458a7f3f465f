package org.entasis.workflow.progress;

import org.entasis.report.Iteration;

/** Hears how a job is going, on the job's own thread. */
public interface Progress {
  /** Something that the user should know, as a sentence. */
  default void note(String message) {}

  /** As {@link #note}, for a user who has asked for more. */
  default void detail(String message) {}

  /**
   * A run has gone further.
   *
   * @param stage what it is doing, as in "Step 0, layout"
   * @param done about what share of its time has passed
   */
  default void advanced(String stage, double done) {}

  default void iterated(Iteration iteration) {}

  /** Once this is true, the job ends with the best design so far. */
  default boolean isCancelled() {
    return false;
  }
}
