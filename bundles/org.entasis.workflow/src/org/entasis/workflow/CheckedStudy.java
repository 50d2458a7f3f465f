package org.entasis.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.check.Plausibility;
import org.entasis.analysis.check.ProbeReading;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.ConditionCheck;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.analysis.solve.Solvers;
import org.entasis.analysis.solve.StressMargin;
import org.entasis.cage.design.Design;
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
import org.entasis.report.Verdict;
import org.entasis.report.page.Report;
import org.entasis.report.picture.Pictures;
import org.entasis.shape.check.GradientCheck;
import org.entasis.solver.Problem;
import org.entasis.topology.run.TopologyRun;
import org.entasis.workflow.assessment.Assessor;
import org.entasis.workflow.assessment.Warnings;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.RunStages;
import org.entasis.workflow.progress.StageTimer;
import org.entasis.workflow.reading.AnalysisReader;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.RegionReader;
import org.entasis.workflow.reading.ShapeStepReader;
import org.entasis.workflow.steps.Checkpoint;
import org.entasis.workflow.steps.PreparedStep;
import org.entasis.workflow.steps.RunHistory;
import org.entasis.workflow.steps.StepSequence;
import org.entasis.workflow.writing.OutputFolder;
import org.entasis.workflow.writing.ResultSolid;
import org.jspecify.annotations.Nullable;

/**
 * A study that has passed every check that needs no solve, and can now be solved or run. It is used
 * by one thread.
 */
public final class CheckedStudy {
  private final StageTimer timer = new StageTimer();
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

  private final Extensions extensions;
  private final List<PickedRegion> picks;

  /**
   * @param known what the study's boundaries make, or null if they have yet to be read
   */
  CheckedStudy(
      Study study,
      @Nullable Design known,
      Extensions extensions,
      Workers workers,
      Progress progress) {
    this.study = study;
    this.progress = progress;

    this.extensions = extensions;
    warnings = new Warnings(progress);
    StudyChecker.check(study);
    Design rough = known != null ? known : BoundaryReader.design(study, extensions, warnings::add);
    AnalysisSetup setup = AnalysisReader.read(study);
    picker = new SolverPicker(study, extensions.solvers(), rough.surface(), setup.grid().degree());
    GridLattice first = setup.grid().lattice(rough.surface());
    Solvers solvers = picker.pick(first, workers);
    solver = solvers.id();
    // Steps that follow new holes can be checked in full only when those are there.
    List<ShapeStep> leading =
        study.getSteps().stream()
            .takeWhile(step -> !(step instanceof HolesStep))
            .map(ShapeStep.class::cast)
            .toList();
    design =
        ShapeStepReader.analysed(
            rough, leading, first.cell(rough.part().surface().bounds()), extensions);
    setup.grid().checkCover(design.surface().bounds());
    picks = RegionReader.picks(study, design, warnings::add);

    analyser =
        new Analyser(
            setup,
            setup.grid().lattice(design.surface()),
            solvers,
            StressMargin.of(study.getStressMargin(), design.part().surface()),
            workers);
    Plausibility plausibility = AnalysisReader.plausibility(study, setup);
    plausibility.ofMaterial().forEach(warnings::add);
    assessor =
        new Assessor(
            picker,
            new Refiner(AnalysisReader.accuracy(study), progress::isCancelled),
            plausibility,
            progress);
    recorder = new RunRecorder(study, assessor, picks, warnings, progress);
    BoundaryConditions conditions = analyser.conditions(design);
    List<Problem> problems = analyser.pose(design, conditions);
    ConditionCheck.of(conditions, problems);
    ProblemCheck check = new ProblemCheck(study, picker, solver, problems);
    check.refuseWhatTheSolverLacks();

    ProbeReading.check(setup.output().probes(), design.surface());

    for (Step step : study.getSteps()) {
      PreparedStep prepared =
          PreparedStep.of(step, preparedSteps.size(), analyser, extensions, progress);
      prepared.checkAmounts(design);
      if (preparedSteps.size() < Math.max(1, leading.size())) {
        prepared.check(design);
      }

      prepared.checkNeeds(problems, check::require);
      preparedSteps.add(prepared);
    }
    check.checkPreload(preparedSteps);
    check.warnings(preparedSteps).forEach(warnings::add);
    noteGrid(problems.get(0).grid());
  }

  private void noteGrid(Grid grid) {
    AnalysisSetup setup = analyser.setup();
    String cells =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> String.valueOf(grid.cells(a)))
            .collect(Collectors.joining(" x "));
    progress.note(
        "Grid of "
            + cells
            + " cells of "
            + Vectors.describe(analyser.cell(design), 3)
            + setup.output().units().after(Dimension.LENGTH)
            + (setup.grid().isAutomatic() ? " (chosen for you: set grid.cell to change it)" : "")
            + ", solver "
            + solver
            + ".");
  }

  /** Says where the grid is too coarse for the shape as it is. A solve says so by itself. */
  public void checkResolution() {
    assessor.thinWall(design, analyser).ifPresent(warnings::add);
  }

  /** Checks the derivatives of each step. */
  public void checkGradients(Consumer<GradientCheck> results) {
    if (study.getSteps().stream().noneMatch(ShapeStep.class::isInstance)) {
      throw StudyResource.fault(
          study,
          "steps",
          "the study has no shape step, so it has no gradients to check. Add one, or leave out --gradients.");
    }
    Design checked = design;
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

  /** What each support, load and kept region takes, as in "bolts: 4 bores of 3.4 mm". */
  public List<String> picks() {
    return picks.stream().map(pick -> pick.describe(analyser.setup().output().units())).toList();
  }

  public Study study() {
    return study;
  }

  /** The study's own, before any step. */
  public Design design() {
    return design;
  }

  public Analyser analyser() {
    return analyser;
  }

  /** Analyses the shape as it is, and writes nothing. */
  public RunRecord analyse() {
    SolvedDesign solved = assessor.coarsest(analyser, design).solve(design);
    return recorder.record(
        solved, null, recorder.history(Checkpoint.none(), new StageTimer()), false);
  }

  /** Analyses the shape as it is, and returns the page of its report. */
  public String report() {
    RunRecord run = analyse();
    return Report.of(run, Pictures.of(run), List.of(), Optional.empty());
  }

  /** Analyses the shape as it is, and writes the results. */
  public Outcome solve(Path folder) {
    try (OutputFolder output = new OutputFolder(folder, study, false, false)) {
      return carryOut(List.of(), output, Checkpoint.none(), false);
    }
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
    try (OutputFolder output = new OutputFolder(folder, study, exports, resumes)) {
      return carryOut(
          preparedSteps,
          output,
          Checkpoint.in(output.files(), study, resumes, progress::note),
          exports);
    }
  }

  private Outcome carryOut(
      List<PreparedStep> steps, OutputFolder output, Checkpoint checkpoint, boolean exports) {
    Progress stages = steps.isEmpty() ? new Progress() {} : progress;
    RunStages.solving(stages);
    timer.enter(StageTimer.Stage.START);
    if (!steps.isEmpty()
        && study.getSteps().get(0) instanceof TopologyStep
        && !SolverPicker.statesTolerance(study)) {
      analyser.restart(TopologyRun.FINAL);
    }
    SolvedDesign start =
        (steps.isEmpty() ? assessor.coarsest(analyser, design) : analyser).solve(design);
    // Much of a step leaves a core idle, and the start's figures are needed only at the end.
    Supplier<SolvedDesign> refinedStart =
        steps.isEmpty() ? null : analyser.workers().meanwhile(() -> recorder.refinedApart(start));
    RunHistory runHistory = recorder.history(checkpoint, timer);
    SolvedDesign end;
    try {
      end = StepSequence.run(steps, start, runHistory);
    } catch (RuntimeException | OutOfMemoryError e) {
      SolvedDesign latest = runHistory.latest();
      if (latest != null && latest.design() != start.design()) {
        output.writeShape(study, analyser, start.design(), latest.design());
      }
      throw e;
    }
    if (end != start) {
      output.writeShape(study, analyser, start.design(), end.design());
    }
    RunStages.checking(stages);
    timer.enter(StageTimer.Stage.CHECK);
    RunRecord run = recorder.record(end, refinedStart, runHistory, !steps.isEmpty());

    RunStages.writing(stages);
    timer.enter(StageTimer.Stage.REPORT);
    if (end == start) {
      output.writeShape(study, run.analyser(), end.design(), end.design());
    }
    RunRecord drawn = run;
    Supplier<Pictures.Sheet> pictures = analyser.workers().meanwhile(() -> Pictures.of(drawn));
    output.writeFields(run);
    ResultSolid.Written solid = ResultSolid.Written.NOTHING;
    if (exports && !run.wasCancelled()) {
      timer.enter(StageTimer.Stage.EXPORT);
      solid = output.writeSolid(run, extensions, progress, warnings::add);
      timer.enter(StageTimer.Stage.REPORT);
      run = solid.files().isEmpty() && progress.isCancelled() ? run.interrupted() : run;
      if (solid.isUnfinished()) {
        run =
            run.withUnfinishedExport(
                new Fault(
                    StudyResource.placeOf(study),
                    "the export did not end in the finished solid: see the warnings. The design itself is in result.entasis."));
      }
    }
    progress.ended(run);
    output.writeSummary(
        run, solid, Report.of(run, pictures.get(), solid.files(), output.freeRun()), timer);
    if (!run.wasCancelled() && !run.hasFailed()) {
      checkpoint.discard();
    }
    return new Outcome(
        run.status(),
        Verdict.of(run),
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
}
