package org.entasis.seeder.simp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.seeder.Site;

/**
 * One level of coarse-to-fine topology optimisation: the voxels of the design domain, or blocks of
 * them. The filter radius is in voxels, so coarse levels find a few thick members cheaply, and fine
 * ones sharpen them.
 *
 * @param fill the fraction of each cell that is in the body
 * @param blocks for each of the site's cells, the one here that holds it. It has no numbers if they
 *     are the same.
 * @param share the volume of one of the site's cells over that of one here
 */
record Resolution(
    Site site, CellFields cells, double[] fill, BitSet kept, int[] blocks, double share) {
  /** With fewer cells in the body, a layout would have too few members. */
  private static final ByDimension MIN_CELLS = new ByDimension(10000, 14000);

  /** Cells across a typical wall of the body. Fewer would fuse it with the next. */
  private static final double CELLS_PER_WALL = 2.5;

  /** With fewer, the filter would make each member too thick. */
  private static final double CELLS_ACROSS_THICKEST = 5;

  /** From the coarsest that is worth having to the site's own. */
  static List<Resolution> of(Site site) {
    List<Resolution> all = new ArrayList<>();
    all.add(new Resolution(site, site.cells(), site.fill(), site.kept(), new int[0], 1));
    Surface body = site.problem().surface();
    int d = body.dimension();
    double widest = Math.pow(body.volume() / MIN_CELLS.in(d), 1.0 / d);
    widest = Math.min(widest, body.meanThickness() / CELLS_PER_WALL);
    widest = Math.min(widest, site.finishing().thickest() / CELLS_ACROSS_THICKEST);
    for (int factor = 2;
        factor * site.cells().width() <= widest && !all.get(0).startsSolid();
        factor *= 2) {
      all.add(0, coarsened(site, factor));
    }
    return all;
  }

  private static Resolution coarsened(Site site, int factor) {
    CellFields fine = site.cells();
    IntUnaryOperator counts = a -> (fine.grid().cells(a) + factor - 1) / factor;
    double[] origin = fine.grid().node(0);
    for (int a = 0; a < origin.length; a++) {
      int overhang = (counts.applyAsInt(a) * factor - fine.grid().cells(a)) / 2;
      origin[a] -= overhang * fine.width();
    }
    CellFields cells = new CellFields(Grid.even(origin, 0, factor * fine.width(), counts));
    double share = fine.cellVolume() / cells.cellVolume();
    double[] fill = new double[cells.grid().cellCount()];
    double[] kept = new double[fill.length];
    int[] blocks = new int[site.fill().length];
    for (int cell = 0; cell < site.fill().length; cell++) {
      if (site.fill()[cell] > 0) {
        int block = cells.cellAt(fine.centre(cell));
        blocks[cell] = block;
        fill[block] += share * site.fill()[cell];
        kept[block] += site.kept().get(cell) ? share * site.fill()[cell] : 0;
      }
    }
    return new Resolution(
        site, cells, fill, cells.where(cell -> kept[cell] > fill[cell] / 2), blocks, share);
  }

  /**
   * Whether {@link #processProjection} is needed. For a print, {@link #processFilter} alone finds
   * better members.
   */
  boolean usesProjection() {
    return (site.finishing().isDrawn() || !isMapped())
        && site.processProjection().apply(site.fill()) != site.fill();
  }

  /** Whether {@link #processFilter} does anything. */
  boolean isMapped() {
    return site.processFilter().apply(site.fill()).shares() != site.fill();
  }

  /** {@link Site#processProjection} on these cells. */
  double[] processProjection(double[] shares) {
    return mean(site.processProjection().apply(spread(shares)));
  }

  /** {@link Site#processFilter} on these cells. */
  Site.Filtered processFilter(double[] shares) {
    Site.Filtered fine = site.processFilter().apply(spread(shares));
    if (blocks.length == 0) {
      return fine;
    }
    return new Site.Filtered(
        mean(fine.shares()),
        slopes -> {
          double[] pulled =
              fine.pullBack().apply(site.cells().of(cell -> slopes[blocks[cell]] * weight(cell)));
          return sums(cell -> site.fill()[cell] > 0 ? pulled[cell] : 0);
        });
  }

  /** The fraction that one of the site's cells has of the body in its block. */
  private double weight(int cell) {
    return site.fill()[cell] > 0 ? site.fill()[cell] * share / fill[blocks[cell]] : 0;
  }

  private double[] spread(double[] values) {
    return blocks.length == 0
        ? values
        : site.cells().of(cell -> site.fill()[cell] > 0 ? values[blocks[cell]] : 0);
  }

  private double[] mean(double[] fine) {
    return blocks.length == 0 ? fine : sums(cell -> weight(cell) * fine[cell]);
  }

  /** For each block, the sum of a value over the site's cells in it. */
  private double[] sums(IntToDoubleFunction value) {
    double[] sums = new double[fill.length];
    for (int cell = 0; cell < blocks.length; cell++) {
      sums[blocks[cell]] += value.applyAsDouble(cell);
    }
    return sums;
  }

  /**
   * Whether the body is plane and has to leave a mould. It can then have no holes, and is pared
   * down from its outline.
   */
  boolean startsSolid() {
    return cells.grid().dimension() == 2 && usesProjection() && !isMapped();
  }

  /** The values of another resolution's cells, in those of the body here. */
  double[] adopted(Resolution other, double[] values) {
    return other == this
        ? values
        : cells.of(cell -> fill[cell] > 0 ? values[other.cells.cellAt(cells.centre(cell))] : 0);
  }

  BitSet body() {
    return cells.where(cell -> fill[cell] > 0);
  }

  double bodyVolume() {
    return cells.cellVolume() * Arrays.stream(fill).sum();
  }

  double keptVolume() {
    return cells.cellVolume() * kept.stream().mapToDouble(cell -> fill[cell]).sum();
  }
}
