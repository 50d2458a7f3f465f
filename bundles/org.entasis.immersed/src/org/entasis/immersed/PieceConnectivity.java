package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.entasis.geometry.IndexSet;

/**
 * The connectivity of the material on the grid. Its vertices are pieces: the connected components
 * of the material within one cell. A cell's first piece has the cell's number, and further pieces
 * are numbered after all cells. Most cells have one piece, joined to every active neighbour, so
 * only the exceptions are stored.
 */
final class PieceConnectivity {
  private final IndexSet cells;
  private final int dimension;
  private final int cellCount;
  private final IntPredicate isActive;

  /** The cells that the boundary passes through. Only these can border on a gap. */
  private final BitSet boundaryCells;

  /** Bit 3 · cell + axis: only explicit links join the cell to the next along that axis. */
  private final BitSet disconnected = new BitSet();

  private final BitSet split = new BitSet();
  private final List<Integer> cellsOfExtraPieces = new ArrayList<>();
  private final Map<Integer, int[]> piecesOfCell = new HashMap<>();
  private final Map<Integer, Set<Integer>> links = new HashMap<>();

  PieceConnectivity(IndexSet cells, int dimension, IntPredicate isActive, BitSet boundaryCells) {
    this.cells = cells;
    this.dimension = dimension;
    this.isActive = isActive;
    this.boundaryCells = boundaryCells;
    cellCount = cells.count();
  }

  BitSet boundaryCells() {
    return boundaryCells;
  }

  /** The number of pieces, counting one for each empty cell. */
  int count() {
    return cellCount + cellsOfExtraPieces.size();
  }

  /** The grid cell that contains a piece. */
  int gridCell(int piece) {
    return piece < cellCount ? piece : cellsOfExtraPieces.get(piece - cellCount);
  }

  boolean isSplit(int cell) {
    return split.get(cell);
  }

  int[] piecesOf(int cell) {
    return split.get(cell) ? requireNonNull(piecesOfCell.get(cell)) : new int[] {cell};
  }

  /** Splits a cell into pieces, which are isolated until they are linked. Returns their numbers. */
  int[] split(int cell, int count) {
    int[] pieces = new int[count];
    pieces[0] = cell;
    for (int i = 1; i < count; i++) {
      pieces[i] = count();
      cellsOfExtraPieces.add(cell);
    }
    split.set(cell);
    piecesOfCell.put(cell, pieces);
    for (int axis = 0; axis < dimension; axis++) {
      disconnect(cell, axis);
      if (neighbour(cell, axis, -1) >= 0) {
        disconnect(neighbour(cell, axis, -1), axis);
      }
    }
    return pieces;
  }

  /** Removes the implicit link between a cell and the next along an axis. */
  void disconnect(int cell, int axis) {
    disconnected.set(3 * cell + axis);
  }

  boolean isDisconnected(int cell, int axis) {
    return disconnected.get(3 * cell + axis);
  }

  void link(int piece, int other) {
    links.computeIfAbsent(piece, key -> new TreeSet<>()).add(other);
    links.computeIfAbsent(other, key -> new TreeSet<>()).add(piece);
  }

  /** The active cell one step up or down an axis, or -1. */
  int neighbour(int cell, int axis, int step) {
    int other = cells.neighbour(cell, axis, step);
    return other >= 0 && isActive.test(other) ? other : -1;
  }

  void forNeighbours(int piece, IntConsumer action) {
    boolean hasLinks = piece >= cellCount;
    for (int axis = 0; axis < dimension && piece < cellCount; axis++) {
      for (int step = -1; step <= 1; step += 2) {
        int other = neighbour(piece, axis, step);
        if (other >= 0 && isDisconnected(Math.min(piece, other), axis)) {
          hasLinks = true;
        } else if (other >= 0) {
          action.accept(other);
        }
      }
    }
    if (hasLinks) {
      links.getOrDefault(piece, Set.of()).forEach(action::accept);
    }
  }

  /** The connected components among a few pieces, at a cost independent of the grid's size. */
  List<int[]> components(int[] members) {
    int[] sorted = members.clone();
    Arrays.sort(sorted);
    boolean[] reached = new boolean[sorted.length];
    int[] order = new int[sorted.length];
    int[] end = {0};
    IntConsumer reach =
        piece -> {
          int at = Arrays.binarySearch(sorted, piece);
          if (at >= 0 && !reached[at]) {
            reached[at] = true;
            order[end[0]++] = piece;
          }
        };
    List<int[]> components = new ArrayList<>();
    for (int i = 0; end[0] < sorted.length; i++) {
      int start = end[0];
      reach.accept(sorted[i]);
      for (int next = start; next < end[0] && end[0] < sorted.length; next++) {
        forNeighbours(order[next], reach);
      }
      if (end[0] > start) {
        components.add(Arrays.copyOfRange(order, start, end[0]));
      }
    }
    return components;
  }
}
