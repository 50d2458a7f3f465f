package org.entasis.analysis.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;

/** The default size of a cell, and coarser samples of a grid. */
public final class Grids {

  /** Cells in the material of a plane body. They solve in a fraction of a second. */
  private static final int PLANE_CELLS = 10_000;

  /** Cells in the material of a solid. They solve in about a second. */
  private static final int SOLID_CELLS = 40_000;

  /** The most cells in the box around a plane body. Empty cells take memory too. */
  private static final int MAX_PLANE_CELLS = 400_000;

  /** The most cells in the box around a solid, which then needs about a gigabyte. */
  private static final int MAX_SOLID_CELLS = 1_000_000;

  /** The factor by which thin walls may shrink a plane cell. It takes 16 times the cells. */
  private static final double MAX_PLANE_REFINEMENT = 4;

  /** The factor by which thin walls may shrink a solid's cell. It takes 3.4 times the cells. */
  private static final double MAX_SOLID_REFINEMENT = 1.5;

  /** Cells across a typical wall, whose thickness is taken as twice the volume over the area. */
  private static final int CELLS_PER_WALL = 3;

  /** Refinement starts from about so many cells with material, which solve in under a second. */
  private static final int COARSEST_CELLS = 8000;

  /** Cells that are more times the usual size would be refined nearly everywhere. */
  private static final double MAX_COARSENING = 4;

  private Grids() {}

  /** Every nth line of a grid, so that it has about so many nodes at most. */
  public static Grid thinned(Grid grid, int mostNodes) {
    int stride =
        (int) Math.ceil(Math.pow((double) grid.nodeCount() / mostNodes, 1.0 / grid.dimension()));
    return new Grid(
        Arrays.stream(grid.lines())
            .map(
                lines ->
                    IntStream.range(0, lines.length)
                        .filter(i -> i % stride == 0 || i == lines.length - 1)
                        .mapToDouble(i -> lines[i])
                        .toArray())
            .toArray(double[][]::new));
  }

  /** A fixed number of cells in the material, or more if its walls are thin, within a limit. */
  static double defaultCell(Surface body) {
    int d = body.dimension();
    Box bounds = body.bounds();
    double box = bounds.volume();
    double usual = Math.pow(body.volume() / (d == 2 ? PLANE_CELLS : SOLID_CELLS), 1.0 / d);
    double wall = body.meanThickness();
    double finest =
        Math.max(
            Math.pow(box / (d == 2 ? MAX_PLANE_CELLS : MAX_SOLID_CELLS), 1.0 / d),
            usual / (d == 2 ? MAX_PLANE_REFINEMENT : MAX_SOLID_REFINEMENT));
    return rounded(Scalars.clamp(wall / CELLS_PER_WALL, finest, usual), RoundingMode.HALF_UP);
  }

  /**
   * The cell from which a solid is refined, where the study gives none. It is at least a usual one.
   */
  public static double coarsestCell(Surface body, double usual) {
    double cell = usual;
    while (cell < MAX_COARSENING * usual
        && body.volume() / Math.pow(cell, 3) + body.measure() / (cell * cell) > COARSEST_CELLS) {
      cell *= 1.05;
    }
    return rounded(cell, RoundingMode.HALF_UP);
  }

  /** To two digits, so that a user can read it and type it. */
  public static double rounded(double length, RoundingMode mode) {
    return new BigDecimal(length * (1 + 1e-9)).round(new MathContext(2, mode)).doubleValue();
  }
}
