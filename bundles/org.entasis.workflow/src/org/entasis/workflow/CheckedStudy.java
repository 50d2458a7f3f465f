package org.entasis.workflow;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.grid.ResolutionCheck;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.peak.SingularEdges;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.Fault;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.report.page.Report;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.check.GradientCheck;
import org.entasis.shape.manufacture.HangingTips;
import org.entasis.shape.manufacture.Manufacturability;
import org.entasis.shape.manufacture.ManufacturingRule;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;
import org.entasis.workflow.interactive.Drag;
import org.entasis.workflow.interactive.HoleFinder;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.RunSnapshot;
import org.entasis.workflow.interactive.StepCache;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.AnalysisReader;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.ConstraintReader;
import org.entasis.workflow.reading.CriterionUse;
import org.entasis.workflow.reading.ShapeStepReader;
import org.entasis.workflow.steps.AccuracyCheck;
import org.entasis.workflow.steps.Checkpoint;
import org.entasis.workflow.steps.PreparedStep;
import org.entasis.workflow.steps.RunHistory;
import org.entasis.workflow.writing.OutputFolder;
import org.entasis.workflow.writing.ResultSolid;
import org.jspecify.annotations.Nullable;

/** A study that has passed every check that needs no solve. It is used by one thread. */
public final class CheckedStudy {
  /** Enough for a picture. The error in compliance is about its square. */
  private static final double DRAG_TOLERANCE = 1e-3;

  private final long started = System.nanoTime();
  private final Study study;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private final Design design;
  private final String solver;
  private final SolverPicker picker;
  private final Analyser analyser;

  private final List<PreparedStep> preparedSteps = new ArrayList<>();
  private final double cell;
  private final Extensions extensions;
  private @Nullable Analyser sketcher;

  /** The study's own design, or where its steps have led. */
  private Design present;

  private @Nullable SolvedDesign solved;
  private @Nullable HoleFinder finder;

  CheckedStudy(Study study, Extensions extensions, Workers workers, Progress progress) {
    this.study = study;
    this.progress = progress;

    this.extensions = extensions;
    StudyChecker.check(study);
    Design rough =
        Design.of(
            study.getBoundaries().stream()
                .map(boundary -> BoundaryReader.read(boundary, extensions, this::warn))
                .toList());
    AnalysisSetup setup = AnalysisReader.read(study);
    picker = new SolverPicker(study, extensions.solvers(), rough.surface(), setup.grid().degree());
    GridLattice first = setup.grid().lattice(rough.surface());
    solver = picker.pick(first);
    // Steps that follow new holes can be checked in full only when those are there.
    List<ShapeStep> leading =
        study.getSteps().stream()
            .takeWhile(step -> !(step instanceof HolesStep))
            .map(ShapeStep.class::cast)
            .toList();
    design =
        ShapeStepReader.refined(
            rough, leading, first.cell(rough.part().surface().bounds()), extensions);
    setup.grid().checkCover(design.surface().bounds());
    Box part = design.part().surface().bounds();

    analyser =
        new Analyser(
            setup,
            setup.grid().lattice(design.surface()),
            sessions(solver, workers),
            requireNonNullElse(
                study.getStressMargin(), SingularEdges.defaultMargin(first.cell(part), part)),
            workers);
    cell = analyser.cell(design);
    present = design;
    List<Problem> problems = analyser.pose(design, analyser.conditions(design));
    problems.forEach(problem -> picker.check(solver, problem));
    if (study.getModes() != null) {
      picker.require(solver, Solver.Ability.MODES, StudyResource.placeOf(study, "modes", -1));
    }
    Grid grid = problems.get(0).grid();
    for (Step step : study.getSteps()) {
      PreparedStep prepared =
          new PreparedStep(step, preparedSteps.size(), analyser, extensions, progress);
      if (preparedSteps.size() < Math.max(1, leading.size())) {
        prepared.check(design);
      }
      problems.forEach(prepared::checkSeeder);
      prepared.checkNeeds(problems, (ability, place) -> picker.require(solver, ability, place));
      preparedSteps.add(prepared);
    }
    String cells =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> String.valueOf(grid.cells(a)))
            .collect(Collectors.joining(" x "));
    progress.note(
        "Grid of "
            + cells
            + " cells of "
            + Vectors.describe(cell, 3)
            + (setup.grid().isChosenByUs() ? " (chosen for you: set grid.cell to change it)" : "")
            + ", solver "
            + solver
            + ".");
  }

  private DoubleFunction<Solver.Session> sessions(String id, Workers workers) {
    return least -> extensions.solvers().get(id).open(picker.settings(id, least, workers));
  }

  private void warn(String message) {
    warnings.add(message);
    progress.note(message);
  }

  /** Says where the grid is too coarse for the shape as it is. */
  public void checkResolution() {
    checkResolution(present);
  }

  private void checkResolution(Design shown) {
    ResolutionCheck.warnings(
            shown.surface(),
            analyser.lattice().cover(shown.surface().bounds(), 0),
            analyser.setup().grid().degree())
        .forEach(this::warn);
  }

  /** Checks the derivatives of each step. */
  public void checkGradients(Consumer<GradientCheck> results) {
    if (study.getSteps().stream().noneMatch(ShapeStep.class::isInstance)) {
      throw StudyResource.fault(
          study,
          "steps",
          "the study has no shape step, so it has no gradients to check. Add one, or leave out --gradients.");
    }
    Design checked = design.forRun();
    for (PreparedStep prepared : preparedSteps) {
      checked = prepared.checkGradients(checked, results);
    }
  }

  /**
   * About how many bytes of heap a run needs, with room for its adjoints and its accuracy check.
   */
  public double memory() {
    return 600e6 + 4 * picker.memory(solver, analyser.lattice());
  }

  public Grid grid() {
    return analyser.lattice().cover(design.surface().bounds(), 0);
  }

  /** Repairs, and what {@link #checkResolution} found. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Analyses the shape, as it is or with a drag under way. Each call starts from the last solution.
   */
  public ResultField analyse(@Nullable Drag drag) {
    if (drag == null) {
      return new ResultField(solved(), rules(), analyser.workers());
    }
    Shape shape = present.shapes().get(drag.boundary());
    return new ResultField(
        sketcher()
            .solve(
                present.with(
                    Map.of(
                        drag.boundary(),
                        AnalysisLevels.forCell(
                            shape.edited(drag.level(), drag.points()),
                            cell,
                            shape.level(),
                            false)))),
        rules(),
        analyser.workers());
  }

  private SolvedDesign solved() {
    solved = solved != null ? solved : analyser.solve(present);
    return solved;
  }

  /**
   * Goes to where the steps lead, as far as a cache knows or no solve is needed. That is then what
   * is analysed and written. Returns how many steps lie behind.
   */
  public int advance(StepCache cache) {
    int done = cache.known(study);
    present = done == 0 ? design : cache.design(study, done);
    for (; done < preparedSteps.size() && StepCache.onlyAdds(study.getSteps().get(done)); done++) {
      present = preparedSteps.get(done).withAdded(present);
    }
    solved = null;
    finder = null;
    return done;
  }

  /** Proposes holes in the shape, by the topology derivative. */
  public HoleFinder holes() {
    finder = finder != null ? finder : new HoleFinder(solved(), analyser, extensions);
    return finder;
  }

  /** Only a drag needs this second session, so it opens with the first one. */
  private Analyser sketcher() {
    if (sketcher == null) {
      sketcher = analyser.loosened(DRAG_TOLERANCE);
    }
    return sketcher;
  }

  /**
   * Carries out the steps and writes nothing. The last stage is the result. Returns what fell
   * short.
   */
  public List<Fault> optimise(Consumer<RunSnapshot> stages) {
    return follow(new StepCache(), stages);
  }

  /** As {@link #optimise}, for the steps that a cache does not know yet. It learns of them. */
  public List<Fault> follow(StepCache cache, Consumer<RunSnapshot> stages) {
    int done = cache.known(study);
    Design first = design.forRun();
    RunHistory runHistory =
        new RunHistory(
            Checkpoint.none(),
            moment ->
                stages.accept(
                    new RunSnapshot(
                        moment.iteration(),
                        Preview.of(study, extensions, moment.design(), first),
                        moment.violation(),
                        (moment.iteration().step() + moment.done() - done)
                            / (preparedSteps.size() - done),
                        moment.remainder())));
    SolvedDesign start = analyser.solve(done == 0 ? first : cache.design(study, done));
    return shortfalls(
        PreparedStep.runAll(
            preparedSteps.subList(done, preparedSteps.size()),
            start,
            runHistory,
            (reached, count) -> cache.learn(study, count, reached)),
        runHistory);
  }

  /** Analyses the shape as it is, and writes the results: a run's, if it has gone past steps. */
  public Outcome solve(Path folder) {
    boolean exports = design.dimension() == 3 && present != design;
    return carryOut(
        List.of(), new OutputFolder(folder, study, exports), Checkpoint.none(), exports);
  }

  /** Carries out the steps, and writes the results. */
  public Outcome run(Path folder) {
    return run(folder, false);
  }

  /**
   * As {@link #run(Path)}. It may go on from the folder's checkpoint, which stays until a run ends.
   */
  public Outcome run(Path folder, boolean resumes) {
    boolean exports = design.dimension() == 3;
    return carryOut(
        preparedSteps,
        new OutputFolder(folder, study, exports),
        Checkpoint.in(folder, study, resumes, progress::note),
        exports);
  }

  private Outcome carryOut(
      List<PreparedStep> steps, OutputFolder output, Checkpoint checkpoint, boolean exports) {
    RunRecord run = record(exports ? design.forRun() : design, steps, checkpoint);
    output.writeDesign(run);
    ResultSolid.Written solid = ResultSolid.Written.NOTHING;
    if (exports && !run.wasCancelled()) {
      solid = output.writeSolid(run, extensions, progress, this::warn);
      run = solid.files().isEmpty() && progress.isCancelled() ? run.interrupted() : run;
    }
    output.writeSummary(
        run, solid, Report.of(run, solid.files()), () -> (System.nanoTime() - started) / 1e9);
    if (!run.wasCancelled() && !run.hasFailed()) {
      checkpoint.discard();
    }
    return new Outcome(
        run.status(),
        run.initial().compliance(),
        run.figures().compliance(),
        run.figures().volume(),
        run.figures().maxStress(),
        run.shortfalls(),
        run.hasFailed(),
        solid.files());
  }

  private RunRecord record(Design first, List<PreparedStep> steps, Checkpoint checkpoint) {
    SolvedDesign start = analyser.solve(first);
    Figures initial = Figures.of(start);
    RunHistory runHistory =
        new RunHistory(checkpoint, moment -> progress.iterated(moment.iteration()));
    SolvedDesign end =
        present != design
            ? solved()
            : PreparedStep.runAll(steps, start, runHistory, (reached, count) -> {});
    List<Iteration> history = new ArrayList<>(runHistory.history());
    if (history.isEmpty()) {
      history.add(new Iteration(0, 0, 0, end.compliance(), end.compliance(), Map.of()));
    }
    checkResolution(end.design());
    for (RunRecord.Reading reading : runHistory.readings()) {
      if (reading.step() == preparedSteps.size() - 1
          && reading.constraint().response() instanceof Manufacturability manufacturability) {
        HangingTips.warning(manufacturability.rule(), end.design().surface(), cell)
            .ifPresent(this::warn);
        reading.thinSpotWarning().ifPresent(this::warn);
      }
    }
    Figures figures = end == start ? initial : Figures.of(end);
    boolean isChecked = study.isSetAccuracyCheck() ? study.isAccuracyCheck() : !steps.isEmpty();
    Accuracy accuracy =
        isChecked && end.converged() && !progress.isCancelled() && !runHistory.hasFailed()
            ? new AccuracyCheck(
                    analyser, picker, id -> sessions(id, analyser.workers()), progress, this::warn)
                .of(
                    end,
                    runHistory.readings().stream()
                        .filter(reading -> reading.step() == preparedSteps.size() - 1)
                        .map(RunRecord.Reading::constraint)
                        .toList(),
                    study.getSteps().stream()
                        .anyMatch(step -> CriterionUse.involvesStress(step, extensions)))
            : null;
    return new RunRecord(
        study,
        analyser,
        solver,
        start,
        end,
        initial,
        figures,
        accuracy,
        history,
        runHistory.readings(),
        shortfalls(end, runHistory),
        warnings,
        progress.isCancelled(),
        runHistory.hasFailed());
  }

  private List<Fault> shortfalls(SolvedDesign end, RunHistory runHistory) {
    List<Fault> shortfalls = new ArrayList<>();
    if (!end.converged()) {
      shortfalls.add(
          new Fault(
              StudyResource.placeOf(study, "solver", -1),
              "the solver stopped short of its tolerance after "
                  + end.iterations()
                  + " iterations. Loosen solver.tolerance, allow more iterations, or try another solver."));
    }
    if (progress.isCancelled()) {
      shortfalls.add(RunRecord.interruption(study));
    }
    shortfalls.addAll(runHistory.shortfalls());
    return shortfalls;
  }

  private List<ManufacturingRule> rules() {
    return study.getSteps().stream()
        .flatMap(step -> ConstraintReader.rules(step, design.dimension()).stream())
        .toList();
  }
}
