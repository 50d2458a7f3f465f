package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.criterion.PeakField;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/**
 * A local correction factor on the grid's stress, where a submodel has found more than the grid
 * shows. The optimiser sees the corrected stress, and so adds material there and not everywhere.
 *
 * @param reach the factor is whole within half of it, and fades out beyond that
 */
public record StressCorrection(int loadCase, double[] place, double factor, double reach) {
  /** In cells. A peak moves by about one as the shape around it changes. */
  private static final double REACH = 2;

  /** Adds a correction at each converged peak that the grid, with earlier corrections, is below. */
  public static List<StressCorrection> found(SolvedDesign solved, List<StressCorrection> earlier) {
    List<StressCorrection> all = new ArrayList<>(earlier);
    for (int c = 0; c < solved.cases().size(); c++) {
      SolvedCase loadCase = solved.cases().get(c);
      Peak peak = SettledStress.of(solved, loadCase).peak();
      if (peak.value() > field(solved, loadCase, earlier).largest()) {
        double reach = REACH * solved.problem().grid().typicalWidth();
        StressCorrection plain = new StressCorrection(c, peak.place(), 1, reach);
        double onGrid =
            new PeakSearch(
                    solved,
                    solved.problem().surface(),
                    point ->
                        plain.weight(point) > 0 ? plain.weight(point) * loadCase.stress(point) : 0,
                    point -> 1,
                    List.of(peak.place()))
                .largest();
        all.add(new StressCorrection(c, peak.place(), Math.max(1, peak.value() / onGrid), reach));
      }
    }
    return all;
  }

  private double weight(double[] point) {
    double t = Scalars.clamp(2 - 2 * Vectors.distance(point, place) / reach, 0, 1);
    return Scalars.smoothstep(t);
  }

  /**
   * A case's stress on the grid. An emphasised place counts even within the margin of a singular
   * edge, as its settled peak does.
   */
  public static PeakField field(
      SolvedDesign solved, SolvedCase loadCase, List<StressCorrection> all) {
    List<StressCorrection> own =
        all.stream().filter(each -> each.loadCase == solved.cases().indexOf(loadCase)).toList();
    if (own.isEmpty()) {
      return Peaks.stress(solved, loadCase);
    }
    return solved.derived(
        own,
        PeakField.class,
        () -> {
          SingularEdges singular = SingularEdges.of(solved, loadCase);
          ToDoubleFunction<double[]> boost =
              point ->
                  1
                      + own.stream()
                          .mapToDouble(each -> (each.factor - 1) * each.weight(point))
                          .max()
                          .orElse(0);
          return new Boosted(
              boost,
              new PeakSearch(
                  solved,
                  solved.problem().surface(),
                  point -> boost.applyAsDouble(point) * loadCase.stress(point),
                  point ->
                      own.stream()
                          .mapToDouble(each -> each.weight(point))
                          .reduce(singular.fade(point), Math::max),
                  List.of()));
        });
  }

  private record Boosted(ToDoubleFunction<double[]> boost, PeakSearch search) implements PeakField {
    @Override
    public double largest() {
      return search.largest();
    }

    @Override
    public List<PeakField.Sample> samples() {
      return search.samples();
    }

    @Override
    public double fade(double[] point) {
      return boost.applyAsDouble(point) * search.fade(point);
    }
  }
}
