package org.entasis.workflow.progress;

/** How far a run has come, and about how long it will still take. */
public final class RunClock {
  /** Before this share of a run is done, the time so far says little. */
  private static final double LEAST_TO_JUDGE = 0.05;

  /** In seconds: longer times are given in minutes. */
  private static final int MOST_SECONDS = 90;

  private double done;
  private long started = System.nanoTime();
  private double secondsLeft;

  /**
   * A share of 0 starts it again. A stage may be done twice, and the share does not go back for
   * that.
   */
  public void advance(double share) {
    long now = System.nanoTime();
    started = share == 0 ? now : started;
    done = share == 0 ? 0 : Math.max(done, share);
    secondsLeft = (now - started) / 1e9 * (1 - done) / done;
  }

  public double done() {
    return done;
  }

  /** As in "36%, about 20 s left". */
  public String describe() {
    return Math.round(100 * done)
        + "%"
        + (done < LEAST_TO_JUDGE
            ? ""
            : ", about "
                + (secondsLeft > MOST_SECONDS
                    ? Math.round(secondsLeft / 60) + " min"
                    : (long) Math.ceil(secondsLeft) + " s")
                + " left");
  }
}
