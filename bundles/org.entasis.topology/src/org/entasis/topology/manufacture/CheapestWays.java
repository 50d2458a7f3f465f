package org.entasis.topology.manufacture;

import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;

/** Dijkstra's search through the cells of a grid. It goes only as far as it is asked to. */
public final class CheapestWays {
  private static final int START = -1;

  private final Steps steps;
  private final int[] previous;
  private final BitSet reached = new BitSet();
  private final PriorityQueue<Reach> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Reach::cost));

  /** Offers each step that a way may take from a cell. */
  public interface Steps {
    void from(int cell, Step offer);
  }

  /** Takes a next cell, and what it costs to go there. */
  public interface Step {
    void to(int next, double cost);
  }

  private record Reach(int cell, int from, double cost) {}

  public CheapestWays(CellFields cells, IntStream starts, Steps steps) {
    this.steps = steps;
    previous = new int[cells.grid().cellCount()];
    starts.forEach(cell -> waiting.add(new Reach(cell, START, 0)));
  }

  /** The way to a cell, from there back to its start. It has no cells if there is none. */
  public int[] to(int goal) {
    return reached.get(goal) ? back(goal) : toNext(cell -> cell == goal);
  }

  /** As {@link #to}, for the nearest cell that passes a test and has not been reached yet. */
  public int[] toNext(IntPredicate isGoal) {
    while (!waiting.isEmpty()) {
      Reach reach = waiting.remove();
      if (!reached.get(reach.cell)) {
        reached.set(reach.cell);
        previous[reach.cell] = reach.from;
        steps.from(
            reach.cell,
            (next, cost) -> {
              if (!reached.get(next)) {
                waiting.add(new Reach(next, reach.cell, reach.cost + cost));
              }
            });
        if (isGoal.test(reach.cell)) {
          return back(reach.cell);
        }
      }
    }
    return new int[0];
  }

  private int[] back(int end) {
    return IntStream.iterate(end, cell -> cell != START, cell -> previous[cell]).toArray();
  }
}
