package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.entasis.geometry.Grid;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.model.study.Study;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.interactive.Drag;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.StepCache;
import org.entasis.workflow.progress.Progress;
import org.jspecify.annotations.Nullable;

/** Checks and solves on a thread of its own. A request replaces any that is still waiting. */
public final class Analysis {
  private final Session session;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread worker = new Thread(task, "entasis-analysis");
            worker.setDaemon(true);
            return worker;
          });
  private final AtomicReference<@Nullable Request> waiting = new AtomicReference<>();
  private final AtomicReference<Map.@Nullable Entry<Request, Answer>> finished =
      new AtomicReference<>();
  private Answer answer = new Answer(List.of(), List.of(), null, null);
  private @Nullable Request last;
  private List<String> warningsOfRun = List.of();
  private String textOfRun = "";
  private boolean isLive;
  private boolean isSolving;

  /** Counts the refreshes. Only drags share a job, since a part's file may change at any time. */
  private int edition;

  // These two belong to the thread.
  private @Nullable CheckedStudy job;
  private int jobEdition;

  private record Request(
      String text,
      int edition,
      Path file,
      Supplier<Study> study,
      @Nullable StepCache trail,
      @Nullable Drag drag,
      boolean solves) {}

  private record Answer(
      List<Fault> faults,
      List<String> warnings,
      @Nullable Grid grid,
      @Nullable ResultField field) {}

  Analysis(Session session) {
    this.session = session;
  }

  public List<Fault> faults() {
    return answer.faults;
  }

  public List<String> warnings() {
    return session.document.text().equals(textOfRun)
        ? Stream.concat(warningsOfRun.stream(), answer.warnings.stream()).distinct().toList()
        : answer.warnings;
  }

  /** What a run warned about is shown until the study is edited. */
  void keepWarningsOfRun(List<String> warnings) {
    warningsOfRun = warnings;
    textOfRun = session.document.text();
  }

  public @Nullable Grid grid() {
    return answer.grid;
  }

  public @Nullable ResultField field() {
    return answer.field;
  }

  public boolean isLive() {
    return isLive;
  }

  public boolean isSolving() {
    return isSolving;
  }

  public void setLive(boolean live) {
    isLive = live;
    if (live) {
      refresh(true);
    }
  }

  /** Checks the study again, and solves it if asked to or if the analysis is live. */
  public void refresh(boolean solves) {
    if (!isLive) {
      forget();
    }
    edition++;
    send(null, solves || isLive);
  }

  void forget() {
    answer = new Answer(answer.faults, answer.warnings, answer.grid, null);
  }

  void follow(@Nullable Drag drag) {
    collect();
    if (isLive) {
      send(drag, true);
    } else {
      forget();
    }
  }

  private void send(@Nullable Drag drag, boolean solves) {
    last =
        new Request(
            session.document.text(),
            edition,
            session.document.file(),
            session.document.snapshot(),
            session.guide.isFollowing() ? session.guide.trail : null,
            drag,
            solves);
    isSolving = solves;
    if (waiting.getAndSet(last) == null) {
      thread.execute(this::serve);
    }
  }

  /**
   * Puts a question to the job of the last refresh. The answer is dropped if another has followed.
   */
  <T> void ask(Function<CheckedStudy, @Nullable T> question, Consumer<T> listener) {
    int asked = edition;
    Path file = session.document.file();
    thread.execute(
        () -> {
          CheckedStudy ready = job;
          String failure =
              ready == null || jobEdition != asked
                  ? ""
                  : Services.outcome(
                      file,
                      "",
                      () -> {
                        T reply = question.apply(ready);
                        session.post(
                            () -> {
                              if (reply != null && edition == asked) {
                                listener.accept(reply);
                              }
                            });
                        return List.of();
                      });
          if (!failure.isEmpty()) {
            session.post(() -> session.say(failure));
          }
        });
  }

  private void serve() {
    Request request = requireNonNull(waiting.getAndSet(null));
    Answer found = answer(request);
    finished.set(Map.entry(request, found));
    session.post(this::collect);
  }

  /**
   * A stream of mouse events can keep posted tasks waiting, so each step of a drag calls this too.
   */
  private void collect() {
    Map.Entry<Request, Answer> done = finished.getAndSet(null);
    if (done != null
        && last != null
        && done.getKey().text.equals(last.text)
        && (done.getKey() == last || done.getKey().drag != null)) {
      boolean isQuiet = last.drag != null && done.getValue().faults.equals(answer.faults);
      answer = done.getValue();
      isSolving &= done.getKey() != last;
      if (isQuiet) {
        session.dragged();
      } else {
        session.changed();
      }
    }
  }

  private Answer answer(Request request) {
    try {
      CheckedStudy ready = job;
      if (ready == null || request.edition != jobEdition) {
        job = null;
        ready = session.services.workflow().prepare(request.study.get(), new Progress() {});
        Optional.ofNullable(request.trail).ifPresent(ready::advance);
        if (!request.solves) {
          ready.checkResolution();
        }
        job = ready;
        jobEdition = request.edition;
      }
      ResultField field = request.solves ? ready.analyse(request.drag) : null;
      List<Fault> faults =
          field == null || field.converged()
              ? List.of()
              : List.of(
                  new Fault(
                      Place.startOf(request.file),
                      "the solver stopped short of its tolerance. Loosen it, or try another solver."));
      return new Answer(faults, ready.warnings(), ready.grid(), field);
    } catch (BadInput e) {
      return new Answer(e.faults(), List.of(), null, null);
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Answer(Services.unexpected(e, request.file), List.of(), null, null);
    }
  }

  void close() {
    thread.shutdown();
  }
}
