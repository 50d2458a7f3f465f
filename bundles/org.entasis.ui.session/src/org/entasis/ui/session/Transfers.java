package org.entasis.ui.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.interactive.SavedRun;
import org.entasis.io.Fault;
import org.entasis.io.UserFiles;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.study.Study;
import org.entasis.workflow.Exchange;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.writing.OutputFolder;
import org.entasis.workflow.writing.ResultFiles;
import org.jspecify.annotations.Nullable;

/**
 * Writes files in the background. Each has the shape that the view shows: a run's result, or else
 * the study's own.
 */
public final class Transfers {
  private final Session session;
  private final Lane lane;
  private String lastWritten = "";

  /** Returns what the user should know. */
  private interface Work {
    List<String> run(Progress progress) throws IOException;
  }

  Transfers(Session session) {
    this.session = session;
    lane = new Lane(session);
  }

  String activity() {
    return lane.activity();
  }

  void stop() {
    lane.cancel();
  }

  /** Says what the last export wrote, or nothing. */
  public String lastWritten() {
    return lastWritten;
  }

  /** The run that is on show, or null. */
  public @Nullable Run run() {
    return session.step().compareTo(FlowStep.RESULT) >= 0 ? session.runs().current() : null;
  }

  private void write(Path file, Work work) {
    if (lane.isBusy()) {
      throw new RefusedEdit("Another file is still being written. Wait for it, or press Stop.");
    }
    lastWritten = "";
    lane.follow(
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
          // The Export page says it already.
          if (session.step() != FlowStep.EXPORT) {
            session.say(lastWritten);
          }
        });
  }

  /** A run has made its solid and checked it already. */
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

  /** A study that has not been run is solved for it. */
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

  /** Writes what the command line would. */
  public void writeResults(Path folder) {
    Run run = run();
    Revision revision = session.revision();
    write(
        folder,
        progress -> {
          if (run == null) {
            return session
                .workflow()
                .prepare(revision.read(), progress)
                .solve(folder)
                .shortfalls()
                .stream()
                .map(Fault::sentence)
                .toList();
          }
          Study study = revision.read();
          run.files()
              .files()
              .forEach(name -> OutputFolder.checkSpared(study, folder.resolve(name)));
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

  /**
   * Reads a run's result, with the steps that would go on from it, as the text of a study in
   * another place.
   */
  public void read(SavedRun run, Path place, Consumer<String> reader) {
    lane.follow(
        "Opening the result",
        isCancelled ->
            run.textAt(
                SavedRun.CONTINUED,
                place.resolveSibling("").toRealPath().resolve(place.getFileName())),
        reader);
  }

  public void makeEditable() {
    Revision revision = session.revision();
    lane.follow(
        "Fitting cages",
        isCancelled -> session.workflow().exchange().makeEditable(revision.read(), Exchange.FIT),
        edit ->
            session.attempt(
                () -> {
                  if (revision != session.revision()) {
                    throw new RefusedEdit(
                        "The study has changed meanwhile, so the fit was not used. Try again.");
                  }
                  session.edit("make editable", () -> edit.change().accept(session.study()));
                  session.go(FlowStep.PART);
                  session.say(String.join(" ", edit.notes()));
                }));
  }
}
