package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.interactive.BodyPreview;
import org.entasis.interactive.Preview;
import org.entasis.interactive.SavedRun;
import org.entasis.io.Fault;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.study.Study;
import org.entasis.workflow.reading.GeometryFiles;
import org.jspecify.annotations.Nullable;

/** Keeps a study's preview in step with its text and with its part's files. */
final class Previews {
  /**
   * In milliseconds: how often the part's files are looked at, in case another program has saved
   * them.
   */
  private static final long WATCH_PERIOD = 1500;

  private final Session session;
  private final Lane lane;
  private final Queue<Runnable> deferred = new ArrayDeque<>();
  private final Job watcher =
      Job.createSystem("Watching the part's files", (ICoreRunnable) monitor -> watch());
  private volatile Built built = new Built(null, null, "", List.of(), List.of());
  private volatile boolean isClosed;
  private List<Fault> unbuilt = List.of();

  /** A revision's preview, and the state of its files when they were read. */
  private record Built(
      @Nullable Revision revision,
      @Nullable Preview preview,
      String key,
      List<Path> files,
      List<String> stamps) {}

  Previews(Session session) {
    this.session = session;
    lane = new Lane(session);
    watcher.schedule(WATCH_PERIOD);
  }

  private void watch() {
    Built seen = built;
    if (!seen.stamps.equals(BodyPreview.stamps(seen.files))) {
      session.post(
          () -> {
            if (built == seen && !lane.isBusy()) {
              rebuild();
            }
          });
    }
    if (!isClosed) {
      watcher.schedule(WATCH_PERIOD);
    }
  }

  /**
   * Builds the preview again, and then checks the study. A part that is being read is not given up
   * for an edit.
   */
  void rebuild() {
    Revision revision = session.revision();
    session.analysis().forget();
    if (!revision.faults().isEmpty()) {
      deferred.clear();
      return;
    }
    lane.follow(
        built.preview == null ? "Reading the part" : "Updating the shape",
        isCancelled -> build(revision),
        this::accept,
        faults -> {
          unbuilt = faults;
          deferred.clear();
        });
  }

  private Built build(Revision revision) {
    Study study = revision.read();
    List<Path> files = GeometryFiles.namedIn(study);
    List<String> stamps = BodyPreview.stamps(files);
    Preview preview =
        new Preview(
            study,
            session.workflow(),
            Optional.ofNullable(built.preview).map(Preview::body).orElse(null));
    return new Built(
        revision,
        preview,
        preview.body().design() == null ? "" : SavedRun.keyOf(study),
        files,
        stamps);
  }

  private void accept(Built next) {
    if (built.preview == null || built.preview.body() != requireNonNull(next.preview).body()) {
      session.picks().clear();
    }
    built = next;
    unbuilt = List.of();
    if (isReady()) {
      session.cage().settle();
      session.analysis().check(requireNonNull(next.preview));
    }
    while (isReady() && !deferred.isEmpty()) {
      String said = session.message();
      session.attempt(deferred.remove());
      session.say(session.message().isEmpty() ? said : session.message());
    }
  }

  /** Whether the preview is of the study as it is now. */
  boolean isReady() {
    return built.revision == session.revision() && !lane.isBusy();
  }

  /** Runs a command that needs the present shape, now or as soon as that is built. */
  void whenReady(Runnable command) {
    if (!session.revision().faults().isEmpty()) {
      throw new RefusedEdit("The YAML page has a fault. Mend it first, or undo it.");
    }
    if (isReady()) {
      command.run();
    } else {
      deferred.add(command);
      if (!lane.isBusy()) {
        rebuild();
      }
    }
  }

  @Nullable Preview last() {
    return built.preview;
  }

  /** See {@link SavedRun#keyOf}. It is empty while the study has no body. */
  String key() {
    return built.key;
  }

  /** Why there is no body. */
  List<Fault> faults() {
    Preview preview = built.preview;
    return !unbuilt.isEmpty() || preview == null ? unbuilt : preview.body().faults();
  }

  String activity() {
    return lane.activity();
  }

  void cancel() {
    lane.cancel();
  }

  void close() {
    isClosed = true;
    watcher.cancel();
    lane.drop();
  }
}
