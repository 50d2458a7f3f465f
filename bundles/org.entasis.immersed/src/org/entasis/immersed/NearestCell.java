package org.entasis.immersed;

import org.entasis.geometry.Grid;

/** Finds the cell whose polynomials hold at a point, which may be on or beyond the surface. */
final class NearestCell {
  private NearestCell() {}

  static int[] find(CutCells cells, double[] point) {
    SplineSpace space = cells.space();
    Grid grid = space.grid();
    int[] at = new int[3];
    for (int a = 0; a < point.length; a++) {
      at[a] = grid.cellAt(a, point[a]);
    }
    int home = grid.cellIndex(at[0], at[1], at[2]);
    int[] best = {cells.isActive(home) ? home : -1};
    double[] least = {Double.POSITIVE_INFINITY};
    for (int reach = 1; best[0] < 0 && reach < 2 * cells.count(); reach *= 2) {
      space.forCellsUnder(
          space.firstNode(home),
          reach,
          cell -> {
            double distance =
                cells.isActive(cell)
                    ? squaredDistance(space, cell, point)
                    : Double.POSITIVE_INFINITY;
            if (distance < least[0]) {
              least[0] = distance;
              best[0] = cell;
            }
          });
    }
    return best[0] < 0 ? at : grid.cellPosition(best[0]);
  }

  private static double squaredDistance(SplineSpace space, int cell, double[] point) {
    double sum = 0;
    for (double t : space.toLocal(space.grid().cellPosition(cell), point)) {
      double outside = Math.max(0, Math.max(-t, t - 1));
      sum += outside * outside;
    }
    return sum;
  }
}
