package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.model.study.Study;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.RunClock;
import org.jspecify.annotations.Nullable;

/** Collects a run's progress for the UI. The run's thread writes it, and the UI thread reads it. */
public final class RunMonitor implements Progress {
  /** Previews of the design may take this fraction of the run's time. */
  private static final double PREVIEW_TIME_FRACTION = 0.1;

  private static final long MIN_PREVIEW_INTERVAL = TimeUnit.MILLISECONDS.toNanos(250);

  private final Session session;
  private final RunClock clock = new RunClock();
  private final List<Double> costs = new CopyOnWriteArrayList<>();
  private volatile boolean isStopped;
  private volatile String state = "Starting";
  private volatile double fractionDone;
  private volatile @Nullable DisplaySurface transientShape;
  private long nextPreviewTime = System.nanoTime();
  private Consumer<Study> remainingSteps = study -> {};
  private @Nullable RunRecord result;

  RunMonitor(Session session) {
    this.session = session;
  }

  /** The stage and the time left. */
  public String state() {
    return isStopped ? "Stopping, with the best design so far" : state;
  }

  public double fractionDone() {
    return fractionDone;
  }

  public List<Double> costs() {
    return List.copyOf(costs);
  }

  @Nullable DisplaySurface transientShape() {
    return transientShape;
  }

  void stop() {
    isStopped = true;
  }

  Consumer<Study> remainingSteps() {
    return remainingSteps;
  }

  RunRecord result() {
    return requireNonNull(result);
  }

  @Override
  public boolean isCancelled() {
    return isStopped;
  }

  @Override
  public void advanced(String stage, double share) {
    clock.advance(share);
    fractionDone = clock.done();
    String plain =
        switch (stage.replaceFirst("Step \\d+, ", "").replaceFirst("level \\d+", "shape")) {
          case "Solving" -> "Analysing the whole part";
          case "layout" -> "Removing material";
          case "cages" -> "Fitting a smooth surface";
          case "shape" -> "Refining the shape";
          default -> stage;
        };
    state = plain + ": " + clock.describe();
    session.post(session::changed);
  }

  @Override
  public void iterated(Iteration iteration) {
    costs.add(iteration.cost());
  }

  @Override
  public void laidOut(Supplier<Surface> material) {
    long start = System.nanoTime();
    if (start - nextPreviewTime >= 0) {
      transientShape = DisplaySurface.of(material.get());
      long pause = (long) ((System.nanoTime() - start) / PREVIEW_TIME_FRACTION);
      nextPreviewTime = start + Math.max(MIN_PREVIEW_INTERVAL, pause);
      session.post(session::changed);
    }
  }

  @Override
  public void reached(Design design, Consumer<Study> rest) {
    remainingSteps = rest;
    if (costs.size() > 1) {
      laidOut(design::surface);
    }
  }

  @Override
  public void ended(RunRecord run) {
    result = run;
  }
}
