package org.entasis.shape.manufacture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Finds where a print would start in mid-air, though no face there need lean too far. */
public final class HangingTips {
  private final Surface surface;
  private final double[] up;
  private final double[] heights;
  private final List<List<Integer>> facetsAt;
  private final BitSet seen = new BitSet();

  private HangingTips(Surface surface, double[] up) {
    this.surface = surface;
    this.up = up;
    heights =
        IntStream.range(0, surface.pointCount())
            .mapToDouble(v -> Vectors.dot(surface.point(v), up))
            .toArray();
    facetsAt = Stream.<List<Integer>>generate(ArrayList::new).limit(heights.length).toList();
    for (int i = 0; i < surface.facets().length; i++) {
      facetsAt.get(surface.facets()[i]).add(i / surface.dimension());
    }
  }

  /** Names the lowest of the tips that hang by more than a cell, if a rule is on overhang. */
  public static Optional<String> warning(ManufacturingRule rule, Surface surface, double cell) {
    List<double[]> tips =
        rule instanceof ManufacturingRule.Overhang overhang
            ? new HangingTips(surface, overhang.direction()).find(cell)
            : List.of();
    return tips.stream()
        .findFirst()
        .map(
            tip ->
                "The print would start in mid-air at "
                    + Vectors.describe(tip)
                    + (tips.size() > 1 ? ", the lowest of " + tips.size() + " such places" : "")
                    + ". Add a support there, or choose another build direction.");
  }

  private List<double[]> find(double cell) {
    Workpiece body = new Workpiece(surface);
    return IntStream.range(0, heights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(v -> heights[v]))
        .filter(v -> !seen.get(v) && isLowestNear(v, cell))
        .map(surface::point)
        .filter(
            point ->
                !body.isOnBed(point, up)
                    && !body.tree().encloses(Vectors.plus(point, -0.01 * cell, up)))
        .toList();
  }

  /** Whether no way along the surface leads lower, unless it first rises by a length. */
  private boolean isLowestNear(int start, double rise) {
    Set<Integer> reached = new HashSet<>(Set.of(start));
    Deque<Integer> waiting = new ArrayDeque<>(reached);
    while (!waiting.isEmpty()) {
      for (int facet : facetsAt.get(waiting.remove())) {
        for (int corner = 0; corner < surface.dimension(); corner++) {
          int next = surface.vertex(facet, corner);
          if (seen.get(next) || heights[next] < heights[start]) {
            seen.set(start);
            return false;
          }
          if (heights[next] < heights[start] + rise && reached.add(next)) {
            waiting.add(next);
          }
        }
      }
    }
    reached.forEach(seen::set);
    return !facetsAt.get(start).isEmpty();
  }
}
