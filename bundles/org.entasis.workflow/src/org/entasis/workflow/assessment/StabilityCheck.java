package org.entasis.workflow.assessment;

import java.util.List;
import java.util.function.Consumer;
import org.entasis.analysis.response.SolutionResponse;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.GeometryException;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.model.check.Cases;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.Study;
import org.entasis.model.study.TopologyStep;
import org.entasis.report.RunRecord;
import org.entasis.report.Stability;
import org.entasis.solver.Solver;
import org.entasis.workflow.plugins.PluginFault;
import org.jspecify.annotations.Nullable;

/**
 * Runs the buckling and out-of-plane checks that a verdict needs, even where the study does not ask
 * for them. A check that fails gives a warning, and never loses the results.
 *
 * @param hasRun whether steps have shaped the design
 */
public record StabilityCheck(Study study, Assessor assessor, Warnings warnings, boolean hasRun) {
  /** A solve with no strength and no buckling factors makes no claim that the part holds. */
  private boolean isWanted(SolvedDesign solved) {
    return Cases.isLoaded(study)
        && (study.getBuckling() != null
            || MaterialValues.of(study).yieldStress() != null
            || hasRun
                && (!isNominal(solved)
                    || study.getSteps().stream().anyMatch(TopologyStep.class::isInstance)));
  }

  private boolean isNominal(SolvedDesign solved) {
    boolean statesStrength =
        study.isSetUnits()
            && study.getSteps().stream()
                .filter(ShapeStep.class::isInstance)
                .flatMap(step -> ((ShapeStep) step).getConstraints().stream())
                .anyMatch(limit -> limit.getQuantity() instanceof StressQuantity);
    return study.getBuckling() == null
        && !statesStrength
        && assessor.plausibility().areLoadsNominal(solved);
  }

  /**
   * @param coarser the design on a coarser grid, if that is at hand
   */
  public Stability of(SolvedDesign solved, @Nullable SolvedDesign coarser) {
    String solver = solved.analyser().solvers().id();
    if (!isWanted(solved)) {
      return Stability.UNASKED;
    }
    try {
      if (!assessor.picker().has(solver, Solver.Ability.BUCKLING)) {
        return unchecked("the solver " + Spelling.quote(solver) + " gives no buckling factors.");
      }
      Stability found =
          BucklingCheck.of(
              solved,
              coarser,
              assessor.refiner(),
              isNominal(solved),
              assessor.picker().has(solver, Solver.Ability.PRELOAD));
      if (isNominal(solved) && found.factor() < 1) {
        warnings.doubt(
            "The design buckles at about "
                + found.load()
                + ". The loads are taken as nominal, since there is no 'yield' and they strain the body by over 0.5%."
                + " If they are the real ones, give a 'yield', and add the constraint {buckling: 1, min: 3}.");
        return Stability.UNASKED;
      }
      return found;
    } catch (BadInput | PluginFault | OutOfMemoryError e) {
      return unchecked(String.valueOf(e.getMessage()));
    }
  }

  private static Stability unchecked(String obstacle) {
    return new Stability(Double.POSITIVE_INFINITY, 0, "", obstacle);
  }

  /**
   * Warns of what the model leaves out. That puts the verdict in doubt where it bears on a load or
   * a limit.
   */
  public void noteOmissions(
      Assessment assessed, Stability stability, List<RunRecord.Reading> readings) {
    Omissions omissions =
        new Omissions(
            assessed.solved(),
            assessed.figures(),
            assessor.picker(),
            assessed.solved().analyser().solvers().id());
    Consumer<String> ofFrequency =
        isLimited(readings, Solver.Ability.MODES) ? warnings::doubt : warnings::add;
    boolean isAsked = study.getBuckling() != null || isLimited(readings, Solver.Ability.BUCKLING);
    try {
      omissions.preload().ifPresent(ofFrequency);
      omissions.vibrationOutOfPlane().ifPresent(ofFrequency);
      if (isAsked
          || study.getThickness() != null
              && isWanted(assessed.solved())
              && !isNominal(assessed.solved())) {
        for (double factor :
            omissions.bucklingOutOfPlane(isAsked ? stability.factor() : Stability.SCREENED).stream()
                .toArray()) {
          if (factor < Stability.SCREENED || isLimited(readings, Solver.Ability.BUCKLING)) {
            warnings.doubt(Omissions.ofBucklingOutOfPlane(factor));
          } else {
            warnings.add(Omissions.ofBucklingOutOfPlane(factor));
          }
        }
      }
    } catch (BadInput | PluginFault | GeometryException | OutOfMemoryError e) {
      warnings.doubt("What the model leaves out could not be checked: " + e.getMessage());
    }
  }

  private static boolean isLimited(List<RunRecord.Reading> readings, Solver.Ability need) {
    return readings.stream()
        .anyMatch(
            reading ->
                reading.constraint().response() instanceof SolutionResponse response
                    && response.applied().criterion().needs().contains(need));
  }
}
