package org.entasis.shape.check;

import java.util.ArrayList;
import java.util.List;
import org.entasis.analysis.check.ErrorEstimate;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.SettledStress;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.shape.plan.FinerSolve;

/**
 * The estimated error of a result, and the values on a finer grid. Those are either solved for, or
 * extrapolated from a coarser grid.
 *
 * @param cell of the other grid
 * @param warnings where the two differ by so much that the optimiser may have exploited the grid
 */
public record Accuracy(
    double cell,
    double compliance,
    double maxStress,
    double complianceChange,
    double stressChange,
    boolean isMeasured,
    ErrorEstimate error,
    List<String> warnings) {
  /** A change by a larger fraction is more than the grid's usual error. */
  private static final double SUSPECT = 0.03;

  /** From a coarser grid, or from a finer one that is not reported. */
  public static Accuracy predicted(SolvedDesign solved, double otherCell, double complianceError) {
    ErrorEstimate error = ErrorEstimate.of(solved, complianceError);
    return new Accuracy(
        otherCell,
        solved.compliance() + Math.abs(solved.compliance()) * error.compliance(),
        SettledStress.of(solved).peak().value() * (1 + error.stress()),
        error.compliance(),
        error.stress(),
        false,
        error,
        List.of());
  }

  public static Accuracy measured(
      SolvedDesign coarse, FinerSolve finer, boolean isStressOptimised) {
    SolvedDesign fine = finer.solved();
    Peak stress =
        isStressOptimised ? SettledStress.of(fine).peak() : SettledStress.rechecked(coarse, fine);
    double softening = coarse.softeningTo(fine);
    double rise = change(SettledStress.of(coarse).peak().value(), stress.value());
    String cure = " The optimiser may have exploited the grid: run again with smaller cells.";
    List<String> warnings = new ArrayList<>();
    if (softening > SUSPECT) {
      warnings.add(
          "On a finer grid the compliance is " + Vectors.percent(softening) + " higher." + cure);
    }
    if (rise > (isStressOptimised ? SUSPECT : 5 * SUSPECT)) {
      warnings.add(
          "On a finer grid the largest stress is "
              + Vectors.percent(rise)
              + " higher, at "
              + Vectors.describe(stress.place())
              + "."
              + (isStressOptimised ? cure : " Do not rely on the stress there."));
    }
    ErrorEstimate error =
        ErrorEstimate.of(coarse, ErrorEstimate.ofCompliance(coarse, fine, finer.ratio()));
    return new Accuracy(
        fine.problem().grid().typicalWidth(),
        fine.compliance(),
        stress.value(),
        softening,
        rise,
        true,
        new ErrorEstimate(error.compliance(), Math.max(error.stress(), Math.abs(rise))),
        warnings);
  }

  private static double change(double before, double after) {
    return before == after ? 0 : after / before - 1;
  }
}
