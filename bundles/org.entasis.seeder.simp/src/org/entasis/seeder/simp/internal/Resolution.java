package org.entasis.seeder.simp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.seeder.Site;

/**
 * A site's cells, or larger ones that each hold a block of them. The filter's radius is in cells,
 * so larger ones find a few stout members cheaply, and smaller ones then make them crisp.
 *
 * @param fill the share of each cell that is in the body
 */
record Resolution(Site site, CellFields cells, double[] fill, BitSet kept) {
  /** In 2D and 3D: with fewer cells in the body, a layout would have too few members. */
  private static final double[] FEWEST_CELLS = {10000, 14000};

  /** Cells across a typical wall of the body. Fewer would fuse it with the next. */
  private static final double CELLS_PER_WALL = 2.5;

  /** From the coarsest that is worth having to the site's own. */
  static List<Resolution> of(Site site) {
    List<Resolution> all =
        new ArrayList<>(List.of(new Resolution(site, site.cells(), site.fill(), site.kept())));
    Surface body = site.problem().surface();
    int d = body.dimension();
    double widest =
        Math.min(
            Math.pow(body.volume() / FEWEST_CELLS[d - 2], 1.0 / d),
            2 * body.volume() / body.measure() / CELLS_PER_WALL);
    for (int factor = 2;
        factor * site.cells().width() <= widest && !all.get(0).hasRules();
        factor *= 2) {
      all.add(0, coarsened(site, factor));
    }
    return all;
  }

  private static Resolution coarsened(Site site, int factor) {
    CellFields fine = site.cells();
    double[][] lines = new double[fine.grid().dimension()][];
    for (int a = 0; a < lines.length; a++) {
      int count = (fine.grid().cells(a) + factor - 1) / factor;
      int overhang = (count * factor - fine.grid().cells(a)) / 2;
      double first = fine.grid().lines()[a][0] - overhang * fine.width();
      lines[a] =
          IntStream.rangeClosed(0, count)
              .mapToDouble(i -> first + i * factor * fine.width())
              .toArray();
    }
    CellFields cells = new CellFields(new Grid(lines));
    double share = fine.cellVolume() / cells.cellVolume();
    double[] fill = new double[cells.grid().cellCount()];
    double[] kept = new double[fill.length];
    for (int cell = 0; cell < site.fill().length; cell++) {
      if (site.fill()[cell] > 0) {
        int block = cells.cellAt(fine.centre(cell));
        fill[block] += share * site.fill()[cell];
        kept[block] += site.kept().get(cell) ? share * site.fill()[cell] : 0;
      }
    }
    return new Resolution(site, cells, fill, cells.where(cell -> kept[cell] > fill[cell] / 2));
  }

  /** Whether manufacturing limits act. They work on all of the site's own cells. */
  boolean hasRules() {
    return cells == site.cells() && site.makeable().apply(fill) != fill;
  }

  /**
   * Whether the body is plane and has to leave a mould. It can then have no holes, and is pared
   * down from its outline.
   */
  boolean isPared() {
    return cells.grid().dimension() == 2
        && hasRules()
        && site.standing().apply(fill).shares() == fill;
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
