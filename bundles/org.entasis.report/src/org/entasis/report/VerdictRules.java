package org.entasis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.analysis.adapt.ErrorEstimate;
import org.entasis.analysis.peak.LinearisedStress;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.plan.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * Derives the {@link Verdict} of a run. A part holds only if it passes each check with the
 * estimated error added.
 */
final class VerdictRules {
  /** The relative error that is assumed where none was estimated. */
  private static final double ASSUMED_ERROR = 0.5;

  /** A smaller percentage of the surface is sampling noise. */
  private static final double NOTABLE_SURFACE_PERCENT = 1;

  /** The stress concentration that is expected where a plain wall ends at a clamp or a corner. */
  private static final double CLAMP_CONCENTRATION = 1.2;

  private final RunRecord run;
  private final double stressError;
  private final ErrorEstimate estimate;
  private final List<Finding> findings = new ArrayList<>();

  /** Whether there is a yield stress, buckling factor or response constraint to judge by. */
  private boolean hasCriterion;

  /** A finding with no kind is a remark, and does not affect the verdict. */
  private record Finding(Verdict.@Nullable Kind kind, String reason) {}

  VerdictRules(RunRecord run) {
    this.run = run;
    Accuracy accuracy = run.accuracy();
    estimate =
        accuracy == null
            ? new ErrorEstimate(ASSUMED_ERROR, ASSUMED_ERROR, ASSUMED_ERROR, ASSUMED_ERROR, false)
            : accuracy.error();
    stressError = estimate.stress();
  }

  Verdict verdict() {
    checkYield();
    checkBuckling();
    run.constraints().forEach(this::checkConstraint);
    checkStatus();
    run.doubts().forEach(doubt -> add(Verdict.Kind.UNCERTAIN, doubt));
    Verdict.Kind worst =
        findings.stream()
            .flatMap(each -> Stream.ofNullable(each.kind))
            .max(Comparator.naturalOrder())
            .orElse(null);
    if (run.material().yieldStress() == null) {
      add(null, "The strength is not judged, since the material has no 'yield'.");
    }
    return new Verdict(
        hasCriterion || worst == Verdict.Kind.FAILS ? worst : null,
        findings.stream()
            .sorted(Comparator.comparingInt(each -> each.kind == null ? 1 : -each.kind.ordinal()))
            .map(Finding::reason)
            .toList());
  }

  private void add(Verdict.@Nullable Kind kind, String reason) {
    findings.add(new Finding(kind, reason));
  }

  private String errorClause(String figure, double error) {
    return run.accuracy() == null
        ? ", but the error was not estimated."
        : ", but " + figure + " may be out by " + Vectors.percent(error) + ".";
  }

  private void checkYield() {
    Double strength = run.material().yieldStress();
    double stress = run.figures().maxStress();
    if (strength == null) {
      return;
    }
    if (stress == 0) {
      add(null, "Nothing is stressed.");
      return;
    }
    hasCriterion = true;
    checkLigaments(strength, "yield", Verdict.Kind.FAILS);
    Accuracy accuracy = run.accuracy();
    double finest = accuracy != null && accuracy.isMeasured() ? accuracy.maxStress() : stress;
    String factor = "safety factor against yield is " + Vectors.describe(strength / stress, 3);
    // A stress constraint at the yield stress is met within its tolerance, so the same tolerance
    // applies here.
    if (Math.max(stress, finest) > (1 + Constraint.SLACK) * strength) {
      String finer = ", and " + Vectors.describe(strength / finest, 3) + " on a finer grid";
      add(Verdict.Kind.FAILS, "It yields: its " + factor + (stress > strength ? "" : finer) + ".");
    } else if (stress * (1 + stressError) > (1 + Constraint.SLACK) * strength) {
      add(Verdict.Kind.UNCERTAIN, "Its " + factor + errorClause("the stress", stressError));
    } else {
      String least = Vectors.describe(strength / (stress * (1 + stressError)), 3);
      add(Verdict.Kind.HOLDS, "Its " + factor + ", and at least " + least + " within the error.");
    }
  }

  /**
   * Checks thin walls inside the margins that the peak stress leaves out. Only one that is more
   * stressed than the peak is reported.
   */
  private void checkLigaments(double allowed, String name, Verdict.Kind onCollapse) {
    double stress = run.figures().maxStress();
    LinearisedStress wall =
        stress > (1 + Constraint.SLACK) * allowed
            ? null
            : LinearisedStress.worst(
                    run.end(), Math.max(stress, allowed / LinearisedStress.UNRESOLVED_RISE))
                .orElse(null);
    if (wall == null) {
      return;
    }
    String finding =
        "The largest stress leaves out the wall at "
            + Vectors.describe(wall.place())
            + ", beside a corner or a rim. Its force and moment alone give it "
            + run.describe(wall.outer(), 3, Dimension.STRESS);
    if (wall.outer() > allowed) {
      add(
          wall.collapse() > allowed ? onCollapse : Verdict.Kind.UNCERTAIN,
          finding + ", which is over the " + name + ".");
    } else if (!wall.isResolved()
        && wall.membrane()
            > Math.max(CLAMP_CONCENTRATION * stress, allowed / LinearisedStress.UNRESOLVED_RISE)) {
      add(
          Verdict.Kind.UNCERTAIN,
          finding + ", and it is too small for these cells, so it may carry far more.");
    }
  }

  private void checkBuckling() {
    Stability stability = run.stability();
    if (stability.obstacle() != null) {
      add(Verdict.Kind.UNCERTAIN, "Buckling could not be checked: " + stability.obstacle());
    }
    if (Double.isFinite(stability.factor())) {
      double error = Math.max(estimate.compliance(), stability.error());
      // A safe buckling factor that the study did not ask for does not by itself show that the part
      // holds.
      hasCriterion |= run.study().getBuckling() != null || stability.factor() < 1 + error;
      if (stability.factor() < 1 - Constraint.SLACK) {
        add(Verdict.Kind.FAILS, "It buckles at " + stability.load() + ".");
      } else if (stability.factor() < 1 + error) {
        add(
            Verdict.Kind.UNCERTAIN,
            "It buckles at " + stability.load() + errorClause("that", error));
      } else {
        add(Verdict.Kind.HOLDS, "The perfect shape buckles at " + stability.load() + ".");
      }
    }
  }

  private void checkConstraint(RunRecord.Reading reading) {
    Constraint limit = reading.constraint();
    Double finer = reading.finer();
    String stated =
        "The " + limit.label() + " is " + Vectors.describe(reading.value(), 4) + limit.unit();
    if (!reading.isMet()) {
      if (finer != null && limit.isMetBy(reading.value())) {
        stated += ", but " + Vectors.describe(finer, 4) + limit.unit() + " on a finer grid";
      }
      add(Verdict.Kind.FAILS, stated + ". It should be " + limit.wanted() + ".");
    } else if (limit.dependsOnGrid() && reading.step() == run.study().getSteps().size() - 1) {
      hasCriterion = true;
      double error = limit.error(estimate);
      double worst = limit.worse(reading.value() * (1 + error), reading.value() * (1 - error));
      String met = stated + ", which meets the limit of " + limit.wanted();
      add(
          limit.isMetBy(worst) ? Verdict.Kind.HOLDS : Verdict.Kind.UNCERTAIN,
          met + (limit.isMetBy(worst) ? "." : errorClause("it", error)));
      if (limit.isOnStress()) {
        checkLigaments(limit.max(), "limit", Verdict.Kind.UNCERTAIN);
      }
    }
    Inspection check = reading.check();
    if (check != null && check.whole() > check.shaped() + NOTABLE_SURFACE_PERCENT) {
      add(
          null,
          "The step cannot change the part's own faces. With them, "
              + Vectors.describe(check.whole(), 2)
              + "% of the surface breaks the limit on the "
              + limit.label().replace("percentage of ", "")
              + ".");
    }
  }

  /** Unmet constraints and buckling are reported by their own checks. */
  private void checkStatus() {
    switch (run.status()) {
      case "failed" ->
          add(Verdict.Kind.UNCERTAIN, "A fault ended the run before its design was checked.");
      case "not-converged" ->
          add(Verdict.Kind.UNCERTAIN, "A solve or the optimiser stopped short.");
      case "interrupted" ->
          add(Verdict.Kind.UNCERTAIN, "The run was interrupted before all its checks were done.");
      case "export-unfinished" ->
          add(Verdict.Kind.UNCERTAIN, "The exported STEP file is not the finished solid.");
      case "constraint-unmet" -> {
        if (run.constraints().stream().allMatch(RunRecord.Reading::isMet)) {
          add(Verdict.Kind.UNCERTAIN, "A step could not do what it was asked to.");
        }
      }
      default -> {}
    }
    if (run.trouble() == RunRecord.Trouble.IN_PIECES) {
      add(Verdict.Kind.FAILS, "A step has left the body in pieces.");
    }
  }
}
