package org.entasis.cli.internal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.entasis.report.Iteration;
import org.entasis.workflow.progress.Progress;

/**
 * One line that a terminal keeps up to date, with the stage, a bar and the time left. A log gets a
 * plain line for each stage, and one now and then.
 */
final class ProgressLine implements Progress {
  private static final long LOG_INTERVAL = TimeUnit.SECONDS.toNanos(10);
  private static final int BAR = 24;

  /** Before this share of a run is done, the time so far says little. */
  private static final double LEAST_TO_JUDGE = 0.05;

  /** In seconds: longer times are given in minutes. */
  private static final int MOST_SECONDS = 90;

  private final PrintWriter err;
  private final boolean isTerminal;
  private final BooleanSupplier isVerbose;
  private String shown = "";
  private String stage = "";
  private double done;
  private long started;
  private long lastLogged;
  final Interruption interruption = new Interruption();

  ProgressLine(PrintWriter err, boolean isTerminal, BooleanSupplier isVerbose) {
    this.err = err;
    this.isTerminal = isTerminal;
    this.isVerbose = isVerbose;
  }

  @Override
  public void note(String message) {
    String bar = shown;
    finish();
    err.println(message);
    show(bar);
  }

  @Override
  public void detail(String message) {
    if (isVerbose.getAsBoolean()) {
      note(message);
    }
  }

  @Override
  public void iterated(Iteration iteration) {
    detail(
        String.format(
            Locale.ROOT,
            "Step %d, level %d, iteration %d: cost %.7g",
            iteration.step(),
            iteration.level(),
            iteration.number(),
            iteration.cost()));
  }

  @Override
  public void advanced(String next, double share) {
    long now = System.nanoTime();
    started = share == 0 ? now : started;
    // A stage may be done again, and the bar is not to go back.
    done = share == 0 ? 0 : Math.max(done, share);
    String state = Math.round(100 * done) + "%" + timeLeft((now - started) / 1e9);
    if (isTerminal) {
      int full = (int) Math.round(BAR * done);
      show(
          String.format(
              Locale.ROOT,
              "%-22s [%s%s] %s",
              next,
              "#".repeat(full),
              "-".repeat(BAR - full),
              state));
    } else if (!next.equals(stage) || now - lastLogged > LOG_INTERVAL) {
      err.println(next + ": " + state);
      lastLogged = now;
    }
    stage = next;
  }

  private String timeLeft(double seconds) {
    double left = seconds * (1 - done) / done;
    return done < LEAST_TO_JUDGE
        ? ""
        : ", about "
            + (left > MOST_SECONDS ? Math.round(left / 60) + " min" : (long) Math.ceil(left) + " s")
            + " left";
  }

  private void show(String line) {
    if (!line.equals(shown)) {
      err.print("\r" + line + "\u001B[K");
      err.flush();
      shown = line;
    }
  }

  @Override
  public boolean isCancelled() {
    return interruption.isRequested();
  }

  /** Clears the line. */
  void finish() {
    show("");
  }
}
