package org.entasis.analysis.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;

/** Turns a study's grid settings into a lattice. */
public final class Grids {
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
    double box = IntStream.range(0, d).mapToDouble(bounds::extent).reduce(1, (a, b) -> a * b);
    double usual = Math.pow(body.volume() / (d == 2 ? 10_000 : 40_000), 1.0 / d);
    double wall = 2 * body.volume() / body.measure();
    double finest =
        Math.max(
            Math.pow(box / (d == 2 ? 400_000 : 1_000_000), 1.0 / d), usual / (d == 2 ? 4 : 1.5));
    return rounded(Math.max(finest, Math.min(usual, wall / 3)), RoundingMode.HALF_UP);
  }

  public static double rounded(double length, RoundingMode mode) {
    return new BigDecimal(length * (1 + 1e-9)).round(new MathContext(2, mode)).doubleValue();
  }
}
