package org.entasis.immersed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;

/**
 * The tensor-product B-spline space on a grid. A node is one B-spline. The nodes of the lattice are
 * numbered with x running fastest, and any {@link HeavisideEnrichment enriched copies} follow them.
 * A vector holds one displacement component after another, padded at both ends so that stencils
 * need no bounds checks. Methods that take a cell also take a {@link PieceConnectivity piece} of
 * one.
 */
public final class SplineSpace {

  /** Padding for SIMD kernels, which read and write whole blocks past the end of a line. */
  private static final int SIMD_PADDING = 80;

  private final Grid grid;
  private final SplineAxis[] axes = new SplineAxis[3];
  private final int[] sizes = new int[3];
  private final int[] cellNodes;
  private final int latticeNodes;
  private final int nodeCount;
  private final PieceConnectivity graph;
  private final HeavisideEnrichment copies;
  private final int margin;

  /** A space with no copies, in which each cell is one piece. */
  public SplineSpace(Grid grid, int degree) {
    this(
        grid,
        degree,
        new PieceConnectivity(grid, cell -> true, new BitSet()),
        HeavisideEnrichment.NONE);
  }

  SplineSpace(Grid grid, int degree, PieceConnectivity graph, HeavisideEnrichment copies) {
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
    margin = SIMD_PADDING + node(0, 1, grid.dimension() - 2);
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

  /** The number of nodes, including copies. */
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

  PieceConnectivity graph() {
    return graph;
  }

  /** The grid cell that contains a piece. */
  public int gridCell(int piece) {
    return graph.gridCell(piece);
  }

  public int[] cellPosition(int cell) {
    return grid.cellPosition(graph.gridCell(cell));
  }

  public int[] piecesOf(int gridCell) {
    return graph.piecesOf(gridCell);
  }

  public boolean usesCopies(int cell) {
    return copies.pieceUsesCopy(cell);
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

  /** The lowest-numbered lattice node whose support contains a cell. */
  public int firstNode(int cell) {
    int gridCell = graph.gridCell(cell);
    int row = gridCell / axes[0].cells();
    return node(gridCell % axes[0].cells(), row % axes[1].cells(), row / axes[1].cells());
  }

  /** The offsets from a cell's {@link #firstNode} to all its lattice nodes. Read-only. */
  public int[] cellNodes() {
    return cellNodes;
  }

  /** As {@link #cellNodes()}, with the copies that a cell uses in place of their originals. */
  public int[] cellNodes(int cell) {
    return copies.pieceUsesCopy(cell) ? copies.offsets(cell) : cellNodes;
  }

  /** Whether a node is one of a cell's. */
  public boolean uses(int cell, int node) {
    int first = firstNode(cell);
    int at = Arrays.binarySearch(cellNodes, original(node) - first);
    return at >= 0 && first + cellNodes(cell)[at] == node;
  }

  /** As {@link #forCellsInSupport}, for every piece of each cell. */
  public void forPiecesInSupport(int node, int extra, IntConsumer action) {
    forCellsInSupport(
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

  /** Visits the cells in a node's support, widened by some extra cells on each side. */
  public void forCellsInSupport(int node, int extra, IntConsumer action) {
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

  /** Cells of the same kind are translates of each other, with the same polynomials. */
  public long cellKind(int[] cell) {
    return axes[0].kind(cell[0])
        + axes[0].kindCount()
            * (axes[1].kind(cell[1]) + (long) axes[1].kindCount() * axes[2].kind(cell[2]));
  }

  /** A point's three reference coordinates in a cell, each from 0 to 1. */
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

  /** The index in a vector of a node's displacement component. */
  public int index(int component, int node) {
    return margin + component * nodeCount + node;
  }

  public double[] newVector() {
    return new double[index(dimension(), margin)];
  }

  /** Transfers an initial guess from a space on the same grid with another enrichment. */
  double[] transferred(SplineSpace other, double[] vector) {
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

  /** A node's Greville point. Any linear field has its value there as its coefficient. */
  double[] grevillePoint(int node) {
    int[] at = nodePosition(node);
    return IntStream.range(0, dimension()).mapToDouble(a -> axes[a].greville(at[a])).toArray();
  }
}
