package org.entasis.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Vectors;
import org.entasis.io.Fault;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.report.Stability;
import org.entasis.shape.plan.Constraint;
import org.entasis.workflow.assessment.Assessment;
import org.entasis.workflow.assessment.Assessor;
import org.entasis.workflow.assessment.StabilityCheck;
import org.entasis.workflow.assessment.Warnings;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.StageTimer;
import org.entasis.workflow.steps.Checkpoint;
import org.entasis.workflow.steps.RunHistory;
import org.jspecify.annotations.Nullable;

/** Judges the design that a solve or a run has ended with, and gathers all that is known of it. */
record RunRecorder(
    Study study,
    Assessor assessor,
    List<PickedRegion> picks,
    Warnings warnings,
    Progress progress) {

  RunHistory history(Checkpoint checkpoint, StageTimer timer) {
    return new RunHistory(checkpoint, progress, timer, assessor.refiner());
  }

  /** Refines a run's start in a session of its own, so that the steps can go on meanwhile. */
  SolvedDesign refinedApart(SolvedDesign start) {
    return start.analyser().canRefine() && start.converged()
        ? assessor
            .refiner()
            .refineForHighestPeak(
                assessor
                    .coarsest(start.analyser().apart(), start.design())
                    .solve(start.design(), start.conditions()))
        : start;
  }

  /** A design that has limits on its solution stays on the grid where they were closed. */
  private SolvedDesign refined(SolvedDesign end, boolean mayStartAgain) {
    Analyser analyser = end.analyser();
    Analyser first =
        mayStartAgain
                && end.converged()
                && !progress.isCancelled()
                && analyser.refinement().isEmpty()
            ? assessor.coarsest(analyser, end.design())
            : analyser;
    SolvedDesign refined =
        assessor
            .refiner()
            .refine(first == analyser ? end : first.solve(end.design(), end.conditions()));
    RefinedGrid cells = refined.problem().cells();
    if (refined != end) {
      progress.detail(
          "Refined to "
              + refined.unknowns()
              + " unknowns, on cells from "
              + Vectors.describe(cells.grid(0).typicalWidth(), 3)
              + " down to "
              + Vectors.describe(cells.grid(cells.depth()).typicalWidth(), 3)
              + ".");
    }
    return refined;
  }

  private Assessment assess(SolvedDesign end, RunHistory runHistory, boolean hasRun) {
    Assessor.Check check =
        !study.isSetAccuracyCheck()
            ? Assessor.Check.ESTIMATE
            : study.isAccuracyCheck() ? Assessor.Check.FINER : Assessor.Check.NONE;
    boolean hasFailed = runHistory.trouble() == RunRecord.Trouble.PLUGIN_FAULT;
    Assessment assessment =
        hasFailed
            ? assessor.of(end, Assessor.Check.NONE)
            : assessor.of(
                refined(
                    end,
                    hasRun
                        && runHistory.readings().stream()
                            .noneMatch(each -> each.constraint().dependsOnGrid())),
                check);
    assessment.doubts().forEach(warnings::doubt);
    assessment.warnings().forEach(warnings::add);
    return assessment;
  }

  /** The start is null if no step was run. */
  RunRecord record(
      SolvedDesign end,
      @Nullable Supplier<SolvedDesign> refinedStart,
      RunHistory runHistory,
      boolean hasRun) {
    boolean isSound =
        end.converged()
            && !progress.isCancelled()
            && runHistory.trouble() != RunRecord.Trouble.PLUGIN_FAULT;
    StabilityCheck stabilityCheck = new StabilityCheck(study, assessor, warnings, hasRun);
    Assessment assessed = assess(end, runHistory, hasRun);
    Stability stability =
        isSound
            ? stabilityCheck.of(assessed.solved(), runHistory.onCoarserGrid())
            : Stability.UNASKED;
    SolvedDesign apart = refinedStart == null ? null : refinedStart.get();
    SolvedDesign start =
        apart == null || apart.design() == end.design() ? assessed.solved() : apart;
    if (isSound && !progress.isCancelled()) {
      stabilityCheck.noteOmissions(assessed, stability, runHistory.readings());
    }
    List<RunRecord.Reading> readings =
        runHistory.readings().stream()
            .map(
                reading ->
                    reading.step() == study.getSteps().size() - 1
                        ? reading.checkedBy(assessed.finer())
                        : reading)
            .toList();
    List<Fault> shortfalls = shortfalls(end, runHistory, readings);
    boolean buckles = hasRun && stability.factor() < 1 - Constraint.SLACK;
    if (buckles) {
      shortfalls.add(
          new Fault(
              StudyResource.placeOf(study, "steps", -1),
              "the design buckles at "
                  + stability.load()
                  + ". Leave more material, or add the constraint {buckling: 1, min: 3}."));
    }
    double compliance = assessed.figures().compliance();
    return new RunRecord(
        study,
        assessed.solved().analyser(),
        assessed.solved().analyser().solvers().id(),
        start,
        assessed.solved(),
        start == assessed.solved() ? assessed.figures() : Figures.of(start),
        assessed.figures(),
        assessed.accuracy(),
        runHistory.history().isEmpty()
            ? List.of(new Iteration(0, 0, 0, compliance, compliance, Map.of()))
            : runHistory.history(),
        runHistory.layouts(),
        readings,
        stability,
        picks,
        shortfalls,
        warnings.all(),
        warnings.doubts(),
        progress.isCancelled(),
        buckles && runHistory.trouble() == RunRecord.Trouble.NONE
            ? RunRecord.Trouble.BUCKLES
            : runHistory.trouble());
  }

  private List<Fault> shortfalls(
      SolvedDesign end, RunHistory runHistory, List<RunRecord.Reading> readings) {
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
    for (RunRecord.Reading reading : readings) {
      Constraint limit = reading.constraint();
      if (reading.finer() != null && limit.isMetBy(reading.value()) && !reading.isMet()) {
        shortfalls.add(
            new Fault(
                limit.place(),
                "the constraint is unmet on a finer grid: the "
                    + limit.label()
                    + " is "
                    + limit.describe(reading.finer())
                    + " there, and should be "
                    + limit.wanted()
                    + ". Run again with smaller cells, or with a tighter limit."));
      }
    }
    return shortfalls;
  }
}
