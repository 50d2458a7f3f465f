package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;

/**
 * The mesh-converged peak von Mises stress, from submodels around each hot spot that could hold it.
 *
 * <p>A free surface has no normal stress, so the grid's residual traction r shows where it is too
 * coarse. An unresolved hole has r about equal to the surrounding stress s, and a true peak of 3s,
 * so a hot spot could reach s + 3r. Hot spots are refined in that order, until none that is left
 * could exceed the highest found.
 *
 * @param error about what fraction of the peak it may be out by, given the displacement around it
 */
public record SettledStress(Peak peak, double error) {
  /**
   * A second grid changes a settled peak by less than what this share leaves, so a lower case
   * cannot overtake.
   */
  private static final double NEAR_PEAK = 0.85;

  /** The larger of the two. It is no surer than the other's reach above it allows. */
  SettledStress or(SettledStress other) {
    Peak larger = peak.or(other.peak);
    double reach = Math.max(peak.value() * (1 + error), other.peak.value() * (1 + other.error));
    return new SettledStress(larger, larger.value() > 0 ? reach / larger.value() - 1 : 0);
  }

  /** In any case. The cases are settled side by side. */
  public static SettledStress of(SolvedDesign solved) {
    return solved.derived(
        SettledStress.class,
        SettledStress.class,
        () ->
            solved
                .workers()
                .map(solved.cases().size(), c -> of(solved, solved.cases().get(c)))
                .stream()
                .reduce(SettledStress::or)
                .orElseThrow());
  }

  /** Settles what {@link #of(SolvedDesign)} gives with less work, if no case's own is wanted. */
  public static SettledStress ofHighestCases(SolvedDesign solved) {
    return solved.derived(
        SettledStress.class,
        SettledStress.class,
        () -> {
          List<SolvedCase> cases = new ArrayList<>(solved.cases());
          cases.sort(Comparator.comparingDouble(each -> -Peaks.stress(solved, each).largest()));
          SettledStress best = of(solved, cases.remove(0));
          for (SolvedCase each : cases) {
            best = best.or(PeakRefinement.settle(solved, each, false, best.peak.value()));
          }
          return best;
        });
  }

  public static SettledStress of(SolvedDesign solved, SolvedCase loadCase) {
    return solved.derived(
        List.of(SettledStress.class, solved.cases().indexOf(loadCase)),
        SettledStress.class,
        () -> PeakRefinement.settle(solved, loadCase, false, 0));
  }

  /**
   * On a second grid, in the cases that come near the peak on the first. Only their likeliest
   * places get fine solves.
   */
  public static Peak rechecked(SolvedDesign first, SolvedDesign second) {
    double least = NEAR_PEAK * of(first).peak.value();
    return IntStream.range(0, first.cases().size())
        .filter(c -> of(first, first.cases().get(c)).peak.value() >= least)
        .mapToObj(c -> PeakRefinement.settle(second, second.cases().get(c), true, 0).peak)
        .reduce(Peak::or)
        .orElseThrow();
  }
}
