package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.io.Fault;
import org.entasis.model.edit.StudyEdits;
import org.entasis.model.study.Study;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.interactive.RunSnapshot;
import org.entasis.workflow.interactive.StepCache;
import org.entasis.workflow.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A run in the background. Stopping takes effect at once, with the best design that has arrived.
 */
public final class Optimisation {
  private static final String COMMAND = "optimise";

  private final Session session;
  private final List<RunSnapshot> stages = new ArrayList<>();
  private int firstOfLeg;
  private @Nullable AtomicBoolean stopper;
  private @Nullable Consumer<Study> remainder;

  /**
   * The guide's runs leave the study's boundaries as they are, so that its steps can be replayed.
   */
  private @Nullable StepCache trail;

  Optimisation(Session session) {
    this.session = session;
  }

  public List<RunSnapshot> stages() {
    return Collections.unmodifiableList(stages);
  }

  public boolean isRunning() {
    return stopper != null;
  }

  public boolean isPaused() {
    return remainder != null;
  }

  /** Starts afresh, or goes on after a pause with the shape as it is now. */
  public void start() {
    session.editable();
    if (requireNonNull(session.document.study()).getSteps().isEmpty()) {
      session.edit("add shape step", StudyEdits::addShapeStep);
    }
    trail = session.guide.isFollowing() ? session.guide.trail : null;
    remainder = trail != null ? null : remainder;
    StepCache followed = trail != null ? trail : new StepCache();
    Consumer<Study> rest = remainder != null ? remainder : study -> {};
    if (remainder == null) {
      stages.clear();
    }
    remainder = null;
    firstOfLeg = stages.size();
    AtomicBoolean stop = new AtomicBoolean();
    stopper = stop;
    Supplier<Study> snapshot = session.document.snapshot();
    Path file = session.document.file();
    session.analysis.forget();
    org.eclipse.core.runtime.jobs.Job.create(
            "Optimising",
            (ICoreRunnable)
                monitor -> {
                  List<String> warnings = new ArrayList<>();
                  String outcome =
                      compute(
                          file,
                          followed,
                          stop,
                          monitor,
                          warnings,
                          () -> {
                            Study study = snapshot.get();
                            rest.accept(study);
                            return study;
                          },
                          rest);
                  post(stop, () -> finish(outcome, warnings));
                })
        .schedule();
  }

  private String compute(
      Path file,
      StepCache followed,
      AtomicBoolean stop,
      IProgressMonitor monitor,
      List<String> warnings,
      Supplier<Study> study,
      Consumer<Study> rest) {
    Progress progress =
        new Progress() {
          @Override
          public boolean isCancelled() {
            return stop.get() || monitor.isCanceled();
          }

          @Override
          public void note(String message) {
            if (message.startsWith("Step ")) {
              post(stop, () -> session.say(message));
            }
          }
        };
    return Services.outcome(
        file,
        "The run is done. Undo takes it back.",
        () -> {
          CheckedStudy checked = session.services.workflow().prepare(study.get(), progress);
          List<Fault> shortfalls =
              checked.follow(
                  followed,
                  stage ->
                      post(
                          stop,
                          () -> {
                            stages.add(
                                new RunSnapshot(
                                    stage.iteration(),
                                    stage.preview(),
                                    stage.violation(),
                                    stage.done(),
                                    rest.andThen(stage.remainder())));
                            session.pass(stage.preview());
                          }));
          warnings.addAll(checked.warnings());
          return shortfalls;
        });
  }

  private void post(AtomicBoolean stop, Runnable task) {
    session.post(
        () -> {
          if (stop == stopper) {
            task.run();
          }
        });
  }

  private void finish(String outcome, List<String> warnings) {
    keep(stages.size() > firstOfLeg ? stages.get(stages.size() - 1) : null);
    session.analysis.keepWarningsOfRun(warnings);
    session.say(outcome);
  }

  /** Keeps the present design, which may then be edited before the run goes on. */
  public void pause() {
    if (trail != null) {
      cancel();
      return;
    }
    RunSnapshot present = stages.size() > firstOfLeg ? stages.get(stages.size() - 1) : null;
    keep(present);
    RunSnapshot last = stages.isEmpty() ? null : stages.get(stages.size() - 1);
    remainder =
        last == null ? null : last.preview().hasNewBoundaries() ? study -> {} : last.remainder();
    session.say("Paused. Edit the shape if you like, and then press Optimise to go on.");
  }

  public void cancel() {
    if (!isRunning() && !isPaused()) {
      throw new RefusedEdit("Nothing is running.");
    }
    if (isRunning()) {
      keep(
          stages.size() > firstOfLeg
              ? RunSnapshot.best(stages.subList(firstOfLeg, stages.size()))
              : null);
    }
    remainder = null;
    session.say(
        trail != null
            ? "Stopped. The step is recorded, and has yet to run. Undo takes it back."
            : "Cancelled. The best design so far was kept.");
  }

  private void keep(@Nullable RunSnapshot stage) {
    abandon();
    // An analysis that ended during the run is of the shape before it.
    session.analysis.forget();
    session.pass(null);
    if (trail != null) {
      session.documentChanged();
    } else if (stage != null) {
      // Steps whose boundaries are now the study's own would only add them again.
      Consumer<Study> store = stage.preview()::storeIn;
      session.edit(
          COMMAND, stage.preview().hasNewBoundaries() ? store.andThen(stage.remainder()) : store);
      session.analysis.refresh(true);
    }
  }

  /** A run that has been taken back cannot go on from where it paused. */
  public void undone(String command) {
    remainder = command.equals(COMMAND) ? null : remainder;
  }

  void abandon() {
    if (stopper != null) {
      stopper.set(true);
    }
    stopper = null;
  }

  /** Shows one stage of a run that has stopped. Past the last, it shows the study again. */
  public void review(int index) {
    if (!isRunning()) {
      session.pass(index < stages.size() ? stages.get(index).preview() : null);
    }
  }

  /** Which stage is on show, or their number if the study is. */
  public int reviewed() {
    return IntStream.range(0, stages.size())
        .filter(i -> stages.get(i).preview() == session.shown())
        .findFirst()
        .orElse(stages.size());
  }
}
