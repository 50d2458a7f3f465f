package org.entasis.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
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
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.StageTimer;
import org.entasis.workflow.reading.CriterionUse;
import org.entasis.workflow.steps.Checkpoint;
import org.entasis.workflow.steps.RunHistory;

/** Judges the design that a solve or a run has ended with, and gathers all that is known of it. */
record RunRecorder(
    Study study,
    Extensions extensions,
    Analyser analyser,
    String solver,
    Assessor assessor,
    List<PickedRegion> picks,
    Warnings warnings,
    Progress progress) {

  /** A history whose last step closes its limits on the grid that will check them. */
  RunHistory history(Checkpoint checkpoint, StageTimer timer) {
    return new RunHistory(
        checkpoint,
        progress,
        timer,
        solved ->
            study.isSetAccuracyCheck() && !study.isAccuracyCheck()
                ? null
                : assessor.finerIfPossible(solved, analyser));
  }

  private Assessment assess(SolvedDesign end, RunHistory runHistory, boolean hasRun) {
    // A finer grid says more, and costs little in 2D.
    SolvedDesign coarser = end.design().dimension() == 3 ? runHistory.onCoarserGrid() : null;
    Assessor.Check check;
    if (runHistory.trouble() == RunRecord.Trouble.PLUGIN_FAULT) {
      check = Assessor.Check.NONE;
    } else if (study.isSetAccuracyCheck()) {
      check = study.isAccuracyCheck() ? Assessor.Check.FINER : Assessor.Check.NONE;
    } else {
      check = hasRun && coarser == null ? Assessor.Check.FINER : Assessor.Check.COARSER;
    }
    Assessment assessment =
        assessor.of(
            end,
            analyser,
            solver,
            new Assessor.Request(
                check,
                !hasRun && analyser.setup().grid().isAutomatic(),
                study.getSteps().stream()
                    .anyMatch(step -> CriterionUse.involvesStress(step, extensions)),
                coarser));
    assessment.doubts().forEach(warnings::doubt);
    assessment.warnings().forEach(warnings::add);
    return assessment;
  }

  RunRecord record(SolvedDesign start, SolvedDesign end, RunHistory runHistory, boolean hasRun) {
    boolean isSound =
        end.converged()
            && !progress.isCancelled()
            && runHistory.trouble() != RunRecord.Trouble.PLUGIN_FAULT;
    StabilityCheck stabilityCheck = new StabilityCheck(study, assessor, warnings, hasRun);
    // A run's check frees the grid's set-up, and a solve's may move to a finer grid.
    Stability stability =
        isSound && hasRun
            ? stabilityCheck.of(end, runHistory.onCoarserGrid(), solver)
            : Stability.UNASKED;
    Assessment assessed = assess(end, runHistory, hasRun);
    if (isSound && !hasRun) {
      stability = stabilityCheck.of(assessed.solved(), assessed.coarser(), assessed.solver());
    }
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
        assessed.analyser(),
        assessed.solver(),
        start == end ? assessed.solved() : start,
        assessed.solved(),
        start == end ? assessed.figures() : Figures.of(start),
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
                    + limit.describe(reading.finer().value())
                    + " there, and should be "
                    + limit.wanted()
                    + ". Run again with smaller cells, or with a tighter limit."));
      }
    }
    return shortfalls;
  }
}
