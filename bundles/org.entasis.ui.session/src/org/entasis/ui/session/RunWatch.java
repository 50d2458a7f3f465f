package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.interactive.Skin;
import org.entasis.model.study.Study;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.RunClock;
import org.jspecify.annotations.Nullable;

/** Follows a run for the window. It hears on the run's thread, and is read on the UI thread. */
public final class RunWatch implements Progress {
  /** A picture of the layout may take this share of the run's time. */
  private static final double PICTURE_SHARE = 0.1;

  private static final long LEAST_PAUSE = TimeUnit.MILLISECONDS.toNanos(250);

  private final Session session;
  private final RunClock clock = new RunClock();
  private final List<Double> costs = new CopyOnWriteArrayList<>();
  private volatile boolean isStopped;
  private volatile String state = "Starting";
  private volatile double done;
  private volatile @Nullable Skin passing;
  private long nextPicture = System.nanoTime();
  private Consumer<Study> remainder = study -> {};
  private @Nullable RunRecord result;

  RunWatch(Session session) {
    this.session = session;
  }

  /** The stage and the time left. */
  public String state() {
    return isStopped ? "Stopping, with the best design so far" : state;
  }

  public double done() {
    return done;
  }

  public List<Double> costs() {
    return List.copyOf(costs);
  }

  @Nullable Skin passing() {
    return passing;
  }

  void stop() {
    isStopped = true;
  }

  Consumer<Study> remainder() {
    return remainder;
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
    done = clock.done();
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
    if (start - nextPicture >= 0) {
      passing = Skin.of(material.get());
      nextPicture =
          start + Math.max(LEAST_PAUSE, (long) ((System.nanoTime() - start) / PICTURE_SHARE));
      session.post(session::changed);
    }
  }

  @Override
  public void reached(Design design, Consumer<Study> rest) {
    remainder = rest;
    if (costs.size() > 1) {
      laidOut(design::surface);
    }
  }

  @Override
  public void ended(RunRecord run) {
    result = run;
  }
}
