package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A grid with local dyadic refinement. Each level bisects some cells of the level before, and level
 * 0 is the whole grid. A cell that is not bisected is a leaf.
 *
 * @hidden
 */
public final class RefinedGrid {
  /** A level holds all its lines, so their number is bounded. */
  private static final int MAX_LINES = 1 << 16;

  private final List<Grid> grids = new ArrayList<>();
  private final List<IndexSet> bisected = new ArrayList<>();
  private final List<GridCutter> cutters = new ArrayList<>();

  /** Asks that the cells round a point be those of a level, or finer. */
  public record Mark(double[] point, int level) {}

  /** Takes a fragment with its leaf, whose indices are in an array that is reused between calls. */
  public interface LeafSink {
    void accept(int level, int[] cell, Fragment fragment);
  }

  /** A grid with no refinement. */
  public RefinedGrid(Grid base) {
    this(base, List.of(), 0);
  }

  /**
   * @param halo how many neighbours on each side of a marked cell are bisected with it, on every
   *     level. This grades the sizes.
   */
  public RefinedGrid(Grid base, List<Mark> marks, int halo) {
    grids.add(base);
    int depth = Math.min(maxDepth(base), marks.stream().mapToInt(Mark::level).max().orElse(0));
    for (int level = 0; level < depth; level++) {
      Grid grid = grids.get(level);
      int own = level;
      long[] keys =
          marks.stream()
              .filter(mark -> mark.level > own)
              .map(mark -> grid.cellAt(mark.point))
              .mapToLong(at -> IndexSet.key(at[0], at[1], at[2]))
              .toArray();
      bisected.add(IndexSet.of(grid.cellCounts(), keys).dilated(halo, halo, grid.cellCounts()));
      grids.add(grid.bisected());
    }
    bisected.add(IndexSet.of(grids.get(depth).cellCounts(), new long[0]));
    grids.forEach(grid -> cutters.add(new GridCutter(grid)));
  }

  /** The deepest level that a grid can have. */
  public static int maxDepth(Grid base) {
    int most = Arrays.stream(base.cellCounts()).max().orElseThrow();
    return Math.max(0, 31 - Integer.numberOfLeadingZeros(MAX_LINES / most));
  }

  /** The number of the finest level. */
  public int depth() {
    return grids.size() - 1;
  }

  /** All the lines of a level, also where it has no cells. */
  public Grid grid(int level) {
    return grids.get(level);
  }

  /** The cells of a level that the next one bisects. */
  public IndexSet bisected(int level) {
    return bisected.get(level);
  }

  /** The level of the leaf that holds a point. */
  public int levelAt(double[] point) {
    int level = 0;
    while (level < depth() && bisected.get(level).numberOf(grids.get(level).cellAt(point)) >= 0) {
      level++;
    }
    return level;
  }

  /** The longest side of the leaf that holds a point. */
  public double widthAt(double[] point) {
    Grid grid = grids.get(levelAt(point));
    return grid.width(grid.cellAt(point));
  }

  /** Cuts a facet into its parts in each leaf. */
  public void cut(Surface surface, int facet, LeafSink sink) {
    cutters.get(0).cut(surface, facet, descending(0, surface.normal(facet), sink));
  }

  private GridCutter.FragmentSink descending(int level, double[] normal, LeafSink sink) {
    return (cell, fragment) -> {
      if (level < depth() && bisected.get(level).numberOf(cell) >= 0) {
        cutters.get(level + 1).cut(fragment, normal, descending(level + 1, normal, sink));
      } else {
        sink.accept(level, cell, fragment);
      }
    };
  }
}
