package org.entasis.immersed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.IndexSet;
import org.entasis.geometry.Scalars;

/**
 * The tensor-product B-splines on a grid, or on some of its cells. A node is one B-spline. The
 * nodes of the lattice are numbered with x running fastest, and any {@link HeavisideEnrichment
 * enriched copies} follow them. A vector holds one displacement component after another, padded at
 * both ends so that stencils need no bounds checks. Methods that take a cell also take a {@link
 * PieceConnectivity piece} of one.
 */
public final class SplineSpace {

  /** Padding for SIMD kernels, which read and write whole blocks past the end of a line. */
  private static final int SIMD_PADDING = 80;

  private final Grid grid;
  private final SplineAxis[] axes;
  private final int[] sizes;
  private final IndexSet cells;
  private final IndexSet nodes;

  /** On a whole grid, the offsets that all cells share. Otherwise those of each cell. */
  private final int[][] latticeOffsets;

  /** Empty on a whole grid. */
  private final int[] firstNodes;

  private final int latticeNodes;
  private final int nodeCount;
  private final PieceConnectivity graph;
  private final HeavisideEnrichment copies;
  private final int margin;

  /** A space with no copies, in which each cell is one piece. */
  public SplineSpace(Grid grid, int degree) {
    this(grid, IndexSet.whole(grid.cellCounts()), degree);
  }

  SplineSpace(Grid grid, IndexSet cells, int degree) {
    this.grid = grid;
    this.cells = cells;
    graph = new PieceConnectivity(cells, grid.dimension(), cell -> true, new BitSet());
    copies = HeavisideEnrichment.NONE;
    axes = new SplineAxis[3];
    Arrays.setAll(
        axes,
        a ->
            a < grid.dimension()
                ? new SplineAxis(grid.lines()[a], degree)
                : new SplineAxis(new double[] {0, 1}, 0));
    sizes = Arrays.stream(axes).mapToInt(SplineAxis::size).toArray();
    nodes = cells.dilated(0, degree, sizes);
    firstNodes = new int[cells.isWhole() ? 0 : cells.count()];
    Arrays.setAll(firstNodes, cell -> nodes.numberOf(cells.position(cell)));
    latticeOffsets = new int[Math.max(1, firstNodes.length)][];
    for (int cell = 0; cell < latticeOffsets.length; cell++) {
      int[] own = offsetsAt(nodes, cells.position(cell), degree + 1, axes[2].degree() + 1);
      latticeOffsets[cell] =
          cell > 0 && Arrays.equals(own, latticeOffsets[cell - 1]) ? latticeOffsets[cell - 1] : own;
    }
    latticeNodes = nodes.count();
    nodeCount = latticeNodes;
    margin = SIMD_PADDING + (cells.isWhole() ? node(0, 1, grid.dimension() - 2) : 0);
  }

  /** A lattice with copies. */
  SplineSpace(SplineSpace lattice, PieceConnectivity graph, HeavisideEnrichment copies) {
    this.graph = graph;
    this.copies = copies;
    grid = lattice.grid;
    cells = lattice.cells;
    axes = lattice.axes;
    sizes = lattice.sizes;
    nodes = lattice.nodes;
    firstNodes = lattice.firstNodes;
    latticeOffsets = lattice.latticeOffsets;
    latticeNodes = lattice.latticeNodes;
    nodeCount = latticeNodes + copies.count();
    margin = lattice.margin;
  }

  private static int[] offsetsAt(IndexSet nodes, int[] cell, int side, int layers) {
    int first = nodes.numberOf(cell);
    int[] offsets = new int[side * side * layers];
    for (int n = 0; n < offsets.length; n++) {
      offsets[n] =
          n % side > 0
              ? offsets[n - 1] + 1
              : nodes.numberOf(cell[0], cell[1] + n / side % side, cell[2] + n / side / side)
                  - first;
    }
    return offsets;
  }

  /** The cells that the space is defined on. Their numbers are those of this set. */
  public IndexSet cells() {
    return cells;
  }

  /** The nodes of the lattice, which are those of the cells. */
  public IndexSet nodes() {
    return nodes;
  }

  /** Whether the space has every cell of its grid, so that its nodes lie on complete lines. */
  public boolean isWhole() {
    return cells.isWhole();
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
    return cells.position(graph.gridCell(cell));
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

  /** A node's number, or the difference of two, in a space that is whole. */
  public int node(int i, int j, int k) {
    return i + size(0) * (j + size(1) * k);
  }

  public int[] nodePosition(int node) {
    return nodes.position(original(node));
  }

  /** The lowest-numbered lattice node whose support contains a cell. */
  public int firstNode(int cell) {
    int gridCell = graph.gridCell(cell);
    if (!isWhole()) {
      return firstNodes[gridCell];
    }
    int row = gridCell / axes[0].cells();
    return node(gridCell % axes[0].cells(), row % axes[1].cells(), row / axes[1].cells());
  }

  /** The offsets from a cell's {@link #firstNode} to all its lattice nodes. Read-only. */
  public int[] latticeOffsets(int cell) {
    return latticeOffsets[isWhole() ? 0 : graph.gridCell(cell)];
  }

  public int nodesPerCell() {
    return latticeOffsets[0].length;
  }

  /** As {@link #latticeOffsets}, with the copies that a cell uses in place of their originals. */
  public int[] cellNodes(int cell) {
    return copies.pieceUsesCopy(cell) ? copies.offsets(cell) : latticeOffsets(cell);
  }

  /** Whether a node is one of a cell's. */
  public boolean uses(int cell, int node) {
    int first = firstNode(cell);
    int at = Arrays.binarySearch(latticeOffsets(cell), original(node) - first);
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
    forCellsUnder(nodePosition(node), extra, action);
  }

  /** The same for a node's position, where the space need not have one. */
  void forCellsUnder(int[] at, int extra, IntConsumer action) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < 3; a++) {
      low[a] = axes[a].firstCell(at[a] - extra);
      high[a] = axes[a].lastCell(at[a] + extra);
    }
    cells.forEachWithin(low, high, action);
  }

  /** The weight of each of a cell's B-splines in the coefficient of a node of a finer space. */
  public double[] insertionWeights(int cell, SplineSpace fine, int node) {
    int[] position = fine.nodePosition(node);
    int[] at = cellPosition(cell);
    double[][] along = new double[3][];
    Arrays.setAll(along, a -> axes[a].coefficientsAt(at[a], fine.axis(a), position[a]));
    double[] weights = new double[nodesPerCell()];
    CellGaussPoints.addProduct(weights, 1, along[0], along[1], along[2]);
    return weights;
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

  int vectorLength() {
    return index(dimension(), margin);
  }

  public double[] newVector() {
    return new double[vectorLength()];
  }

  /** The point of a cell that is nearest to a given one. */
  double[] clamped(int cell, double[] point) {
    int[] at = cellPosition(cell);
    double[] nearest = new double[point.length];
    for (int a = 0; a < point.length; a++) {
      nearest[a] = Scalars.clamp(point[a], axes[a].line(at[a]), axes[a].line(at[a] + 1));
    }
    return nearest;
  }

  /** A node's Greville point. Any linear field has its value there as its coefficient. */
  double[] grevillePoint(int node) {
    int[] at = nodePosition(node);
    return IntStream.range(0, dimension()).mapToDouble(a -> axes[a].greville(at[a])).toArray();
  }
}
