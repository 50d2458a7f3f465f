package org.entasis.topology.manufacture;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.graph.BestFirstSearch;
import org.entasis.geometry.graph.Graph;

/** Dijkstra's search through the cells of a grid. It goes only as far as it is asked to. */
public final class ShortestPaths {

  /** The cost of a step that no path may take. */
  public static final double BARRED = Double.POSITIVE_INFINITY;

  private final Graph graph;
  private final Cost cost;
  private final BestFirstSearch search = new BestFirstSearch();
  private final Map<Integer, BestFirstSearch.Visit> reached = new HashMap<>();

  /** What it costs to step from a cell to a neighbour. */
  public interface Cost {
    double of(int from, int to);
  }

  public ShortestPaths(IntStream starts, Graph graph, Cost cost) {
    this.graph = graph;
    this.cost = cost;
    starts.forEach(cell -> search.offer(cell, null, 0));
  }

  /** The way to a cell, from there back to its start. It has no cells if there is none. */
  public int[] to(int goal) {
    BestFirstSearch.Visit known = reached.get(goal);
    return known != null ? known.path() : toNext(cell -> cell == goal);
  }

  /** As {@link #to}, for the nearest cell that passes a test and has not been reached yet. */
  public int[] toNext(IntPredicate isGoal) {
    for (BestFirstSearch.Visit at = search.next(); at != null; at = search.next()) {
      BestFirstSearch.Visit visit = at;
      reached.put(visit.node(), visit);
      graph.forNeighbours(visit.node(), next -> offer(visit, next));
      if (isGoal.test(visit.node())) {
        return visit.path();
      }
    }
    return new int[0];
  }

  private void offer(BestFirstSearch.Visit from, int next) {
    double step = cost.of(from.node(), next);
    if (step != BARRED) {
      search.offer(next, from, from.priority() + step);
    }
  }
}
