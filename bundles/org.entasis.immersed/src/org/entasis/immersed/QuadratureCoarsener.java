package org.entasis.immersed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;

/**
 * Transfers quadrature weights from fine cells to the coarse cells that contain them. The transfer
 * is exact, so coarse matrices are Galerkin products without being formed as such.
 */
final class QuadratureCoarsener {
  private final SplineSpace fine;
  private final SplineSpace coarse;
  private final CellGaussPoints points;

  /** Holds only the pieces of coarse cells that are split by a gap. */
  private final Map<Integer, int[]> childrenOfPiece = new HashMap<>();

  private final Map<Integer, Integer> pieceOfChild = new HashMap<>();

  private final int[][] parents = new int[3][];
  private final int[][] firstChildren = new int[3][];

  /** Per axis and fine cell: entry (s, q) is the parent's Lagrange polynomial s at fine point q. */
  private final double[][][] lagrange = new double[3][][];

  QuadratureCoarsener(SplineSpace fine, SplineSpace coarse, CellGaussPoints points) {
    this.fine = fine;
    this.coarse = coarse;
    this.points = points;
    for (int a = 0; a < 3; a++) {
      SplineAxis fineAxis = fine.axis(a);
      SplineAxis coarseAxis = coarse.axis(a);
      parents[a] = new int[fineAxis.cells()];
      firstChildren[a] = new int[coarseAxis.cells() + 1];
      lagrange[a] = new double[fineAxis.cells()][points.side(a) * points.side(a)];
      for (int cell = 0, parent = 0; cell < fineAxis.cells(); cell++) {
        parent += fineAxis.line(cell) >= coarseAxis.line(parent + 1) ? 1 : 0;
        parents[a][cell] = parent;
        firstChildren[a][parent + 1] = cell + 1;
        for (int q = 0; q < points.side(a); q++) {
          double offset =
              fineAxis.line(cell)
                  - coarseAxis.line(parent)
                  + points.rule(a).points()[q] * fineAxis.width(cell);
          double[] values = points.lagrange(a, offset / coarseAxis.width(parent));
          for (int s = 0; s < values.length; s++) {
            lagrange[a][cell][s * values.length + q] = values[s];
          }
        }
      }
    }
  }

  SplineSpace coarse() {
    return coarse;
  }

  /** The coarse piece that holds a fine one. */
  int parent(int child) {
    Integer piece = pieceOfChild.get(child);
    return piece != null ? piece : parentCell(child);
  }

  private int parentCell(int child) {
    int[] at = fine.cellPosition(child);
    return coarse.grid().cellIndex(parents[0][at[0]], parents[1][at[1]], parents[2][at[2]]);
  }

  /** The fine pieces in a coarse one, which may include empty cells. */
  int[] children(int parent) {
    int[] listed = childrenOfPiece.get(parent);
    if (listed != null) {
      return listed;
    }
    int[] cells = childCells(parent);
    return fine.graph().count() == fine.grid().cellCount()
        ? cells
        : Arrays.stream(cells).flatMap(cell -> Arrays.stream(fine.piecesOf(cell))).toArray();
  }

  private int[] childCells(int parent) {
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
    return fine.cellVolume(fine.cellPosition(child))
        / coarse.cellVolume(coarse.grid().cellPosition(parentCell(child)));
  }

  /** Adds a multiple of a child's weights to its parent's. */
  void add(double[] sum, double factor, int child, double[] weights) {
    int[] at = fine.cellPosition(child);
    double[] current = weights;
    for (int a = 0; a < 3; a++) {
      current = CellIntegrals.contract(current, lagrange[a][at[a]], points.side(a));
    }
    Vectors.addAt(sum, 0, factor, current);
  }

  /** Makes one coarse piece of each connected group of fine pieces in a coarse cell. */
  PieceConnectivity coarseConnectivity(CutCells fineCells, CutCells coarseCells, Workers workers) {
    BitSet boundaryCells = new BitSet();
    fine.graph().boundaryCells().stream().forEach(cell -> boundaryCells.set(parentCell(cell)));
    PieceConnectivity graph =
        new PieceConnectivity(
            coarse.cells(), coarse.dimension(), coarseCells::isActive, boundaryCells);
    int[] cells = boundaryCells.stream().filter(coarseCells::isActive).toArray();
    List<List<int[]>> groups =
        workers.map(
            cells.length,
            i ->
                fine.graph()
                    .components(
                        Arrays.stream(children(cells[i])).filter(fineCells::isActive).toArray()));
    for (int i = 0; i < cells.length; i++) {
      int[] pieces =
          groups.get(i).size() > 1 ? graph.split(cells[i], groups.get(i).size()) : new int[0];
      for (int p = 0; p < pieces.length; p++) {
        childrenOfPiece.put(pieces[p], groups.get(i).get(p));
        for (int child : groups.get(i).get(p)) {
          pieceOfChild.put(child, pieces[p]);
        }
      }
    }
    for (int i = 0; i < cells.length; i++) {
      link(cells[i], groups.get(i), graph);
    }
    return graph;
  }

  private void link(int cell, List<int[]> groups, PieceConnectivity graph) {
    BitSet isOpen = new BitSet();
    for (int[] group : groups) {
      for (int child : group) {
        fine.graph()
            .forNeighbours(
                child,
                other -> {
                  int beyond = parentCell(other);
                  if (beyond != cell && (graph.isSplit(cell) || graph.isSplit(beyond))) {
                    graph.link(parent(child), parent(other));
                  }
                  for (int axis = 0; axis < coarse.dimension() && beyond > cell; axis++) {
                    if (beyond == graph.neighbour(cell, axis, 1)) {
                      isOpen.set(axis);
                    }
                  }
                });
      }
    }
    IntStream.range(0, coarse.dimension())
        .filter(axis -> !isOpen.get(axis))
        .forEach(axis -> graph.disconnect(cell, axis));
  }
}
