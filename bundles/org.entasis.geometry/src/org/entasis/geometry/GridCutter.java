package org.entasis.geometry;

import java.util.Arrays;

/** Cuts facets along the lines of a grid. A facet in a grid plane goes to the material's side. */
public final class GridCutter {
  private final Grid grid;
  private final IndexSet cells;
  private final double snap;

  /** Takes the fragments. The three cell indices are in an array that is reused between calls. */
  public interface FragmentSink {
    void accept(int[] cell, Fragment fragment);
  }

  public GridCutter(Grid grid) {
    this(grid, IndexSet.whole(grid.cellCounts()));
  }

  /**
   * One that spends work only on some of the cells.
   *
   * @hidden
   */
  public GridCutter(Grid grid, IndexSet cells) {
    this.grid = grid;
    this.cells = cells;
    snap = Math.max(1e-12 * grid.smallestWidth(), grid.bounds().tolerance(0));
  }

  public void cut(Surface surface, int facet, FragmentSink sink) {
    cut(surface, facet, sink, (cell, fragment) -> {});
  }

  /**
   * Also gives what lies in the cells' rows along x but in none of them, with the first cell that
   * each such fragment reaches.
   *
   * @hidden
   */
  public void cut(Surface surface, int facet, FragmentSink sink, FragmentSink skipped) {
    Fragment whole = Fragment.of(surface, facet);
    snapToLines(whole.corners());
    cut(whole, surface.areaNormal(facet), grid.dimension() - 1, new int[3], sink, skipped);
  }

  /** Cuts a part of a facet that has a given normal. */
  void cut(Fragment fragment, double[] normal, FragmentSink sink) {
    snapToLines(fragment.corners());
    cut(fragment, normal, grid.dimension() - 1, new int[3], sink, (cell, rest) -> {});
  }

  /** Whether a facet lies in one of the grid's planes across an axis. */
  public boolean liesInPlane(Surface surface, int facet, int axis) {
    double[] corners = Fragment.of(surface, facet).corners();
    snapToLines(corners);
    for (int i = axis; i < corners.length; i += grid.dimension()) {
      if (corners[i] != corners[axis]) {
        return false;
      }
    }
    return Arrays.binarySearch(grid.lines()[axis], corners[axis]) >= 0;
  }

  /**
   * A face that misses a grid plane by rounding error alone would make a layer of empty slivers.
   */
  private void snapToLines(double[] corners) {
    for (int i = 0; i < corners.length; i++) {
      int axis = i % grid.dimension();
      int cell = grid.cellAt(axis, corners[i]);
      for (int line = cell; line <= cell + 1; line++) {
        if (Math.abs(corners[i] - grid.lines()[axis][line]) <= snap) {
          corners[i] = grid.lines()[axis][line];
        }
      }
    }
  }

  private void cut(
      Fragment fragment,
      double[] normal,
      int axis,
      int[] cell,
      FragmentSink sink,
      FragmentSink skipped) {
    if (axis < 0) {
      sink.accept(cell, fragment);
      return;
    }
    double[] lines = grid.lines()[axis];
    double high = fragment.max(axis);
    int index = grid.cellAt(axis, fragment.min(axis));
    if (high == lines[index] && normal[axis] > 0 && index > 0) {
      index--;
    }
    for (Fragment rest = fragment; rest != null; ) {
      int wanted = cells.next(cell, axis, index);
      int end = Math.max(wanted, index + 1);
      boolean isLast = end >= grid.cells(axis) || lines[end] >= high;
      Fragment below = isLast ? rest : rest.clip(axis, lines[end], -1);
      cell[axis] = index;
      if (below != null && wanted == index) {
        cut(below, normal, axis - 1, cell, sink, skipped);
      } else if (below != null && axis == 0) {
        skipped.accept(cell, below);
      }
      rest = isLast ? null : rest.clip(axis, lines[end], 1);
      index = end;
    }
  }
}
