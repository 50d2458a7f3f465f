package org.entasis.shape.check;

import java.util.ArrayList;
import java.util.List;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.shape.plan.Constraint;

/**
 * The final design, solved again on a finer grid.
 *
 * @param warnings where the two differ by so much that the optimiser may have exploited the grid
 */
public record Accuracy(
    double cell,
    double compliance,
    double maxStress,
    double complianceChange,
    double stressChange,
    List<String> warnings) {
  private static final double SUSPECT = 0.03;

  /** The limits are those of the last step. */
  public static Accuracy of(
      SolvedDesign coarse,
      SolvedDesign fine,
      List<Constraint> constraints,
      boolean isStressOptimised) {
    Peak stress = Peaks.stress(fine);
    double softening = change(coarse.compliance(), fine.compliance());
    double rise = change(Peaks.stress(coarse).value(), stress.value());
    String cure = " The optimiser may have exploited the grid: run again with smaller cells.";
    List<String> warnings = new ArrayList<>();
    if (softening > SUSPECT) {
      warnings.add(
          "On a finer grid the compliance is "
              + Vectors.describe(100 * softening, 2)
              + "% higher."
              + cure);
    }
    if (rise > (isStressOptimised ? SUSPECT : 5 * SUSPECT)) {
      warnings.add(
          "On a finer grid the largest stress is "
              + Vectors.describe(100 * rise, 2)
              + "% higher, at "
              + Vectors.describe(stress.place())
              + "."
              + (isStressOptimised ? cure : " Do not rely on the stress there."));
    }
    for (Constraint constraint : constraints) {
      if (constraint.geometric() == null
          && !constraint.isPenalised()
          && constraint.isMetBy(constraint.value(coarse))
          && constraint.margin(constraint.value(fine)) < -SUSPECT) {
        warnings.add(
            "On a finer grid the "
                + constraint.label()
                + " is "
                + Vectors.describe(constraint.value(fine), 4)
                + ", and should be "
                + constraint.wanted()
                + ".");
      }
    }
    return new Accuracy(
        fine.problem().grid().typicalWidth(),
        fine.compliance(),
        stress.value(),
        softening,
        rise,
        warnings);
  }

  private static double change(double before, double after) {
    return before == after ? 0 : after / before - 1;
  }
}
