package org.entasis.geometry.graph;

import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Visits each node once, in the order of its priority. With the cost of the path as the priority,
 * this is Dijkstra's algorithm. The caller drives it, so it goes no further than it must.
 */
public final class BestFirstSearch {
  private final BitSet visited = new BitSet();
  private final PriorityQueue<Visit> frontier =
      new PriorityQueue<>(Comparator.comparingDouble(Visit::priority));

  /**
   * @param previous null at a start
   */
  public record Visit(int node, @Nullable Visit previous, double priority) {
    /** The nodes from this one back to its start. */
    public int[] path() {
      IntStream.Builder nodes = IntStream.builder();
      for (Visit at = this; at != null; at = at.previous) {
        nodes.add(at.node);
      }
      return nodes.build().toArray();
    }
  }

  public void offer(int node, @Nullable Visit previous, double priority) {
    if (!visited.get(node)) {
      frontier.add(new Visit(node, previous, priority));
    }
  }

  /** The unvisited node with the lowest priority, or null if none has been offered. */
  public @Nullable Visit next() {
    for (Visit visit = frontier.poll(); visit != null; visit = frontier.poll()) {
      if (!visited.get(visit.node)) {
        visited.set(visit.node);
        return visit;
      }
    }
    return null;
  }
}
