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
  public static Figures of(SolvedDesign response) {
    List<Figures> cases = response.cases().stream().map(each -> of(response, each)).toList();
    return new Figures(
        response.compliance(),
        cases.get(0).volume,
        Peaks.stress(response),
        Peaks.displacement(response).value(),
        cases.stream()
            .map(Figures::frequencies)
            .filter(each -> !each.isEmpty())
            .min(Comparator.comparingDouble(each -> each.get(0)))
            .orElse(List.of()),
        response.unknowns(),
        response.iterations());
  }

  public static Figures of(SolvedDesign response, SolvedCase loading) {
    return new Figures(
        response.thickness() * loading.solution().compliance(),
        response.thickness() * response.design().surface().volume(),
        Peaks.stress(response, loading).peak(),
        Peaks.displacement(response, loading, null).largest(),
        response.modes(loading).stream().map(response::frequency).toList(),
        loading.solution().unknowns(),
        loading.solution().iterations());
  }

  public double maxStress() {
    return stress.value();
  }
}
