package org.entasis.immersed;

import java.util.Arrays;
import org.entasis.geometry.Grid;

/**
 * Point location: finds the active cell, or piece of one, in which to evaluate the splines at a
 * point. The point may lie on or just outside the boundary.
 */
final class PointLocator {
  /** A point this near a cell face, in cell widths, lies on it up to rounding. */
  private static final double ON_FACE = 1e-10;

  private PointLocator() {}

  static int find(CutCells cells, double[] given) {
    SplineSpace space = cells.space();
    int gridCell = cellAt(space.grid(), given);
    if (cells.isActive(gridCell)
        && !space.isBesideGap(gridCell)
        && !space.graph().isSplit(gridCell)) {
      return gridCell;
    }
    double[] point = space.isBesideGap(gridCell) ? cells.withinMaterial(given) : given;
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
    int gridCell = cellAt(space.grid(), point);
    int[] best = {cells.isActive(gridCell) ? gridCell : touchingActiveCell(cells, gridCell, point)};
    double[] least = {Double.POSITIVE_INFINITY};
    for (int reach = 1; best[0] < 0 && reach < 2 * cells.count(); reach *= 2) {
      space.forCellsInSupport(
          space.firstNode(gridCell),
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
    return best[0] < 0 ? gridCell : best[0];
  }

  /** An active neighbour whose face, edge or corner the point lies on, or -1. */
  private static int touchingActiveCell(CutCells cells, int gridCell, double[] point) {
    Grid grid = cells.space().grid();
    int[] low = grid.cellPosition(gridCell);
    int[] high = low.clone();
    double[] local = cells.space().toLocal(low, point);
    for (int a = 0; a < point.length; a++) {
      low[a] -= low[a] > 0 && Math.abs(local[a]) < ON_FACE ? 1 : 0;
      high[a] += high[a] + 1 < grid.cells(a) && Math.abs(local[a] - 1) < ON_FACE ? 1 : 0;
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
