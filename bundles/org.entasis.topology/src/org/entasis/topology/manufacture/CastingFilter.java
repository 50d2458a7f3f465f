package org.entasis.topology.manufacture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.seeder.Site;

/**
 * The casting filter, which removes undercuts. Along the draw direction, densities are projected on
 * to unimodal sequences, or monotone ones for a one-sided mould (isotonic regression).
 */
final class CastingFilter {
  /** The layout's draft is larger by this angle, since the cages follow it only so closely. */
  private static final double SPARE_DRAFT = Math.toRadians(1);

  /**
   * Across the edge of a filtered member, the logarithm of the odds of material changes by about
   * this in a cell.
   */
  private static final double ODDS_PER_CELL = 1;

  /** In cells. The filter's edge is no wider. */
  private static final double LARGEST_SHIFT = 2.5;

  /** How much more expensive it is to change a cell that is kept. */
  private static final double KEPT_WEIGHT = 1000;

  private final CellFields cells;

  /** How expensive it is to change each cell. It is 0 outside the body. */
  private final double[] weights;

  private final ManufacturingRule.Draw draw;

  /** The body's cells along each line in the direction of draw. */
  private final List<int[]> lines;

  /**
   * By cell: the factor on the odds of material that gives a wall its draft. It has no numbers
   * unless one side has draft.
   */
  private final double[] swelling;

  /**
   * Whether a mirror lies across the draw. A peak anywhere else would have an image, with an
   * undercut between them.
   */
  private final boolean isMirrored;

  /** One from each side that is drawn. */
  private final List<DirectionalSweep> shadows;

  CastingFilter(
      CellFields cells,
      double[] fill,
      BitSet kept,
      ManufacturingRule.Draw draw,
      List<Integer> mirrors) {
    this.cells = cells;
    weights =
        cells.of(
            cell -> fill[cell] == 0 ? 0 : kept.get(cell) ? KEPT_WEIGHT : Math.max(0.1, fill[cell]));
    this.draw = draw;
    double[] up = draw.direction();
    int main = Vectors.mainAxis(up);
    lines = lines(up, main);
    isMirrored =
        mirrors.contains(main)
            && Vectors.distance(
                    Vectors.times(Math.signum(up[main]), up), Vectors.axis(up.length, main))
                < 1e-9;
    swelling =
        draw.isOneSided() && draw.angle() > 0 && up.length == 3 ? swelling(up) : new double[0];
    double taper = draw.angle() > 0 ? draw.angle() + SPARE_DRAFT : 0;
    Stream<double[]> sides =
        draw.isOneSided() ? Stream.of(up) : Stream.of(up, Vectors.times(-1, up));
    shadows = sides.map(side -> new DirectionalSweep(cells, side, taper)).toList();
  }

  /** The body's cells along each line in a direction, which runs mostly along an axis. */
  private List<int[]> lines(double[] direction, int main) {
    Map<Long, IntStream.Builder> lines = new HashMap<>();
    for (int cell : cells.where(each -> weights[each] > 0).stream().toArray()) {
      int[] at = cells.grid().cellPosition(cell);
      long key = 0;
      for (int a = 0; a < direction.length; a++) {
        key = 100_003 * key + at[a] - Math.round(at[main] * direction[a] / direction[main]);
      }
      lines.computeIfAbsent(key, line -> IntStream.builder()).add(cell);
    }
    IntToDoubleFunction height =
        cell -> Math.signum(direction[main]) * cells.grid().cellPosition(cell)[main];
    return lines.values().stream().map(line -> Scalars.argSort(line.build(), height)).toList();
  }

  private double[] swelling(double[] up) {
    double[] heights = cells.of(cell -> Vectors.dot(cells.centre(cell), up) / cells.width());
    DoubleSummaryStatistics range =
        cells.where(cell -> weights[cell] > 0).stream()
            .mapToDouble(cell -> heights[cell])
            .summaryStatistics();
    double middle = (range.getMin() + range.getMax()) / 2;
    double slope = Math.tan(draw.angle() + SPARE_DRAFT);
    double[] shifts = cells.of(cell -> (middle - heights[cell]) * slope);
    return cells.of(
        cell ->
            Math.exp(ODDS_PER_CELL * Scalars.clamp(shifts[cell], -LARGEST_SHIFT, LARGEST_SHIFT)));
  }

  /**
   * Moves each wall outward towards the back and inward towards the front, so that the layout knows
   * what its draft costs.
   */
  Site.Filtered drafted(double[] shares) {
    if (swelling.length == 0) {
      return new Site.Filtered(shares, UnaryOperator.identity());
    }
    double[] odds = cells.of(cell -> 1 / (1 + Math.max(0, shares[cell]) * (swelling[cell] - 1)));
    return new Site.Filtered(
        cells.of(cell -> shares[cell] * swelling[cell] * odds[cell]),
        slopes -> cells.of(cell -> slopes[cell] * swelling[cell] * odds[cell] * odds[cell]));
  }

  /** Moves material along each line as little as it can, until it has one peak or only falls. */
  void project(double[] shares) {
    // In the plane that would leave each line grey from end to end.
    if (cells.grid().dimension() == 2) {
      complete(shares);
      return;
    }
    double[] given = shares.clone();
    for (int[] line : lines) {
      int n = line.length;
      int[] reversed = IntStream.range(0, n).map(i -> line[n - 1 - i]).toArray();
      double[] gainsDown = rise(given, reversed, n, shares);
      if (!draw.isOneSided()) {
        int top = isMirrored ? n / 2 : bestTop(rise(given, line, n, shares), gainsDown);
        rise(given, line, top, shares);
        rise(given, reversed, n - top, shares);
      }
    }
  }

  private static int bestTop(double[] gainsUp, double[] gainsDown) {
    int n = gainsUp.length - 1;
    int top = 0;
    for (int i = 1; i <= n; i++) {
      top = gainsUp[i] + gainsDown[n - i] > gainsUp[top] + gainsDown[n - top] ? i : top;
    }
    return top;
  }

  /**
   * Fits a rising sequence to the first cells of a line, by pooling neighbours that fall. Returns
   * for each length how much of the sum of squares its fit explains.
   */
  private double[] rise(double[] shares, int[] line, int length, double[] fitted) {
    double[] gains = new double[length + 1];
    double[] sums = new double[length];
    double[] masses = new double[length];
    int[] firsts = new int[length];
    for (int i = 0; i < length; i++) {
      sums[i] = weights[line[i]] * shares[line[i]];
      masses[i] = weights[line[i]];
      firsts[i] = i;
      for (int last = i - 1;
          last >= 0 && sums[last] / masses[last] > sums[i] / masses[i];
          last = firsts[i] - 1) {
        sums[i] += sums[last];
        masses[i] += masses[last];
        firsts[i] = firsts[last];
      }
      gains[i + 1] = gains[firsts[i]] + sums[i] * sums[i] / masses[i];
    }
    for (int last = length - 1; last >= 0; last = firsts[last] - 1) {
      for (int i = firsts[last]; i <= last; i++) {
        fitted[line[i]] = sums[last] / masses[last];
      }
    }
    return gains;
  }

  /** For each side that is drawn, all that its half of the mould cannot fill. */
  List<double[]> halves(double[] material) {
    double[] within = cells.of(cell -> weights[cell] > 0 ? material[cell] : 0);
    return shadows.stream().map(shadow -> shadow.of(within)).toList();
  }

  ManufacturingRule.Draw draw() {
    return draw;
  }

  /** Fills the undercuts, and adds the draft. */
  void complete(double[] material) {
    List<double[]> halves = halves(material);
    double[] first = halves.get(0);
    double[] last = halves.get(halves.size() - 1);
    Arrays.setAll(
        material, cell -> weights[cell] > 0 ? Math.min(first[cell], last[cell]) : material[cell]);
  }
}
