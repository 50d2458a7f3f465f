package org.entasis.ui.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.io.Fault;
import org.entasis.io.UserFiles;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.study.Study;
import org.entasis.workflow.Exchange;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.interactive.SavedRun;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.writing.OutputFolder;
import org.entasis.workflow.writing.ResultFiles;
import org.jspecify.annotations.Nullable;

/**
 * Background jobs that export files or fit cages. An export is of the shape on display: a run's
 * result, or else the study's own.
 */
public final class FileJobs {
  private final Session session;
  private final JobQueue jobs;
  private String lastWritten = "";

  /** Returns what the user should know. */
  private interface Work {
    List<String> run(Progress progress) throws IOException;
  }

  FileJobs(Session session) {
    this.session = session;
    jobs = new JobQueue(session);
  }

  String activity() {
    return jobs.activity();
  }

  void stop() {
    jobs.cancel();
  }

  /** Says what the last export wrote, or nothing. */
  public String lastWritten() {
    return lastWritten;
  }

  /** The run on display, or null. */
  public @Nullable Run run() {
    return session.step().showsResult() ? session.runs().current() : null;
  }

  private void write(Path file, Work work) {
    if (jobs.isBusy()) {
      throw new RefusedEdit("Another file is still being written. Wait for it, or press Stop.");
    }
    lastWritten = "";
    jobs.submit(
        "Writing " + file.getFileName(),
        isCancelled ->
            work.run(
                new Progress() {
                  @Override
                  public boolean isCancelled() {
                    return isCancelled.getAsBoolean();
                  }
                }),
        notes -> {
          lastWritten = ("Saved " + file + ". " + String.join(" ", notes)).strip();
          // The Export page shows this message itself.
          if (session.step() != FlowStep.EXPORT) {
            session.showMessage(lastWritten);
          }
        });
  }

  /** Exports the shape. If the run has already written that format, its file is copied. */
  public void export(Path file, boolean asCages) {
    Run run = run();
    Revision revision = session.revision();
    Exchange exchange = session.workflow().exchange();
    write(
        file,
        progress -> {
          Study study = run == null ? revision.read() : run.files().open(SavedRun.RESULT).study();
          String type =
              GeometryFiles.extension(file).toLowerCase(Locale.ROOT).replace("stp", "step");
          Path made =
              run == null || asCages ? null : run.files().folder().resolve("result." + type);
          if (run != null && made != null && Files.exists(made)) {
            OutputFolder.checkSpared(study, file);
            UserFiles.replace(file, out -> Files.copy(made, out));
            return run.files().summary().warnings().stream()
                .filter(warning -> warning.contains(String.valueOf(made.getFileName())))
                .toList();
          }
          return asCages
              ? exchange.exportCages(study, file)
              : exchange.export(study, file, Exchange.CHORD, progress);
        });
  }

  /** Copies the run's report. Without a run, the study is solved first. */
  public void writeReport(Path file) {
    Run run = run();
    Revision revision = session.revision();
    write(
        file,
        progress -> {
          UserFiles.replace(
              file,
              run != null
                  ? Files.readString(run.files().folder().resolve(SavedRun.REPORT))
                  : session.workflow().prepare(revision.read(), progress).report());
          return List.of();
        });
  }

  /** Writes a folder of results, as the command line does. */
  public void writeResults(Path folder) {
    Run run = run();
    Revision revision = session.revision();
    write(
        folder,
        progress -> {
          Study study = revision.read();
          if (run == null) {
            Outcome solved = session.workflow().prepare(study, progress).solve(folder);
            return solved.shortfalls().stream().map(Fault::sentence).toList();
          }
          for (String name : run.files().files()) {
            OutputFolder.checkSpared(study, folder.resolve(name));
          }
          try (ResultFiles target = new ResultFiles(folder, GeometryFiles.namedIn(study))) {
            run.files().writeResults(target);
          }
          return List.of();
        });
  }

  public void write(Path file, byte[] content) {
    write(
        file,
        progress -> {
          UserFiles.replace(file, out -> out.write(content));
          return List.of();
        });
  }

  /** Reads a run's continued study, with its paths relative to another file. */
  public void readContinuedStudy(SavedRun run, Path place, Consumer<String> reader) {
    JobQueue.Work<String> reading =
        isCancelled ->
            run.textAt(
                SavedRun.CONTINUED,
                place.resolveSibling("").toRealPath().resolve(place.getFileName()));
    jobs.submit("Opening the result", reading, reader);
  }

  public void makeEditable() {
    Revision revision = session.revision();
    jobs.submit(
        "Fitting cages",
        isCancelled -> session.workflow().exchange().makeEditable(revision.read(), Exchange.FIT),
        edit -> session.runUserAction(() -> adopt(edit, revision)));
  }

  private void adopt(Exchange.Edit edit, Revision fitted) {
    if (fitted != session.revision()) {
      throw new RefusedEdit("The study has changed meanwhile, so the fit was not used. Try again.");
    }
    session.edit("make editable", () -> edit.change().accept(session.study()));
    session.goTo(FlowStep.PART);
    session.showMessage(String.join(" ", edit.notes()));
  }
}
