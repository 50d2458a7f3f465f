package org.entasis.workflow.progress;

import org.entasis.report.Iteration;

/** Hears how a job is going, on the job's own thread. */
public interface Progress {
  /** Something that the user should know, as a sentence. */
  default void note(String message) {}

  default void iterated(Iteration iteration) {}

  /** Once this is true, the job ends with the best design so far. */
  default boolean isCancelled() {
    return false;
  }
}
