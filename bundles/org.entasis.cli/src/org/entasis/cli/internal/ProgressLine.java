package org.entasis.cli.internal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.entasis.report.Iteration;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.RunClock;

/**
 * Reports progress on standard error. A terminal gets one line, updated in place, with a bar and
 * the time left. A log gets a line for each stage, and one every ten seconds.
 */
final class ProgressLine implements Progress {
  private static final long LOG_INTERVAL = TimeUnit.SECONDS.toNanos(10);
  private static final int BAR = 24;

  private final PrintWriter err;
  private final boolean isTerminal;
  private final BooleanSupplier isVerbose;
  private String shown = "";
  private String stage = "";
  private final RunClock clock = new RunClock();
  private long lastLogged;
  final Interruption interruption = new Interruption();
  boolean hasExportFallenShort;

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
    String place = "Step " + iteration.step() + ", level " + iteration.level();
    String cost = String.format(Locale.ROOT, "%.7g", iteration.cost());
    detail(place + ", iteration " + iteration.number() + ": cost " + cost);
  }

  @Override
  public void advanced(String next, double share) {
    long now = System.nanoTime();
    clock.advance(share);
    String state = clock.describe();
    if (isTerminal) {
      int full = (int) Math.round(BAR * clock.done());
      String bar = "#".repeat(full) + "-".repeat(BAR - full);
      show(String.format(Locale.ROOT, "%-22s [%s] %s", next, bar, state));
    } else if (!next.equals(stage) || now - lastLogged > LOG_INTERVAL) {
      err.println(next + ": " + state);
      lastLogged = now;
    }
    stage = next;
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

  @Override
  public void exportFellShort() {
    hasExportFallenShort = true;
  }
}
