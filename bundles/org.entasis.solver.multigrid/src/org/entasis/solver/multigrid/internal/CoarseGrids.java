package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.entasis.geometry.Grid;

/**
 * Semi-coarsening for multigrid. Pairs of narrow cells are merged first, so that anisotropic cells
 * become more nearly cubic.
 */
final class CoarseGrids {
  private CoarseGrids() {}

  /** A grid with at most two thirds of the cells. The given one must have more than one cell. */
  static Grid of(Grid grid) {
    for (double widest = 3 * grid.smallestWidth(); ; widest *= 1.5) {
      double limit = widest;
      Grid coarse =
          new Grid(
              Arrays.stream(grid.lines())
                  .map(lines -> merged(lines, limit))
                  .toArray(double[][]::new));
      if (coarse.cellCount() <= 0.67 * grid.cellCount()) {
        return coarse;
      }
    }
  }

  private static double[] merged(double[] lines, double widest) {
    DoubleStream.Builder kept = DoubleStream.builder();
    for (int i = 0;
        i < lines.length;
        i += i + 2 < lines.length && lines[i + 2] - lines[i] <= 1.001 * widest ? 2 : 1) {
      kept.add(lines[i]);
    }
    return kept.build().toArray();
  }
}
