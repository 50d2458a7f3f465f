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
import org.entasis.io.Fault;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.study.Study;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.SavedRun;
import org.entasis.workflow.reading.GeometryFiles;
import org.jspecify.annotations.Nullable;

/** Rebuilds a study's preview in the background when its text or its geometry files change. */
final class PreviewUpdater {
  /** How often the geometry files are checked for changes by other programs. */
  private static final long POLL_MILLISECONDS = 1500;

  private final Session session;
  private final JobQueue jobs;
  private final Queue<Runnable> deferred = new ArrayDeque<>();
  private final Job watcher =
      Job.createSystem("Watching the part's files", (ICoreRunnable) monitor -> watch());
  private volatile Built built = new Built(null, null, "", List.of(), List.of());
  private volatile boolean isClosed;
  private List<Fault> buildFaults = List.of();

  /** A revision's preview, and the state of its files when they were read. */
  private record Built(
      @Nullable Revision revision,
      @Nullable Preview preview,
      String key,
      List<Path> files,
      List<String> fileStamps) {}

  PreviewUpdater(Session session) {
    this.session = session;
    jobs = new JobQueue(session);
    watcher.schedule(POLL_MILLISECONDS);
  }

  private void watch() {
    Built seen = built;
    if (!seen.fileStamps.equals(BodyPreview.fileStamps(seen.files))) {
      session.post(
          () -> {
            if (built == seen && !jobs.isBusy()) {
              rebuild();
            }
          });
    }
    if (!isClosed) {
      watcher.schedule(POLL_MILLISECONDS);
    }
  }

  /**
   * Rebuilds the preview, and then validates the study. A running build is not cancelled, since
   * reading a part can be slow.
   */
  void rebuild() {
    Revision revision = session.revision();
    session.analysis().invalidate();
    if (!revision.faults().isEmpty()) {
      deferred.clear();
      return;
    }
    jobs.submit(
        built.preview == null ? "Reading the part" : "Updating the shape",
        isCancelled -> build(revision),
        this::accept,
        faults -> {
          buildFaults = faults;
          deferred.clear();
        });
  }

  private Built build(Revision revision) {
    Study study = revision.read();
    List<Path> files = GeometryFiles.namedIn(study);
    List<String> fileStamps = BodyPreview.fileStamps(files);
    BodyPreview earlier = Optional.ofNullable(built.preview).map(Preview::body).orElse(null);
    Preview preview = new Preview(study, session.workflow(), earlier);
    String key = preview.body().design() == null ? "" : SavedRun.keyOf(study);
    return new Built(revision, preview, key, files, fileStamps);
  }

  private void accept(Built next) {
    if (built.preview == null || built.preview.body() != requireNonNull(next.preview).body()) {
      session.selection().clear();
    }
    built = next;
    buildFaults = List.of();
    if (isReady()) {
      session.cage().clearTransientShape();
      session.analysis().check(requireNonNull(next.preview));
    }
    while (isReady() && !deferred.isEmpty()) {
      String said = session.message();
      session.runUserAction(deferred.remove());
      session.showMessage(session.message().isEmpty() ? said : session.message());
    }
  }

  /** Whether the preview is of the study as it is now. */
  boolean isReady() {
    return built.revision == session.revision() && !jobs.isBusy();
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
      if (!jobs.isBusy()) {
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
    return !buildFaults.isEmpty() || preview == null ? buildFaults : preview.body().faults();
  }

  String activity() {
    return jobs.activity();
  }

  void cancel() {
    jobs.cancel();
  }

  void close() {
    isClosed = true;
    watcher.cancel();
    jobs.cancelAndDiscard();
  }
}
