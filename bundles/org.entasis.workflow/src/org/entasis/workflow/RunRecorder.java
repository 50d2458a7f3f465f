package org.entasis.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.study.Study;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.shape.plan.Constraint;
import org.entasis.solver.Solver;
import org.entasis.workflow.assessment.Assessment;
import org.entasis.workflow.assessment.Assessor;
import org.entasis.workflow.assessment.BucklingWarning;
import org.entasis.workflow.assessment.Warnings;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.CriterionUse;
import org.entasis.workflow.steps.RunHistory;
import org.jspecify.annotations.Nullable;

/** Judges the design that a solve or a run has ended with, and gathers all that is known of it. */
record RunRecorder(
    Study study,
    Extensions extensions,
    Analyser analyser,
    String solver,
    Assessor assessor,
    Warnings warnings,
    Progress progress) {
  private Assessment assess(
      SolvedDesign end,
      List<Constraint> constraints,
      boolean hasRun,
      Assessor.Check usual,
      @Nullable SolvedDesign coarser) {
    Assessor.Check check =
        !study.isSetAccuracyCheck() || usual == Assessor.Check.NONE
            ? usual
            : study.isAccuracyCheck() ? Assessor.Check.FINER : Assessor.Check.NONE;
    Assessment assessment =
        assessor.of(
            end,
            analyser,
            solver,
            new Assessor.Request(
                check,
                !hasRun && analyser.setup().grid().isChosenByUs(),
                constraints,
                study.getSteps().stream()
                    .anyMatch(step -> CriterionUse.involvesStress(step, extensions)),
                coarser));
    assessment.warnings().forEach(warnings::add);
    return assessment;
  }

  RunRecord record(SolvedDesign start, SolvedDesign end, RunHistory runHistory, boolean hasRun) {
    List<RunRecord.Reading> last =
        runHistory.readings().stream()
            .filter(reading -> reading.step() == study.getSteps().size() - 1)
            .toList();
    boolean isLaidOut =
        hasRun && study.getSteps().stream().anyMatch(TopologyStep.class::isInstance);
    if ((isLaidOut || study.getBuckling() != null)
        && end.converged()
        && !progress.isCancelled()
        && runHistory.trouble() != RunRecord.Trouble.PLUGIN_FAULT
        && assessor.picker().has(solver, Solver.Ability.BUCKLING)) {
      try {
        BucklingWarning.of(end, runHistory.onCoarserGrid()).ifPresent(warnings::add);
      } catch (BadInput | PluginFault | OutOfMemoryError e) {
        // The results themselves are worth more than this check.
        warnings.add("Buckling could not be checked: " + e.getMessage());
      }
    }

    // A finer grid says more, and costs little in 2D.
    SolvedDesign coarser = end.design().dimension() == 3 ? runHistory.onCoarserGrid() : null;
    Assessment assessed =
        assess(
            end,
            last.stream().map(RunRecord.Reading::constraint).toList(),
            hasRun,
            runHistory.trouble() == RunRecord.Trouble.PLUGIN_FAULT
                ? Assessor.Check.NONE
                : hasRun && coarser == null ? Assessor.Check.FINER : Assessor.Check.COARSER,
            coarser);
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
        runHistory.readings(),
        shortfalls(end, runHistory),
        warnings.all(),
        progress.isCancelled(),
        runHistory.trouble());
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
}
