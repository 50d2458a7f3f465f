package org.entasis.immersed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;

/**
 * Tensor-product B-splines on a grid. The lattice's nodes are numbered with x running fastest, and
 * any {@link NodeCopies} follow them. A vector holds one component after another, with room at both
 * ends so that stencils need no tests at the rim. Where a method takes a cell, it may be any piece
 * of one.
 */
public final class SplineSpace {
  private static final int SLACK = 80;

  private final Grid grid;
  private final SplineAxis[] axes = new SplineAxis[3];
  private final int[] sizes = new int[3];
  private final int[] cellNodes;
  private final int latticeNodes;
  private final int nodeCount;
  private final CellGraph graph;
  private final NodeCopies copies;
  private final int margin;

  /** A space with no copies, in which each cell is one piece. */
  public SplineSpace(Grid grid, int degree) {
    this(grid, degree, new CellGraph(grid, cell -> true, new BitSet()), NodeCopies.NONE);
  }

  SplineSpace(Grid grid, int degree, CellGraph graph, NodeCopies copies) {
    this.grid = grid;
    this.graph = graph;
    this.copies = copies;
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
    latticeNodes = Math.multiplyExact(size(0) * size(1), size(2));
    nodeCount = latticeNodes + copies.count();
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

  /** With the copies. */
  public int nodeCount() {
    return nodeCount;
  }

  /** How many nodes are not copies. */
  public int latticeNodes() {
    return latticeNodes;
  }

  /** The node of the lattice that a node is, or is a copy of. */
  public int original(int node) {
    return node < latticeNodes ? node : copies.original(node - latticeNodes);
  }

  CellGraph graph() {
    return graph;
  }

  /** The cell of the grid that a piece is in. */
  public int home(int piece) {
    return graph.home(piece);
  }

  public int[] cellPosition(int cell) {
    return grid.cellPosition(graph.home(cell));
  }

  public int[] piecesOf(int gridCell) {
    return graph.piecesOf(gridCell);
  }

  public boolean usesCopies(int cell) {
    return copies.isUsedBy(cell);
  }

  boolean isBesideGap(int gridCell) {
    return copies.isBesideGap(gridCell);
  }

  public int node(int i, int j, int k) {
    return i + size(0) * (j + size(1) * k);
  }

  public int[] nodePosition(int node) {
    int own = original(node);
    return new int[] {own % size(0), own / size(0) % size(1), own / size(0) / size(1)};
  }

  /** The first of the lattice's nodes over a cell. */
  public int firstNode(int cell) {
    int home = graph.home(cell);
    int row = home / axes[0].cells();
    return node(home % axes[0].cells(), row % axes[1].cells(), row / axes[1].cells());
  }

  /**
   * What to add to a cell's first node to get each of the lattice's nodes over it. Nobody may
   * change the array.
   */
  public int[] cellNodes() {
    return cellNodes;
  }

  /** As {@link #cellNodes()}, with the copies that a cell uses in place of their originals. */
  public int[] cellNodes(int cell) {
    return copies.isUsedBy(cell) ? copies.offsets(cell) : cellNodes;
  }

  /** Whether a node is one of a cell's. */
  public boolean uses(int cell, int node) {
    int first = firstNode(cell);
    int at = Arrays.binarySearch(cellNodes, original(node) - first);
    return at >= 0 && first + cellNodes(cell)[at] == node;
  }

  /** As {@link #forCellsUnder}, for every piece of each cell. */
  public void forPiecesUnder(int node, int extra, IntConsumer action) {
    forCellsUnder(
        node,
        extra,
        cell -> {
          if (graph.isSplit(cell)) {
            Arrays.stream(graph.piecesOf(cell)).forEach(action);
          } else {
            action.accept(cell);
          }
        });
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

  /** The inverse of {@link #toLocal}. */
  double[] toPoint(int[] cell, double[] local) {
    double[] point = new double[dimension()];
    for (int a = 0; a < point.length; a++) {
      point[a] = axes[a].line(cell[a]) + local[a] * grid.width(a, cell[a]);
    }
    return point;
  }

  /** Where a component of a node is in a vector. */
  public int index(int component, int node) {
    return margin + component * nodeCount + node;
  }

  public double[] newVector() {
    return new double[index(dimension(), margin)];
  }

  /** A vector of another space on the same grid, as a first guess in this one. */
  double[] adopted(SplineSpace other, double[] vector) {
    double[] own = newVector();
    Map<Integer, Integer> known = new HashMap<>();
    IntStream.range(other.latticeNodes, other.nodeCount)
        .forEach(copy -> known.putIfAbsent(other.original(copy), copy));
    for (int c = 0; c < dimension(); c++) {
      System.arraycopy(vector, other.index(c, 0), own, index(c, 0), latticeNodes);
      for (int copy = latticeNodes; copy < nodeCount; copy++) {
        own[index(c, copy)] =
            vector[other.index(c, known.getOrDefault(original(copy), original(copy)))];
      }
    }
    return own;
  }

  /** Where a node's coefficient is the value of any linear field. */
  double[] grevillePoint(int node) {
    int[] at = nodePosition(node);
    return IntStream.range(0, dimension()).mapToDouble(a -> axes[a].greville(at[a])).toArray();
  }
}
