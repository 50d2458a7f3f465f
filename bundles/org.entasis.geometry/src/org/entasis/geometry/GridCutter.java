package org.entasis.geometry;

import java.util.Arrays;

/** Cuts facets along the lines of a grid. A facet in a grid plane goes to the material's side. */
public final class GridCutter {
  private final Grid grid;
  private final double snap;

  /** Takes the fragments. The three cell indices are in an array that is reused between calls. */
  public interface FragmentSink {
    void accept(int[] cell, Fragment fragment);
  }

  public GridCutter(Grid grid) {
    this.grid = grid;
    snap = Math.max(1e-12 * grid.smallestWidth(), grid.bounds().tolerance(0));
  }

  public void cut(Surface surface, int facet, FragmentSink sink) {
    Fragment whole = Fragment.of(surface, facet);
    snapToLines(whole.corners());
    cut(whole, surface.areaNormal(facet), 0, new int[3], sink);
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

  private void cut(Fragment fragment, double[] normal, int axis, int[] cell, FragmentSink sink) {
    if (axis == grid.dimension()) {
      sink.accept(cell, fragment);
      return;
    }
    double[] lines = grid.lines()[axis];
    double high = fragment.max(axis);
    int index = grid.cellAt(axis, fragment.min(axis));
    if (high == lines[index] && normal[axis] > 0 && index > 0) {
      index--;
    }
    Fragment rest = fragment;
    for (; rest != null && index < grid.cells(axis) - 1 && lines[index + 1] < high; index++) {
      Fragment below = rest.clip(axis, lines[index + 1], -1);
      if (below != null) {
        cell[axis] = index;
        cut(below, normal, axis + 1, cell, sink);
      }
      rest = rest.clip(axis, lines[index + 1], 1);
    }
    if (rest != null) {
      cell[axis] = index;
      cut(rest, normal, axis + 1, cell, sink);
    }
  }
}
