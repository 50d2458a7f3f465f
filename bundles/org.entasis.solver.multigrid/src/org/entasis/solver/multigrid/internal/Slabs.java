package org.entasis.solver.multigrid.internal;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;

/** Cells in slabs across one axis. Two slabs of the same parity are too far apart to interfere. */
record Slabs(List<int[]> cells) {
  private static final int MOST_SLABS = 24;

  /** Cuts across the axis that spreads the cells best. */
  static Slabs of(int[] cells, SplineSpace space, int leastThickness) {
    Grid grid = space.grid();
    List<int[]> best = List.of(cells);
    for (int a = grid.dimension() - 1; a >= 0 && cells.length > 0; a--) {
      int thickness = Math.max(leastThickness, grid.cells(a) / MOST_SLABS);
      List<IntStream.Builder> builders =
          Stream.generate(IntStream::builder).limit(grid.cells(a) / thickness + 1).toList();
      for (int cell : cells) {
        builders.get(space.cellPosition(cell)[a] / thickness).add(cell);
      }
      List<int[]> slabs = builders.stream().map(builder -> builder.build().toArray()).toList();
      best = largest(slabs) < 0.7 * largest(best) ? slabs : best;
    }
    return new Slabs(best);
  }

  private static int largest(List<int[]> slabs) {
    return slabs.stream().mapToInt(slab -> slab.length).max().orElse(0);
  }

  /** Runs a task for each slab's number: first the even ones, and then the odd. */
  void forEach(Workers workers, IntConsumer task) {
    workers.forEach((cells.size() + 1) / 2, i -> task.accept(2 * i));
    workers.forEach(cells.size() / 2, i -> task.accept(2 * i + 1));
  }
}
