package org.entasis.topology.manufacture;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.graph.BestFirstSearch;

/** Dijkstra's search through the cells of a grid. It goes only as far as it is asked to. */
public final class ShortestPaths {

  private final Steps steps;
  private final BestFirstSearch search = new BestFirstSearch();
  private final Map<Integer, BestFirstSearch.Visit> reached = new HashMap<>();

  /** Offers each step that a way may take from a cell. */
  public interface Steps {
    void from(int cell, Step offer);
  }

  /** Takes a next cell, and what it costs to go there. */
  public interface Step {
    void to(int next, double cost);
  }

  public ShortestPaths(IntStream starts, Steps steps) {
    this.steps = steps;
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
      steps.from(visit.node(), (next, cost) -> search.offer(next, visit, visit.priority() + cost));
      if (isGoal.test(visit.node())) {
        return visit.path();
      }
    }
    return new int[0];
  }
}
