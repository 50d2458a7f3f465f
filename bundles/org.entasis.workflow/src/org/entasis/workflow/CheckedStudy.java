package org.entasis.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.analysis.check.Plausibility;
import org.entasis.analysis.check.ProbeReading;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.peak.SettledStress;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.analysis.solve.StressMargin;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.Dimension;
import org.entasis.io.Fault;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.RunRecord;
import org.entasis.report.page.Report;
import org.entasis.shape.check.GradientCheck;
import org.entasis.shape.manufacture.ManufacturingRule;
import org.entasis.solver.Problem;
import org.entasis.topology.run.TopologyRun;
import org.entasis.workflow.assessment.Assessment;
import org.entasis.workflow.assessment.Assessor;
import org.entasis.workflow.assessment.Warnings;
import org.entasis.workflow.interactive.Drag;
import org.entasis.workflow.interactive.HoleFinder;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.RunSnapshot;
import org.entasis.workflow.interactive.StepCache;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.RunStages;
import org.entasis.workflow.reading.AnalysisReader;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.ConstraintReader;
import org.entasis.workflow.reading.ShapeStepReader;
import org.entasis.workflow.steps.Checkpoint;
import org.entasis.workflow.steps.PreparedStep;
import org.entasis.workflow.steps.RunHistory;
import org.entasis.workflow.steps.StepSequence;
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
  private final Warnings warnings;
  private final Design design;
  private final String solver;
  private final SolverPicker picker;
  private final Assessor assessor;
  private final RunRecorder recorder;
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
    warnings = new Warnings(progress);
    StudyChecker.check(study);
    Design rough =
        Design.of(
            study.getBoundaries().stream()
                .map(boundary -> BoundaryReader.read(boundary, extensions, warnings::add))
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
            picker.sessions(solver, workers),
            picker.localSessions(workers),
            StressMargin.of(study.getStressMargin(), first.cell(part), part),
            workers);
    Plausibility plausibility = AnalysisReader.plausibility(study, setup);
    plausibility.ofMaterial().forEach(warnings::add);
    assessor = new Assessor(picker, plausibility, progress);
    recorder =
        new RunRecorder(
            study, extensions, analyser, solver, assessor, warnings, progress, this::isAsGiven);
    cell = analyser.cell(design);
    present = design;
    List<Problem> problems = analyser.pose(design, analyser.conditions(design));
    ProblemCheck check = new ProblemCheck(study, picker, solver, problems);
    check.refuseWhatTheSolverLacks();
    check.warnings().forEach(warnings::add);
    ProbeReading.check(setup.output().probes(), design.surface());
    Grid grid = problems.get(0).grid();
    for (Step step : study.getSteps()) {
      PreparedStep prepared =
          new PreparedStep(step, preparedSteps.size(), analyser, extensions, progress);
      if (preparedSteps.size() < Math.max(1, leading.size())) {
        prepared.check(design);
      }
      problems.forEach(prepared::checkSeeder);
      prepared.checkNeeds(problems, check::require);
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
            + setup.output().units().after(Dimension.LENGTH)
            + (setup.grid().isChosenByUs() ? " (chosen for you: set grid.cell to change it)" : "")
            + ", solver "
            + solver
            + ".");
  }

  /** Says where the grid is too coarse for the shape as it is. A solve says so by itself. */
  public void checkResolution() {
    assessor.thinWall(present, analyser).ifPresent(warnings::add);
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

  /** What the checks, solves and runs so far have found to warn about. */
  public List<String> warnings() {
    return List.copyOf(warnings.all());
  }

  /**
   * Analyses the shape, as it is or with a drag under way. Each call starts from the last solution.
   */
  public ResultField analyse(@Nullable Drag drag) {
    if (drag == null) {
      Assessment assessment =
          recorder.assess(solved(), List.of(), false, Assessor.Check.COARSER, null);
      return new ResultField(assessment.solved(), rules(), assessment);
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
        null);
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
    SolvedDesign end =
        StepSequence.run(
            preparedSteps.subList(done, preparedSteps.size()),
            start,
            runHistory,
            (reached, count) -> cache.learn(study, count, reached));
    return progress.isCancelled()
        ? recorder.shortfalls(end, runHistory)
        : recorder.record(start, end, runHistory, true).shortfalls();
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
    Progress stages = steps.isEmpty() ? new Progress() {} : progress;
    RunStages.solving(stages);
    if (!steps.isEmpty()
        && study.getSteps().get(0) instanceof TopologyStep
        && !SolverPicker.statesTolerance(study)) {
      analyser.restart(TopologyRun.FINAL);
    }
    SolvedDesign start = analyser.solve(exports ? design.forRun() : design);
    // Much of a step leaves a core idle, and the start's figures are needed only at the end.
    Supplier<?> startsPeak =
        steps.isEmpty() ? () -> start : analyser.workers().meanwhile(() -> SettledStress.of(start));
    RunHistory runHistory =
        new RunHistory(checkpoint, moment -> progress.iterated(moment.iteration()));
    SolvedDesign end =
        present != design
            ? solved()
            : StepSequence.run(steps, start, runHistory, (reached, count) -> {});
    if (end != start) {
      output.writeShape(study, analyser, start.design(), end.design());
    }
    RunStages.checking(stages);
    startsPeak.get();
    RunRecord run = recorder.record(start, end, runHistory, !steps.isEmpty());
    RunStages.writing(stages);
    if (end == start) {
      output.writeShape(study, run.analyser(), end.design(), end.design());
    }
    RunRecord drawn = run;
    Supplier<String> pictures = analyser.workers().meanwhile(() -> Report.pictures(drawn));
    output.writeFields(run);
    ResultSolid.Written solid = ResultSolid.Written.NOTHING;
    if (exports && !run.wasCancelled()) {
      solid = output.writeSolid(run, extensions, progress, warnings::add);
      run = solid.files().isEmpty() && progress.isCancelled() ? run.interrupted() : run;
    }
    output.writeSummary(
        run,
        solid,
        Report.of(run, pictures.get(), solid.files()),
        () -> (System.nanoTime() - started) / 1e9);
    if (!run.wasCancelled() && !run.hasFailed()) {
      checkpoint.discard();
    }
    return new Outcome(
        run.status(),
        run.initial().compliance(),
        run.figures().compliance(),
        run.figures().volume(),
        run.figures().maxStress(),
        run.figures().bucklingFactors(),
        run.units(),
        run.mass(),
        run.shortfalls(),
        run.hasFailed(),
        solid.files());
  }

  private List<ManufacturingRule> rules() {
    return study.getSteps().stream()
        .flatMap(step -> ConstraintReader.rules(step, design.dimension()).stream())
        .toList();
  }

  private boolean isAsGiven() {
    return present == design;
  }
}
