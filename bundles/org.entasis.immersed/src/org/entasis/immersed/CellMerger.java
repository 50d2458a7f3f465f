package org.entasis.immersed;

import org.entasis.geometry.Vectors;

/** Carries weights from cells to the cells of a coarser grid that hold them. Nothing is lost. */
final class CellMerger {
  private final SplineSpace fine;
  private final SplineSpace coarse;
  private final CellPoints points;
  private final int[][] parents = new int[3][];
  private final int[][] firstChildren = new int[3][];

  /** By axis, fine cell and fine point: the parent's Lagrange polynomials there. */
  private final double[][][][] lagrange = new double[3][][][];

  CellMerger(SplineSpace fine, SplineSpace coarse, CellPoints points) {
    this.fine = fine;
    this.coarse = coarse;
    this.points = points;
    for (int a = 0; a < 3; a++) {
      SplineAxis small = fine.axis(a);
      SplineAxis large = coarse.axis(a);
      parents[a] = new int[small.cells()];
      firstChildren[a] = new int[large.cells() + 1];
      lagrange[a] = new double[small.cells()][points.side(a)][];
      for (int cell = 0, parent = 0; cell < small.cells(); cell++) {
        parent += small.line(cell) >= large.line(parent + 1) ? 1 : 0;
        parents[a][cell] = parent;
        firstChildren[a][parent + 1] = cell + 1;
        for (int q = 0; q < points.side(a); q++) {
          double offset =
              small.line(cell)
                  - large.line(parent)
                  + points.rule(a).points()[q] * small.width(cell);
          lagrange[a][cell][q] = points.lagrange(a, offset / large.width(parent));
        }
      }
    }
  }

  SplineSpace coarse() {
    return coarse;
  }

  int parent(int child) {
    int[] at = fine.grid().cellPosition(child);
    return coarse.grid().cellIndex(parents[0][at[0]], parents[1][at[1]], parents[2][at[2]]);
  }

  int[] children(int parent) {
    int[] at = coarse.grid().cellPosition(parent);
    int[] counts = new int[3];
    for (int a = 0; a < 3; a++) {
      counts[a] = firstChildren[a][at[a] + 1] - firstChildren[a][at[a]];
      at[a] = firstChildren[a][at[a]];
    }
    int[] children = new int[counts[0] * counts[1] * counts[2]];
    for (int n = 0; n < children.length; n++) {
      children[n] =
          fine.grid()
              .cellIndex(
                  at[0] + n % counts[0],
                  at[1] + n / counts[0] % counts[1],
                  at[2] + n / counts[0] / counts[1]);
    }
    return children;
  }

  double volumeShare(int child) {
    return fine.cellVolume(fine.grid().cellPosition(child))
        / coarse.cellVolume(coarse.grid().cellPosition(parent(child)));
  }

  /** Adds a multiple of a child's weights to its parent's. */
  void add(double[] sum, double factor, int child, double[] weights) {
    int[] at = fine.grid().cellPosition(child);
    double[] current = weights;
    // Each pass takes the fastest axis and makes it the slowest, so three restore the order.
    for (int a = 0; a < 3; a++) {
      int side = points.side(a);
      int rest = current.length / side;
      double[] next = new double[current.length];
      for (int r = 0; r < rest; r++) {
        for (int q = 0; q < side; q++) {
          double[] shares = lagrange[a][at[a]][q];
          double weight = current[r * side + q];
          for (int s = 0; s < side; s++) {
            next[s * rest + r] += weight * shares[s];
          }
        }
      }
      current = next;
    }
    Vectors.addAt(sum, 0, factor, current);
  }
}
