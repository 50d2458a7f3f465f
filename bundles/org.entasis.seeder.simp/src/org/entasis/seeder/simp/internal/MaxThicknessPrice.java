package org.entasis.seeder.simp.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Scalars;

/**
 * Enforces a maximum thickness, by raising the price of material wherever a ball above that
 * diameter fits. The member then spreads into a plate, or splits.
 */
final class MaxThicknessPrice {

  /**
   * The logarithm of a price rises by this much in an iteration, for each cell by which a ball's
   * radius is too large.
   */
  private static final double RISE = 0.2;

  /**
   * In cells: a larger excess counts as this. Where there is none, the price falls a third as fast.
   */
  private static final double LARGEST_EXCESS = 1.5;

  /** A member that nothing can relieve would part at a higher price. */
  private static final double MAX_PRICE = 100;

  /** In the site's cells: so much of what is kept is only cover. */
  private static final double COVER = 2.3;

  private final Resolution resolution;
  private final double[] prices;

  /** The cells that are kept for their own sake, in which no ball counts. */
  private final BitSet solids;

  private MaxThicknessPrice(Resolution resolution, double[] prices) {
    this.resolution = resolution;
    this.prices = prices;
    CellFields cells = resolution.cells();
    double cover = COVER * resolution.site().cells().width() / cells.width();
    double[] depths =
        cells.distances(
            cells.where(cell -> resolution.fill()[cell] > 0 && !resolution.kept().get(cell)),
            cover + 1);
    solids = cells.where(cell -> resolution.kept().get(cell) && depths[cell] > cover);
  }

  MaxThicknessPrice(Resolution resolution) {
    this(resolution, resolution.cells().of(cell -> 1));
  }

  MaxThicknessPrice at(Resolution other) {
    return new MaxThicknessPrice(other, other.adopted(resolution, prices));
  }

  /** As a multiple of the usual. */
  double of(int cell) {
    return prices[cell];
  }

  /** Material is above a half. */
  void follow(double[] material) {
    CellFields cells = resolution.cells();
    double radius = resolution.site().finishing().thickest() / 2 / cells.width();
    BitSet voids = cells.where(cell -> resolution.fill()[cell] < 0.5 || material[cell] <= 0.5);
    if (cells.grid().dimension() == 3 && !resolution.site().finishing().allowsVoids()) {
      cells.components(voids).stream().skip(1).flatMapToInt(Arrays::stream).forEach(voids::clear);
    }
    voids.or(solids);
    double[] depths = cells.distances(voids, radius + LARGEST_EXCESS + 1);
    double[] excess = cells.of(cell -> -LARGEST_EXCESS / 3);
    for (int step = 0; step <= 2; step++) {
      double over = step * LARGEST_EXCESS / 2;
      BitSet centres = cells.where(cell -> depths[cell] > radius + over);
      if (centres.isEmpty()) {
        break;
      }
      // Material just outside the ball stays cheap, so that the member can spread there.
      double[] apart = cells.distances(centres, radius + over + 1);
      Arrays.setAll(
          excess,
          cell -> apart[cell] < radius + over + 0.5 ? over + LARGEST_EXCESS / 4 : excess[cell]);
    }
    double[] smooth = cells.blurred(excess, 1);
    Arrays.setAll(
        prices, cell -> Scalars.clamp(prices[cell] * Math.exp(RISE * smooth[cell]), 1, MAX_PRICE));
  }
}
