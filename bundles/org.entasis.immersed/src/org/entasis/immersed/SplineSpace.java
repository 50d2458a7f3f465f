package org.entasis.immersed;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.entasis.geometry.Grid;

/**
 * Tensor-product B-splines on a grid, numbered as nodes with x running fastest. A vector holds one
 * component after another, with room at both ends so that stencils need no tests at the rim.
 */
public final class SplineSpace {
  private static final int SLACK = 80;

  private final Grid grid;
  private final SplineAxis[] axes = new SplineAxis[3];
  private final int[] sizes = new int[3];
  private final int[] cellNodes;
  private final int nodeCount;
  private final int margin;

  public SplineSpace(Grid grid, int degree) {
    this.grid = grid;
    Arrays.setAll(
        axes,
        a ->
            a < grid.dimension()
                ? new SplineAxis(grid.lines()[a], degree)
                : new SplineAxis(new double[] {0, 1}, 0));
    Arrays.setAll(sizes, a -> axes[a].size());
    int side = degree + 1;
    cellNodes = new int[side * side * (axes[2].degree() + 1)];
    Arrays.setAll(cellNodes, n -> node(n % side, n / side % side, n / side / side));
    nodeCount = Math.multiplyExact(size(0) * size(1), size(2));
    margin = SLACK + node(0, 1, grid.dimension() - 2);
  }

  public Grid grid() {
    return grid;
  }

  public int dimension() {
    return grid.dimension();
  }

  public int degree() {
    return axes[0].degree();
  }

  public SplineAxis axis(int axis) {
    return axes[axis];
  }

  public int size(int axis) {
    return sizes[axis];
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int node(int i, int j, int k) {
    return i + size(0) * (j + size(1) * k);
  }

  public int[] nodePosition(int node) {
    return new int[] {node % size(0), node / size(0) % size(1), node / size(0) / size(1)};
  }

  /** The first of a cell's nodes. */
  public int firstNode(int cell) {
    int row = cell / axes[0].cells();
    return node(cell % axes[0].cells(), row % axes[1].cells(), row / axes[1].cells());
  }

  /** What to add to a cell's first node to get each of its nodes. Nobody may change the array. */
  public int[] cellNodes() {
    return cellNodes;
  }

  /** Visits the cells under a node's function, and those up to a margin further out. */
  public void forCellsUnder(int node, int extra, IntConsumer action) {
    int[] at = nodePosition(node);
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < 3; a++) {
      low[a] = axes[a].firstCell(at[a] - extra);
      high[a] = axes[a].lastCell(at[a] + extra);
    }
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        int row = grid.cellIndex(0, j, k);
        for (int i = low[0]; i <= high[0]; i++) {
          action.accept(row + i);
        }
      }
    }
  }

  public double cellVolume(int[] cell) {
    return axes[0].width(cell[0]) * axes[1].width(cell[1]) * axes[2].width(cell[2]);
  }

  /** Cells with the same number here differ only by a shift. */
  public long cellKind(int[] cell) {
    return axes[0].kind(cell[0])
        + axes[0].kindCount()
            * (axes[1].kind(cell[1]) + (long) axes[1].kindCount() * axes[2].kind(cell[2]));
  }

  /** A point's place in a cell, from 0 to 1 along each of three axes. */
  double[] toLocal(int[] cell, double[] point) {
    double[] local = new double[3];
    for (int a = 0; a < point.length; a++) {
      local[a] = (point[a] - axes[a].line(cell[a])) / grid.width(a, cell[a]);
    }
    return local;
  }

  /** Where a component of a node is in a vector. */
  public int index(int component, int node) {
    return margin + component * nodeCount + node;
  }

  public double[] newVector() {
    return new double[index(dimension(), margin)];
  }
}
