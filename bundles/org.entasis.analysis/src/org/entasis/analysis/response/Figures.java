package org.entasis.analysis.response;

import java.util.Comparator;
import java.util.List;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;

/**
 * The headline numbers of one solved design, or of one of its cases.
 *
 * @param stress leaves out the margins at the rims of supports and loads
 * @param frequencies as many as the study asks for, on the supports that give the lowest
 */
public record Figures(
    double compliance,
    double volume,
    Peak stress,
    double maxDisplacement,
    List<Double> frequencies,
    int unknowns,
    int solverIterations) {
  public static Figures of(SolvedDesign solved) {
    List<Figures> cases = solved.cases().stream().map(each -> of(solved, each)).toList();
    return new Figures(
        solved.compliance(),
        cases.get(0).volume,
        Peaks.stress(solved),
        Peaks.displacement(solved).value(),
        cases.stream()
            .map(Figures::frequencies)
            .filter(each -> !each.isEmpty())
            .min(Comparator.comparingDouble(each -> each.get(0)))
            .orElse(List.of()),
        solved.unknowns(),
        solved.iterations());
  }

  public static Figures of(SolvedDesign solved, SolvedCase loadCase) {
    return new Figures(
        solved.thickness() * loadCase.solution().compliance(),
        solved.thickness() * solved.design().surface().volume(),
        Peaks.stress(solved, loadCase).peak(),
        Peaks.displacement(solved, loadCase, null).largest(),
        solved.modes(loadCase).stream().map(solved::frequency).toList(),
        loadCase.solution().unknowns(),
        loadCase.solution().iterations());
  }

  public double maxStress() {
    return stress.value();
  }
}
