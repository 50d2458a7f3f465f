package org.entasis.analysis.peak;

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

  /**
   * Settles all cases of some designs at once. Each one's fine solves are too small to keep several
   * threads busy.
   */
  public static void prepare(List<SolvedDesign> designs) {
    List<Runnable> tasks =
        designs.stream()
            .distinct()
            .flatMap(
                solved -> solved.cases().stream().<Runnable>map(each -> () -> of(solved, each)))
            .toList();
    designs.get(0).workers().forEach(tasks.size(), i -> tasks.get(i).run());
  }

  /** In any case. */
  public static SettledStress of(SolvedDesign solved) {
    prepare(List.of(solved));
    return solved.cases().stream()
        .map(each -> of(solved, each))
        .reduce(SettledStress::or)
        .orElseThrow();
  }

  public static SettledStress of(SolvedDesign solved, SolvedCase loadCase) {
    return solved.derived(
        List.of(SettledStress.class, solved.cases().indexOf(loadCase)),
        SettledStress.class,
        () -> PeakRefinement.settle(solved, loadCase, false));
  }

  /**
   * On a second grid, in the cases that come near the peak on the first. Only their likeliest
   * places get fine solves.
   */
  public static Peak rechecked(SolvedDesign first, SolvedDesign second) {
    double least = NEAR_PEAK * of(first).peak.value();
    return IntStream.range(0, first.cases().size())
        .filter(c -> of(first, first.cases().get(c)).peak.value() >= least)
        .mapToObj(c -> PeakRefinement.settle(second, second.cases().get(c), true).peak)
        .reduce(Peak::or)
        .orElseThrow();
  }
}
