package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    List<int[]> best = List.of(cells);
    int[][] positions = Arrays.stream(cells).mapToObj(space::cellPosition).toArray(int[][]::new);
    for (int a = space.dimension() - 1; a >= 0 && cells.length > 0; a--) {
      int[] slabOfLayer = slabs(positions, a, space.grid().cells(a), minThickness);
      List<IntStream.Builder> builders =
          Stream.generate(IntStream::builder)
              .limit(slabOfLayer[slabOfLayer.length - 1] + 1L)
              .toList();
      for (int i = 0; i < cells.length; i++) {
        builders.get(slabOfLayer[positions[i][a]]).add(cells[i]);
      }
      List<int[]> slabs = builders.stream().map(builder -> builder.build().toArray()).toList();
      best = largest(slabs) < 0.7 * largest(best) ? slabs : best;
    }
    return new RedBlackSlabs(best);
  }

  /** The slab of each layer of cells. Each is closed once it is thick enough and has its share. */
  private static int[] slabs(int[][] positions, int axis, int layers, int minThickness) {
    int[] counts = new int[layers];
    Arrays.stream(positions).forEach(at -> counts[at[axis]]++);
    int[] slabs = new int[layers];
    for (int layer = 1, first = 0, held = counts[0]; layer < layers; held += counts[layer++]) {
      boolean isFull = layer - first >= minThickness && held * MAX_SLABS >= positions.length;
      slabs[layer] = slabs[layer - 1] + (isFull ? 1 : 0);
      first = isFull ? layer : first;
      held = isFull ? 0 : held;
    }
    return slabs;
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
