package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;

/**
 * The largest stress of a case, after fine solves around each place that could hold it.
 *
 * <p>Free surface should have no normal stress, so what the grid leaves of that, r, shows where it
 * is too coarse. A hole that it cannot see at all has r about equal to the stress s around it, and
 * a true peak of 3s. So a place could reach s + 3r. Places are refined from the highest of those
 * down, each until its bend is resolved, and until none that is left could beat the best.
 *
 * @param error about what share of the peak it may be out by, given the displacement around it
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
