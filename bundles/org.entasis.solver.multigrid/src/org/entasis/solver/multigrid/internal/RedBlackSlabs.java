package org.entasis.solver.multigrid.internal;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;

/**
 * A red-black colouring for parallel assembly. The cells are grouped into slabs across one axis, so
 * thick that slabs of the same parity share no nodes.
 */
record RedBlackSlabs(List<int[]> cells) {
  private static final int MAX_SLABS = 24;

  /** Slices across the axis that gives the smallest largest slab. */
  static RedBlackSlabs of(int[] cells, SplineSpace space, int minThickness) {
    Grid grid = space.grid();
    List<int[]> best = List.of(cells);
    for (int a = grid.dimension() - 1; a >= 0 && cells.length > 0; a--) {
      int thickness = Math.max(minThickness, grid.cells(a) / MAX_SLABS);
      List<IntStream.Builder> builders =
          Stream.generate(IntStream::builder).limit(grid.cells(a) / thickness + 1).toList();
      for (int cell : cells) {
        builders.get(space.cellPosition(cell)[a] / thickness).add(cell);
      }
      List<int[]> slabs = builders.stream().map(builder -> builder.build().toArray()).toList();
      best = largest(slabs) < 0.7 * largest(best) ? slabs : best;
    }
    return new RedBlackSlabs(best);
  }

  private static int largest(List<int[]> slabs) {
    return slabs.stream().mapToInt(slab -> slab.length).max().orElse(0);
  }

  /** Runs a task for all even slabs in parallel, and then for all odd ones. */
  void forEach(Workers workers, IntConsumer task) {
    workers.forEach((cells.size() + 1) / 2, i -> task.accept(2 * i));
    workers.forEach(cells.size() / 2, i -> task.accept(2 * i + 1));
  }
}
