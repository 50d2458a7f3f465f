package org.entasis.shape.check;

import java.util.ArrayList;
import java.util.List;
import org.entasis.analysis.adapt.AccuracyTarget;
import org.entasis.analysis.adapt.ErrorEstimate;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Vectors;

/**
 * The estimated error of a result, and the values on finer cells. Those are either solved for, or
 * the result plus its error.
 *
 * @param cell the smallest of the result's own, or else that of the grid that checked it
 * @param warnings where the check differs by more than was estimated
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
  public static Accuracy predicted(SolvedDesign solved, ErrorEstimate error) {
    RefinedGrid cells = solved.problem().cells();
    return new Accuracy(
        cells.grid(cells.depth()).typicalWidth(),
        solved.compliance() + Math.abs(solved.compliance()) * error.compliance(),
        Peaks.stress(solved).value() * (1 + error.stress()),
        error.compliance(),
        error.stress(),
        false,
        error,
        List.of());
  }

  /** From the same design with all its cells smaller. No estimate is left below what that shows. */
  public static Accuracy measured(SolvedDesign solved, SolvedDesign finer, ErrorEstimate error) {
    Peak stress = Peaks.stress(finer);
    double softening = solved.softeningTo(finer);
    double before = Peaks.stress(solved).value();
    double rise = before == stress.value() ? 0 : stress.value() / before - 1;
    List<String> warnings = new ArrayList<>();
    if (softening > Math.max(error.compliance(), AccuracyTarget.DEFAULT.compliance())) {
      warnings.add(
          "On a finer grid the compliance is "
              + Vectors.percent(softening)
              + " higher. Run again with smaller cells.");
    }
    if (rise > Math.max(error.stress(), AccuracyTarget.DEFAULT.stress())) {
      warnings.add(
          "On a finer grid the largest stress is "
              + Vectors.percent(rise)
              + " higher, at "
              + Vectors.describe(stress.place())
              + ". Do not rely on the stress there.");
    }
    return new Accuracy(
        finer.problem().grid().typicalWidth(),
        finer.compliance(),
        stress.value(),
        softening,
        rise,
        true,
        new ErrorEstimate(
            Math.max(error.compliance(), Math.abs(softening)),
            Math.max(error.stress(), Math.abs(rise)),
            error.frequency(),
            error.buckling(),
            error.isPeakInCrease()),
        warnings);
  }
}
