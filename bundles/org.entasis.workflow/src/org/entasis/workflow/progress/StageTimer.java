package org.entasis.workflow.progress;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Splits a job's wall-clock time among its stages. Only the job's own thread may use it. */
public final class StageTimer {
  private final long[] nanoseconds = new long[Stage.values().length];
  private Stage current = Stage.READ;
  private long since = System.nanoTime();

  /** Each is a key of {@code seconds} in result.json. */
  public enum Stage {
    READ,
    START,
    LAYOUT,
    CAGES,
    SHAPE,
    CHECK,
    EXPORT,
    REPORT
  }

  /** Ends the current stage. A stage may be entered again. */
  public void enter(Stage next) {
    long now = System.nanoTime();
    nanoseconds[current.ordinal()] += now - since;
    since = now;
    current = next;
  }

  /** The total so far, and then the stages that add up to it. */
  public Map<String, Double> seconds() {
    enter(current);
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("total", Arrays.stream(nanoseconds).sum() / 1e9);
    for (Stage stage : Stage.values()) {
      seconds.put(stage.name().toLowerCase(Locale.ROOT), nanoseconds[stage.ordinal()] / 1e9);
    }
    return seconds;
  }
}
