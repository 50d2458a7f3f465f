package org.entasis.ui.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.emf.common.command.AbstractCommand;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.check.Cases;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.Study;
import org.entasis.report.RunRecord;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.interactive.LiveAnalysis;
import org.entasis.workflow.interactive.PartCopies;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.SavedRun;
import org.entasis.workflow.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Starts, lists, loads and saves a study's optimisation runs. A run does what the command line
 * would, and leaves the study unchanged.
 */
public final class Runs {
  private final Session session;
  private final Path scratch;
  private final JobQueue running;
  private final JobQueue loading;
  private final JobQueue reading;
  private final List<Run> all = new ArrayList<>();

  /** The runs that are saved beside the study. */
  private volatile List<Run> saved = List.of();

  private int lastNumber;
  private @Nullable Run current;
  private @Nullable RunMonitor monitor;
  private List<Double> lastCosts = List.of();

  /** Only the run on display keeps its shape and its solution in memory. */
  private @Nullable Loaded loaded;

  private record Loaded(Run run, Preview preview, @Nullable ResultField field) {}

  /** Writes the runs beside a study. It may be called on any thread. */
  public interface Saver {
    void save() throws IOException;
  }

  Runs(Session session, Path scratch) {
    this.session = session;
    this.scratch = scratch;
    running = new JobQueue(session);
    loading = new JobQueue(session);
    reading = new JobQueue(session);
  }

  /** Loads the runs in a folder: the study's own, or one that a crash left behind. */
  public void load(Path folder, boolean isOwn) {
    List<String> damaged = new CopyOnWriteArrayList<>();
    JobQueue queue = isOwn ? reading : running;
    queue.submit(
        "Reading the runs",
        isCancelled -> read(folder, isOwn, damaged),
        found -> {
          all.addAll(found);
          all.sort(Comparator.comparingInt(run -> run.files.number()));
          saved = isOwn ? found : saved;
          if (!found.isEmpty()) {
            current = all.get(all.size() - 1);
            lastNumber = Math.max(lastNumber, current.files.number());
            session.goTo(FlowStep.RESULT);
            show();
          }
          damaged.stream().findFirst().ifPresent(session::showMessage);
        });
  }

  /** Adds a message to the list for each run that cannot be read. */
  private List<Run> read(Path folder, boolean isOwn, List<String> damaged) throws IOException {
    List<Run> found = new ArrayList<>();
    for (Path each : SavedRun.foldersIn(folder)) {
      try {
        SavedRun files = SavedRun.read(each);
        found.add(new Run(isOwn ? files : files.copyTo(runFolder(scratch, files.number()))));
      } catch (BadInput e) {
        damaged.add(e.faults().get(0).sentence());
      }
    }
    if (!isOwn) {
      RecoveryCopy.delete(folder);
    }
    return found;
  }

  private static Path runFolder(Path parent, int number) {
    return parent.resolve(String.valueOf(number));
  }

  public List<Run> all() {
    return List.copyOf(all);
  }

  public @Nullable Run current() {
    return current;
  }

  /** Whether the study or its part's file has changed since a run. */
  public boolean isStale(Run run) {
    return session.preview() != null && !run.files.key().equals(session.previews().key());
  }

  /** Null unless a run is under way. */
  public @Nullable RunMonitor monitor() {
    return monitor;
  }

  /** The cost of each design of the run under way, or else of the last. */
  public List<Double> costs() {
    return monitor != null ? monitor.costs() : lastCosts;
  }

  @Nullable DisplaySurface transientShape() {
    return monitor == null ? null : monitor.transientShape();
  }

  String activity() {
    return monitor != null ? monitor.state() : loading.activity();
  }

  public void start() {
    if (monitor != null) {
      throw new RefusedEdit("A run is under way. Stop it first, or wait for it.");
    }
    if (session.study().getBoundaries().isEmpty()) {
      throw new RefusedEdit("There is no part yet. Import one, or add a shape.");
    }
    if (Cases.isEmpty(session.study())) {
      throw new RefusedEdit("There is no load yet. Add one under Loads.");
    }
    if (session.study().getSteps().isEmpty()) {
      session.edit("add goal", () -> Goals.getOrCreate(session.study()));
    }
    session.goTo(FlowStep.RUN);
    session.analysis().setPercentToRemove(0);
    Revision revision = session.revision();
    String goal = Labels.goal(session.study());
    Path folder = runFolder(scratch, ++lastNumber);
    RunMonitor progress = new RunMonitor(session);
    monitor = progress;
    running.submit(
        "Optimising",
        isCancelled -> optimise(revision.read(), goal, folder, progress),
        this::finish,
        faults -> fail(faults.get(0), folder));
  }

  private Loaded optimise(Study study, String goal, Path folder, RunMonitor progress)
      throws IOException {
    String key = SavedRun.keyOf(study);
    CheckedStudy checked = session.workflow().prepare(study, progress);
    PartCopies.keep(study, folder);
    checked.run(folder);
    RunRecord result = progress.result();
    Run run = new Run(SavedRun.complete(folder, result, key, goal, progress.remainingSteps()));
    double peak = run.files.summary().number("max-stress");
    ResultField field = ResultField.of(result.end(), study, peak, session.workflow().extensions());
    return new Loaded(run, preview(run), field);
  }

  private void fail(Fault fault, Path folder) {
    monitor = null;
    // The final assessment may fail after the design has been written.
    Path design = folder.resolve(SavedRun.RESULT);
    boolean hasDesign = Files.exists(design);
    lastNumber -= hasDesign ? 0 : 1;
    String kept = hasDesign ? " The design was kept: open " + design + "." : "";
    session.showMessage(fault.sentence() + kept);
  }

  private Preview preview(Run run) throws IOException {
    return new Preview(run.files.open(SavedRun.RESULT).study(), session.workflow(), null);
  }

  private void finish(Loaded result) {
    lastCosts = costs();
    monitor = null;
    loading.cancelAndDiscard();
    loaded = result;
    showWorstCase();
    session.document().commands().execute(new Change("run", result.run, true));
    if (session.step() == FlowStep.RUN) {
      session.goTo(FlowStep.RESULT);
    }
  }

  private void showWorstCase() {
    double[] peak =
        loaded == null ? new double[0] : loaded.run.files.summary().numbers("max-stress-at");
    session.displayOptions().caseIndex =
        loaded == null || loaded.field == null || peak.length == 0
            ? 0
            : loaded.field.worstCase(ResultField.Quantity.STRESS, peak);
  }

  /** The first call ends the run with its best design so far. A second call aborts it. */
  void stop() {
    loading.cancel();
    if (monitor != null && monitor.isCancelled()) {
      running.cancel();
    } else if (monitor != null) {
      monitor.stop();
    }
  }

  void close() {
    Optional.ofNullable(monitor).ifPresent(RunMonitor::stop);
    running.cancelAndDiscard();
    loading.cancelAndDiscard();
    reading.cancelAndDiscard();
  }

  /** Adds or removes a run, as an undoable command. */
  private final class Change extends AbstractCommand {
    private final Run run;
    private final boolean adds;

    Change(String label, Run run, boolean adds) {
      super(label);
      this.run = run;
      this.adds = adds;
    }

    @Override
    protected boolean prepare() {
      return true;
    }

    @Override
    public void execute() {
      list(adds);
    }

    @Override
    public void undo() {
      list(!adds);
    }

    @Override
    public void redo() {
      execute();
    }

    private void list(boolean isListed) {
      all.remove(run);
      if (isListed) {
        all.add(run);
        all.sort(Comparator.comparingInt(each -> each.files.number()));
      }
      choose(isListed ? run : all.isEmpty() ? null : all.get(all.size() - 1));
    }
  }

  public void delete() {
    session.document().commands().execute(new Change("delete run", requireCurrent(), false));
  }

  public Run requireCurrent() {
    if (current == null) {
      throw new RefusedEdit("There is no run yet. Press Optimise, under Run.");
    }
    return current;
  }

  public void choose(@Nullable Run run) {
    current = run;
    show();
    session.changed();
  }

  /**
   * Loads the current run's shape and then its fields, if they are to be shown and not loaded yet.
   */
  void show() {
    Run run = current;
    if (run == null || !session.step().showsResult() || loaded != null && loaded.run == run) {
      return;
    }
    loaded = null;
    loading.cancelAndDiscard();
    loading.submit(
        "Loading " + run.name().toLowerCase(Locale.ROOT),
        isCancelled -> preview(run),
        preview -> {
          loaded = new Loaded(run, preview, null);
          loading.submit(
              "Finding the stresses",
              isCancelled -> solve(run, preview),
              field -> {
                loaded = new Loaded(run, preview, field);
                showWorstCase();
              });
        });
  }

  private ResultField solve(Run run, Preview preview) throws IOException {
    Workflow workflow = session.workflow();
    CheckedStudy checked =
        workflow.prepare(preview.study(), preview.body().design(), new Progress() {});
    return new LiveAnalysis(checked, workflow.extensions())
        .solveLoosely(
            run.files.open(SavedRun.CONTINUED).study(), run.files.summary().number("max-stress"));
  }

  /** Null if there is no run. */
  @Nullable ViewContent shown() {
    if (current == null) {
      return null;
    }
    Loaded ready = loaded != null && loaded.run == current ? loaded : null;
    ResultField field = ready == null ? null : ready.field;
    return new ViewContent(
        ready == null ? null : ready.preview,
        null,
        session.displayOptions().selectedCase(field),
        current.files.summary(),
        false);
  }

  boolean isDirty() {
    return !Set.copyOf(all).equals(Set.copyOf(saved));
  }

  /**
   * A task that writes the runs beside the study, or empty if they are unchanged. A deleted run
   * moves to the temporary folder, so that its deletion can still be undone.
   */
  public Optional<Saver> saver() {
    Path target = SavedRun.folderFor(session.document().file());
    List<Run> wanted = List.copyOf(all);
    if (!isDirty() && wanted.stream().allMatch(run -> run.files.folder().startsWith(target))) {
      return Optional.empty();
    }
    return Optional.of(() -> save(wanted, target));
  }

  private void save(List<Run> wanted, Path target) throws IOException {
    for (Run run : saved) {
      SavedRun old = run.files;
      if (!wanted.contains(run) && old.folder().startsWith(target)) {
        run.files = old.copyTo(runFolder(scratch, old.number()));
        old.delete();
      }
    }
    for (Run run : wanted) {
      SavedRun old = run.files;
      if (!old.folder().startsWith(target)) {
        int number = old.number();
        while (Files.exists(runFolder(target, number))) {
          number++;
        }
        run.files = old.copyTo(runFolder(target, number));
        if (old.folder().startsWith(scratch)) {
          old.delete();
        }
      }
    }
    saved = wanted;
    session.post(
        () -> {
          wanted.forEach(run -> lastNumber = Math.max(lastNumber, run.files.number()));
          session.writeRecoveryCopy();
          session.changed();
        });
  }
}
