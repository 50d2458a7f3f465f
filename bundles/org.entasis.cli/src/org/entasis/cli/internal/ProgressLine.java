package org.entasis.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.entasis.report.Iteration;
import org.entasis.workflow.progress.Progress;

/**
 * One line that a terminal keeps up to date. A log gets a line for each level, and one now and
 * then.
 */
final class ProgressLine implements Progress {
  private static final long LOG_INTERVAL = TimeUnit.SECONDS.toNanos(5);

  private final PrintWriter err;
  private final boolean isTerminal;
  private boolean isOpen;
  private List<Integer> stage = List.of();
  private long lastLogged;
  final Interruption interruption = new Interruption();

  ProgressLine(PrintWriter err, boolean isTerminal) {
    this.err = err;
    this.isTerminal = isTerminal;
  }

  @Override
  public void note(String message) {
    finish();
    err.println(message);
  }

  @Override
  public void iterated(Iteration iteration) {
    String line =
        String.format(
            Locale.ROOT,
            "Step %d, level %d, iteration %d: cost %.7g",
            iteration.step(),
            iteration.level(),
            iteration.number(),
            iteration.cost());
    List<Integer> now = List.of(iteration.step(), iteration.level());
    if (isTerminal) {
      err.print("\r" + line + "\u001B[K");
      err.flush();
      isOpen = true;
    } else if (!now.equals(stage) || System.nanoTime() - lastLogged > LOG_INTERVAL) {
      err.println(line);
      lastLogged = System.nanoTime();
    }
    stage = now;
  }

  @Override
  public boolean isCancelled() {
    return interruption.isRequested();
  }

  void finish() {
    if (isOpen) {
      err.println();
    }
    isOpen = false;
  }
}
