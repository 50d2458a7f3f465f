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
import org.entasis.geometry.Grid;

/**
 * The connected pieces of material in each cell, and which of them touch across the cells' walls. A
 * cell's first piece has the cell's own number, and further ones are numbered after all cells. Most
 * cells have one piece, which touches that of each active neighbour, so only exceptions are stored.
 */
final class CellGraph {
  private final Grid grid;
  private final int cellCount;
  private final IntPredicate isActive;

  /** The cells that have surface in them. A gap has such cells on both sides. */
  private final BitSet rim;

  /** Bit 3·cell + axis: the cell and the next along that axis are joined only by listed links. */
  private final BitSet closed = new BitSet();

  private final BitSet split = new BitSet();
  private final List<Integer> homes = new ArrayList<>();
  private final Map<Integer, int[]> piecesOfCell = new HashMap<>();
  private final Map<Integer, Set<Integer>> links = new HashMap<>();

  CellGraph(Grid grid, IntPredicate isActive, BitSet rim) {
    this.grid = grid;
    this.isActive = isActive;
    this.rim = rim;
    cellCount = grid.cellCount();
  }

  BitSet rim() {
    return rim;
  }

  /** Of all pieces, with those of empty cells. */
  int count() {
    return cellCount + homes.size();
  }

  /** The cell that a piece is in. */
  int home(int piece) {
    return piece < cellCount ? piece : homes.get(piece - cellCount);
  }

  boolean isSplit(int cell) {
    return split.get(cell);
  }

  int[] piecesOf(int cell) {
    return split.get(cell) ? requireNonNull(piecesOfCell.get(cell)) : new int[] {cell};
  }

  /** Gives a cell so many pieces, which touch nothing until they are linked. Returns them. */
  int[] split(int cell, int count) {
    int[] pieces = new int[count];
    pieces[0] = cell;
    for (int i = 1; i < count; i++) {
      pieces[i] = count();
      homes.add(cell);
    }
    split.set(cell);
    piecesOfCell.put(cell, pieces);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      close(cell, axis);
      if (neighbour(cell, axis, -1) >= 0) {
        close(neighbour(cell, axis, -1), axis);
      }
    }
    return pieces;
  }

  /** Parts a cell from the next one along an axis. */
  void close(int cell, int axis) {
    closed.set(3 * cell + axis);
  }

  boolean isClosed(int cell, int axis) {
    return closed.get(3 * cell + axis);
  }

  void link(int piece, int other) {
    links.computeIfAbsent(piece, key -> new TreeSet<>()).add(other);
    links.computeIfAbsent(other, key -> new TreeSet<>()).add(piece);
  }

  /** The active cell one step up or down an axis, or -1. */
  int neighbour(int cell, int axis, int step) {
    int stride = axis == 0 ? 1 : axis == 1 ? grid.cells(0) : grid.cells(0) * grid.cells(1);
    int position = cell / stride % grid.cells(axis) + step;
    return position >= 0 && position < grid.cells(axis) && isActive.test(cell + step * stride)
        ? cell + step * stride
        : -1;
  }

  void forNeighbours(int piece, IntConsumer action) {
    boolean hasLinks = piece >= cellCount;
    for (int axis = 0; axis < grid.dimension() && piece < cellCount; axis++) {
      for (int step = -1; step <= 1; step += 2) {
        int other = neighbour(piece, axis, step);
        if (other >= 0 && isClosed(Math.min(piece, other), axis)) {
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

  /** Sorts some active pieces into the groups that are connected without leaving them. */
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
