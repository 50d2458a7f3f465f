package org.entasis.report;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.entasis.analysis.peak.SingularPlace;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Fault;
import org.entasis.io.Units;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.plan.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * The results of a run or a solve, from which the report and the result files are written.
 *
 * @param constraints the constraints of every step, each as that step ended
 * @param shortfalls the requirements that were not met, each with its place in the study
 * @param doubts the warnings that make the verdict uncertain
 */
public record RunRecord(
    Study study,
    Analyser analyser,
    String solver,
    SolvedDesign start,
    SolvedDesign end,
    Figures initial,
    Figures figures,
    @Nullable Accuracy accuracy,
    List<Iteration> history,
    List<LayoutRecord> layouts,
    List<Reading> constraints,
    Stability stability,
    List<PickedRegion> picks,
    List<Fault> shortfalls,
    List<String> warnings,
    List<String> doubts,
    boolean wasCancelled,
    Trouble trouble) {
  /** How a run can go wrong, apart from an unmet constraint. */
  public enum Trouble {
    NONE,
    STALLED,
    IN_PIECES,
    BUCKLES,
    UNFINISHED_EXPORT,
    PLUGIN_FAULT
  }

  public boolean hasFailed() {
    return trouble == Trouble.PLUGIN_FAULT;
  }

  /**
   * A constrained quantity at the end of its step.
   *
   * @param finer the value on a finer grid, or null unless one has checked it
   */
  public record Reading(
      int step,
      Constraint constraint,
      double value,
      @Nullable Inspection check,
      @Nullable Double finer) {
    /** Whether the constraint is met on every grid that was solved. */
    public boolean isMet() {
      return constraint.isMetBy(value) && (finer == null || constraint.isMetBy(finer));
    }

    public Reading checkedBy(@Nullable SolvedDesign solve) {
      return solve == null || !constraint.dependsOnGrid()
          ? this
          : new Reading(step, constraint, value, check, constraint.value(solve));
    }
  }

  public static Fault interruption(Study study) {
    return new Fault(
        StudyResource.placeOf(study, "steps", -1),
        "the run was interrupted. The best design so far was kept.");
  }

  /** This run, after an interruption that came when its steps were done. */
  public RunRecord interrupted() {
    return with(interruption(study), true, trouble);
  }

  /** This run, after an export that did not end in the finished solid. */
  public RunRecord withUnfinishedExport(Fault fault) {
    return with(fault, wasCancelled, trouble == Trouble.NONE ? Trouble.UNFINISHED_EXPORT : trouble);
  }

  private RunRecord with(Fault shortfall, boolean isCancelled, Trouble now) {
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
        layouts,
        constraints,
        stability,
        picks,
        Stream.concat(shortfalls.stream(), Stream.of(shortfall)).toList(),
        warnings,
        doubts,
        isCancelled,
        now);
  }

  public String status() {
    if (hasFailed()) {
      return "failed";
    }
    if (!end.converged() || trouble == Trouble.STALLED) {
      return "not-converged";
    }
    if (wasCancelled) {
      return "interrupted";
    }
    if (trouble == Trouble.IN_PIECES) {
      return "in-pieces";
    }
    if (constraints.stream().allMatch(Reading::isMet) && trouble != Trouble.NONE) {
      return trouble == Trouble.BUCKLES ? "buckles" : "export-unfinished";
    }
    return shortfalls.isEmpty() ? "ok" : "constraint-unmet";
  }

  /** The relative error of the buckling factors, or 0 if there is none or it was not estimated. */
  public double bucklingError() {
    return accuracy == null ? 0 : Math.max(accuracy.error().buckling(), stability.error());
  }

  /** The stress singularities, the most stressed first. */
  public List<SingularPlace> singular() {
    return SingularPlace.allOf(end);
  }

  public Units units() {
    return end.conditions().setup().output().units();
  }

  public MaterialValues material() {
    return MaterialValues.of(study);
  }

  /** Empty if the material has no density. */
  public OptionalDouble mass() {
    Double density = material().density();
    return density == null ? OptionalDouble.empty() : OptionalDouble.of(density * figures.volume());
  }

  public String title() {
    return requireNonNullElse(
        study.getTitle(), String.valueOf(StudyResource.of(study).file().getFileName()));
  }

  /** A value to five significant digits, with its unit. */
  public String describe(double value, Dimension dimension) {
    return describe(value, 5, dimension);
  }

  public String describe(double value, int digits, Dimension dimension) {
    return Vectors.describe(value, digits) + units().after(dimension);
  }

  public String describe(double[] vector, Dimension dimension) {
    return Vectors.describe(vector) + units().after(dimension);
  }
}
