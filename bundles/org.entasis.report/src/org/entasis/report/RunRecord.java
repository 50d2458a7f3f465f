package org.entasis.report;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.entasis.analysis.peak.SingularPlace;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.io.Fault;
import org.entasis.io.Units;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.plan.Constraint;
import org.entasis.solver.Mode;
import org.jspecify.annotations.Nullable;

/**
 * All that a run or a solve found out.
 *
 * @param constraints the constraints of every step, each as that step ended
 * @param shortfalls what fell short, each with its place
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
    List<Fault> shortfalls,
    List<String> warnings,
    boolean wasCancelled,
    Trouble trouble) {
  /** What may befall a step, besides an unmet limit. */
  public enum Trouble {
    NONE,
    STALLED,
    IN_PIECES,
    PLUGIN_FAULT
  }

  public boolean hasFailed() {
    return trouble == Trouble.PLUGIN_FAULT;
  }

  /** A constrained quantity at the end of its step. */
  public record Reading(int step, Constraint constraint, double value, @Nullable Inspection check) {
    public boolean isMet() {
      return constraint.isMetBy(value);
    }
  }

  public static Fault interruption(Study study) {
    return new Fault(
        StudyResource.placeOf(study, "steps", -1),
        "the run was interrupted. The best design so far was kept.");
  }

  /** This run, after an interruption that came when its steps were done. */
  public RunRecord interrupted() {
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
        Stream.concat(Stream.of(interruption(study)), shortfalls.stream()).toList(),
        warnings,
        true,
        trouble);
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
    return shortfalls.isEmpty() ? "ok" : "constraint-unmet";
  }

  /** Where the exact stress is unbounded, the most stressed first. */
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

  /** The lowest of any case, where the study asks for them. */
  public OptionalDouble bucklingFactor() {
    return end.cases().stream()
        .flatMap(each -> end.buckling(each).stream())
        .mapToDouble(Mode::eigenvalue)
        .min();
  }

  public String title() {
    return requireNonNullElse(
        study.getTitle(), String.valueOf(StudyResource.of(study).file().getFileName()));
  }
}
