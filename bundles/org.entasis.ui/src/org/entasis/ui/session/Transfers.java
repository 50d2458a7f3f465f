package org.entasis.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.entasis.model.study.Study;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.Exchange;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.StepCache;
import org.entasis.workflow.progress.Progress;

/** Reads and writes files in the background. Each writes the shape that the viewport shows. */
public record Transfers(Session session) {
  /** The work returns what to tell the user. */
  private void start(String name, BiFunction<Study, Progress, String> work) {
    Supplier<Study> study = session.document.snapshot();
    Path file = session.document.file();
    session.say(name + "…");
    org.eclipse.core.runtime.jobs.Job.create(
            name,
            (ICoreRunnable)
                monitor -> {
                  StringBuilder told = new StringBuilder();
                  String failure =
                      Services.outcome(
                          file,
                          "",
                          () -> {
                            told.append(work.apply(study.get(), progress(monitor)));
                            return List.of();
                          });
                  session.post(() -> session.say(failure + told));
                })
        .schedule();
  }

  private Progress progress(IProgressMonitor monitor) {
    return new Progress() {
      @Override
      public void note(String message) {
        session.post(() -> session.say(message));
      }

      @Override
      public boolean isCancelled() {
        return monitor.isCanceled();
      }
    };
  }

  /** Solves the study, and writes what the command line would. */
  public void writeResults(Path folder) {
    StepCache trail = session.guide.isFollowing() ? session.guide.trail : null;
    start(
        "Writing the results",
        (study, progress) -> {
          CheckedStudy job = session.services.workflow().prepare(study, progress);
          Optional.ofNullable(trail).ifPresent(job::advance);
          return job.solve(folder).shortfalls().stream()
              .map(Session::sentence)
              .findFirst()
              .orElse("Wrote " + folder.resolve("report.html") + ".");
        });
  }

  public void export(Path file, boolean asCages) {
    Preview shown = session.editable();
    Exchange exchange = session.services.workflow().exchange();
    start(
        "Exporting",
        (study, progress) -> {
          if (shown.stepsDone() > 0) {
            shown.bakeInto(study);
          }
          return "Wrote "
              + file.getFileName()
              + ". "
              + String.join(
                  " ",
                  asCages
                      ? exchange.exportCages(study, file)
                      : exchange.export(study, file, Exchange.CHORD, progress));
        });
  }

  public void makeEditable() {
    session.editable();
    String text = session.document.text();
    start(
        "Fitting cages",
        (study, progress) -> {
          Exchange.Edit edit =
              session.services.workflow().exchange().makeEditable(study, Exchange.FIT);
          session.post(
              () -> {
                if (text.equals(session.document.text()) && !session.optimisation.isRunning()) {
                  session.edit("make editable", edit.change());
                } else {
                  session.post(
                      () ->
                          session.say(
                              "The study has changed meanwhile, so the fit was not used. Try again."));
                }
              });
          return String.join(" ", edit.notes());
        });
  }
}
