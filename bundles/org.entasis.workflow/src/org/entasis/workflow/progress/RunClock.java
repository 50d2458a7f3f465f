package org.entasis.workflow.progress;

/** How far a run has come, and about how long it will still take. */
public final class RunClock {
  /** Before this fraction of a run is done, the time so far says little. */
  private static final double MIN_TO_JUDGE = 0.05;

  /** In seconds: longer times are given in minutes. */
  private static final int MAX_SECONDS = 90;

  private double done;
  private long started = System.nanoTime();
  private double secondsLeft;

  /**
   * A fraction of 0 starts it again. A stage may be done twice, and the share does not go back for
   * that.
   */
  public void advance(double fraction) {
    long now = System.nanoTime();
    started = fraction == 0 ? now : started;
    done = fraction == 0 ? 0 : Math.max(done, fraction);
    secondsLeft = (now - started) / 1e9 * (1 - done) / done;
  }

  public double done() {
    return done;
  }

  /** As in "36%, about 20 s left". */
  public String describe() {
    return Math.round(100 * done)
        + "%"
        + (done < MIN_TO_JUDGE
            ? ""
            : ", about "
                + (secondsLeft > MAX_SECONDS
                    ? Math.round(secondsLeft / 60) + " min"
                    : (long) Math.ceil(secondsLeft) + " s")
                + " left");
  }
}
