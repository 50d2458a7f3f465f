package org.entasis.immersed;

import java.util.Arrays;
import org.entasis.geometry.Grid;

/** Finds the cell whose polynomials hold at a point, which may be on or beyond the surface. */
final class NearestCell {
  /** In cells: no more than rounding leaves between a face and the wall that it lies in. */
  private static final double ON_WALL = 1e-10;

  private NearestCell() {}

  static int find(CutCells cells, double[] given) {
    SplineSpace space = cells.space();
    int home = cellAt(space.grid(), given);
    if (cells.isActive(home) && !space.isBesideGap(home) && !space.graph().isSplit(home)) {
      return home;
    }
    double[] point = space.isBesideGap(home) ? cells.withinMaterial(given) : given;
    int cell = nearestActive(cells, point);
    return space.graph().isSplit(cell)
        ? cells.nearestPiece(
            space.piecesOf(cell),
            Arrays.copyOf(space.toLocal(space.cellPosition(cell), point), point.length))
        : cell;
  }

  private static int cellAt(Grid grid, double[] point) {
    return grid.cellIndex(
        grid.cellAt(0, point[0]),
        grid.cellAt(1, point[1]),
        point.length == 2 ? 0 : grid.cellAt(2, point[2]));
  }

  private static int nearestActive(CutCells cells, double[] point) {
    SplineSpace space = cells.space();
    int home = cellAt(space.grid(), point);
    int[] best = {cells.isActive(home) ? home : activeAcrossWalls(cells, home, point)};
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
    return best[0] < 0 ? home : best[0];
  }

  /** A point of a face in a grid plane is on the wall of its cell. It is -1 for any other. */
  private static int activeAcrossWalls(CutCells cells, int home, double[] point) {
    Grid grid = cells.space().grid();
    int[] low = grid.cellPosition(home);
    int[] high = low.clone();
    double[] local = cells.space().toLocal(low, point);
    for (int a = 0; a < point.length; a++) {
      low[a] -= low[a] > 0 && Math.abs(local[a]) < ON_WALL ? 1 : 0;
      high[a] += high[a] + 1 < grid.cells(a) && Math.abs(local[a] - 1) < ON_WALL ? 1 : 0;
    }
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        for (int i = low[0]; i <= high[0]; i++) {
          if (cells.isActive(grid.cellIndex(i, j, k))) {
            return grid.cellIndex(i, j, k);
          }
        }
      }
    }
    return -1;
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
