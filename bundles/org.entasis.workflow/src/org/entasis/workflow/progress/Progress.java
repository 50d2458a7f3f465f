package org.entasis.workflow.progress;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.model.study.Study;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;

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
   * @param done about what fraction of its time has passed
   */
  default void advanced(String stage, double done) {}

  default void iterated(Iteration iteration) {}

  /**
   * A layout has gone further. The surface around its material takes a while to trace, and can be
   * asked for only during this call.
   */
  default void laidOut(Supplier<Surface> material) {}

  /**
   * A step has reached a design.
   *
   * @param remainder turns a copy of the study into one whose steps go on from here
   */
  default void reached(Design design, Consumer<Study> remainder) {}

  /** An export has written less than the finished solid. Its notes say why. */
  default void exportFellShort() {}

  /** A run's results are known, and its summary is about to be written. */
  default void ended(RunRecord run) {}

  /** Once this is true, the job ends with the best design so far. */
  default boolean isCancelled() {
    return false;
  }
}
