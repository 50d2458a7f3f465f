package org.entasis.analysis.response;

import java.util.Comparator;
import java.util.List;
import org.entasis.analysis.peak.Peak;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.solver.Mode;

/**
 * The headline numbers of one solved design, or of one of its cases.
 *
 * @param stress the one largest stress that every front end shows
 * @param frequencies as many as the study asks for, on the supports that give the lowest
 * @param bucklingFactors as many as the study asks for, of the first case
 */
public record Figures(
    double compliance,
    double volume,
    Peak stress,
    double maxDisplacement,
    List<Double> frequencies,
    List<Double> bucklingFactors,
    int unknowns,
    int solverIterations) {

  public static Figures of(SolvedDesign solved) {
    return new Figures(
        solved.compliance(),
        volume(solved),
        Peaks.stress(solved),
        Peaks.displacement(solved).value(),
        solved.cases().stream()
            .map(each -> frequencies(solved, each))
            .filter(each -> !each.isEmpty())
            .min(Comparator.comparingDouble(each -> each.get(0)))
            .orElse(List.of()),
        bucklingFactors(solved, solved.cases().get(0)),
        solved.unknowns(),
        solved.iterations());
  }

  public static Figures of(SolvedDesign solved, SolvedCase loadCase) {
    return new Figures(
        solved.thickness() * loadCase.solution().compliance(),
        volume(solved),
        Peaks.stress(solved, loadCase).peak(),
        Peaks.displacement(solved, loadCase, null).largest(),
        frequencies(solved, loadCase),
        bucklingFactors(solved, loadCase),
        loadCase.solution().unknowns(),
        loadCase.solution().iterations());
  }

  private static double volume(SolvedDesign solved) {
    return solved.thickness() * solved.design().surface().volume();
  }

  private static List<Double> frequencies(SolvedDesign solved, SolvedCase loadCase) {
    return solved.modes(loadCase).stream().map(solved::frequency).toList();
  }

  private static List<Double> bucklingFactors(SolvedDesign solved, SolvedCase loadCase) {
    return solved.buckling(loadCase).stream().map(Mode::eigenvalue).toList();
  }

  public double maxStress() {
    return stress.value();
  }
}
