package org.entasis.immersed.densityfilter;

import java.util.List;
import org.entasis.geometry.CellFields;

/**
 * The density filter of layout optimisation (Bourdin, 2001). With B a blur over nearby cells and
 * their mirror images, and f the share of each cell that is in the body, it turns densities x into
 *
 * <pre>B(f·x) / B(f)</pre>
 */
public final class DensityFilter {
  private final CellFields cells;
  private final List<Integer> mirrors;
  private final int passes;
  private final double[] weights;
  private final double[] totals;

  /** The passes are as for {@link CellFields#blurred}. */
  public DensityFilter(CellFields cells, double[] fill, List<Integer> mirrors, int passes) {
    this.cells = cells;
    this.mirrors = mirrors;
    this.passes = passes;
    weights = fill;
    totals = spread(fill);
  }

  private double[] spread(double[] values) {
    return cells.blurred(cells.mirrored(values, mirrors, Double::sum), passes);
  }

  public double[] apply(double[] values) {
    double[] sums = spread(cells.of(cell -> weights[cell] * values[cell]));
    return cells.of(cell -> totals[cell] > 0 ? sums[cell] / totals[cell] : 0);
  }

  /** The chain rule through {@link #apply}, per unit of each cell's fill. */
  public double[] pullBack(double[] slopes) {
    return spread(cells.of(cell -> totals[cell] > 0 ? slopes[cell] / totals[cell] : 0));
  }
}
