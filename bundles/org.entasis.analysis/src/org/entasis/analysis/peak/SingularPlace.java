package org.entasis.analysis.peak;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;

/**
 * One connected chain of singular edges, as the report lists it. The peak stress leaves it out.
 *
 * @param at where the grid's stress on it is highest
 * @param stress that stress, which only tells the busy places from the idle ones
 */
public record SingularPlace(double[] at, SingularEdges.Cause cause, double stress) {
  /** As a fraction of the body's diagonal: ends that are this near are the same point. */
  private static final double SAME_POINT = 1e-6;

  /** The chains of all load cases, the most stressed first. */
  public static List<SingularPlace> allOf(SolvedDesign solved) {
    Box bounds = solved.problem().surface().bounds();
    double quantum = bounds.tolerance(SAME_POINT);
    Map<List<Object>, Integer> numbers = new HashMap<>();
    UnionFind chains =
        new UnionFind(
            2
                * solved.cases().stream()
                    .mapToInt(each -> SingularEdges.of(solved, each).edges().size())
                    .sum());
    ToIntFunction<List<Object>> number =
        end -> numbers.computeIfAbsent(end, unused -> numbers.size());
    BiFunction<SingularEdges.Edge, double[], List<Object>> key =
        (edge, end) ->
            List.of(
                edge.cause(),
                Arrays.stream(Vectors.minus(end, bounds.min()))
                    .mapToObj(x -> Math.round(x / quantum))
                    .toList());
    Map<Integer, SingularPlace> byStart = new LinkedHashMap<>();
    for (SolvedCase each : solved.cases()) {
      for (SingularEdges.Edge edge : SingularEdges.of(solved, each).edges()) {
        int start = number.applyAsInt(key.apply(edge, edge.from()));
        chains.union(start, number.applyAsInt(key.apply(edge, edge.to())));
        double[] middle = Vectors.midpoint(edge.from(), edge.to());
        byStart.merge(
            start, new SingularPlace(middle, edge.cause(), each.stress(middle)), SingularPlace::or);
      }
    }
    Map<Integer, SingularPlace> byChain = new LinkedHashMap<>();
    byStart.forEach((start, place) -> byChain.merge(chains.find(start), place, SingularPlace::or));
    return byChain.values().stream()
        .sorted(Comparator.comparingDouble(place -> -place.stress))
        .toList();
  }

  private SingularPlace or(SingularPlace other) {
    return other.stress > stress ? other : this;
  }
}
