package org.entasis.immersed;

import java.util.Arrays;

/**
 * Point location: finds the active cell, or piece of one, in which to evaluate the splines at a
 * point. The point may lie on or just outside the boundary.
 */
final class PointLocator {
  /** A point this near a cell face, in cell widths, lies on it up to rounding. */
  private static final double ON_FACE = 1e-10;

  /** In cells: how far a refined level is searched. Its material is beside the parent cell's. */
  private static final int REFINED_REACH = 8;

  private PointLocator() {}

  /** Returns -1 if a refined level has no material near the point. */
  static int find(CutCells cells, double[] given) {
    SplineSpace space = cells.space();
    int gridCell = space.cells().numberOf(space.grid().cellAt(given));
    boolean isBesideGap = gridCell >= 0 && space.isBesideGap(gridCell);
    if (isActive(cells, gridCell) && !isBesideGap && !space.graph().isSplit(gridCell)) {
      return gridCell;
    }
    double[] point = isBesideGap ? cells.withinMaterial(given) : given;
    int cell = nearestActive(cells, point);
    return cell >= 0 && space.graph().isSplit(cell)
        ? cells.nearestPiece(
            space.piecesOf(cell),
            Arrays.copyOf(space.toLocal(space.cellPosition(cell), point), point.length))
        : cell;
  }

  private static boolean isActive(CutCells cells, int cell) {
    return cell >= 0 && cells.isActive(cell);
  }

  private static int nearestActive(CutCells cells, double[] point) {
    SplineSpace space = cells.space();
    int[] at = space.grid().cellAt(point);
    int gridCell = space.cells().numberOf(at);
    int[] best = {isActive(cells, gridCell) ? gridCell : touchingActiveCell(cells, at, point)};
    double[] least = {Double.POSITIVE_INFINITY};
    int furthest = space.isWhole() ? 2 * cells.count() : REFINED_REACH;
    for (int reach = 1; best[0] < 0 && reach <= furthest; reach *= 2) {
      space.forCellsUnder(
          at,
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
    return best[0] < 0 && space.isWhole() ? gridCell : best[0];
  }

  /** An active neighbour whose face, edge or corner the point lies on, or -1. */
  private static int touchingActiveCell(CutCells cells, int[] at, double[] point) {
    int[] low = at.clone();
    int[] high = at.clone();
    double[] local = cells.space().toLocal(at, point);
    for (int a = 0; a < point.length; a++) {
      low[a] -= low[a] > 0 && Math.abs(local[a]) < ON_FACE ? 1 : 0;
      high[a] +=
          high[a] + 1 < cells.space().grid().cells(a) && Math.abs(local[a] - 1) < ON_FACE ? 1 : 0;
    }
    int[] first = {-1};
    cells
        .space()
        .cells()
        .forEachWithin(
            low, high, cell -> first[0] = first[0] < 0 && cells.isActive(cell) ? cell : first[0]);
    return first[0];
  }

  private static double squaredDistance(SplineSpace space, int cell, double[] point) {
    double sum = 0;
    for (double t : space.toLocal(space.cellPosition(cell), point)) {
      double outside = Math.max(0, Math.max(-t, t - 1));
      sum += outside * outside;
    }
    return sum;
  }
}
