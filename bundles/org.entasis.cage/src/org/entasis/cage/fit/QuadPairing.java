package org.entasis.cage.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.BestFirstSearch;

/**
 * Makes a quad-dominant mesh by matching adjacent triangles: greedily by squareness, and then along
 * augmenting paths.
 */
final class QuadPairing {
  private static final double WANTED_QUADS = 0.96;

  private final Surface surface;
  private final FacetAdjacency adjacency;
  private final double[] costs;
  private final int[] valences;

  /**
   * For each triangle, the side over which it is joined, or -1. A side is 3 × triangle + corner.
   */
  private final int[] joins;

  private int quads;

  private QuadPairing(Surface surface, Set<List<Integer>> creases) {
    this.surface = surface;
    adjacency = surface.adjacency();
    costs =
        IntStream.range(0, surface.facets().length)
            .mapToDouble(
                side ->
                    creases.contains(SharpFeatures.edge(quad(side)[1], quad(side)[3]))
                        ? Double.POSITIVE_INFINITY
                        : cost(side))
            .toArray();
    valences = new int[surface.pointCount()];
    Arrays.stream(surface.facets()).forEach(v -> valences[v]++);
    joins = IntStream.generate(() -> -1).limit(surface.facetCount()).toArray();
  }

  /**
   * Returns the faces. No quad lies across a crease.
   *
   * @param mostLoss how much squareness a chain of quads may lose, as they shift to use up two
   *     triangles
   */
  static int[][] of(Surface surface, Set<List<Integer>> creases, double mostLoss) {
    QuadPairing pairing = new QuadPairing(surface, creases);
    double[] costs = pairing.costs;
    int[] joins = pairing.joins;
    for (int side : Scalars.argSort(IntStream.range(0, costs.length), each -> costs[each])) {
      if (costs[side] < 2 && joins[side / 3] < 0 && joins[pairing.beyond(side)] < 0) {
        pairing.shift(side);
      }
    }
    for (double patience = 0.5; patience <= mostLoss; patience *= 2) {
      for (int t = 0;
          t < surface.facetCount()
              && (patience < 2
                  || pairing.quads < WANTED_QUADS * (surface.facetCount() - pairing.quads));
          t++) {
        if (joins[t] < 0) {
          pairing.search(t, patience);
        }
      }
    }
    return IntStream.range(0, surface.facetCount())
        .filter(t -> joins[t] < 0 || t < pairing.beyond(joins[t]))
        .mapToObj(t -> joins[t] < 0 ? surface.facet(t) : pairing.quad(joins[t]))
        .toArray(int[][]::new);
  }

  private int beyond(int side) {
    return adjacency.neighbour(side / 3, side % 3);
  }

  private int opposite(int side) {
    int other = beyond(side);
    return 3 * other
        + (adjacency.neighbour(other, 0) == side / 3
            ? 0
            : adjacency.neighbour(other, 1) == side / 3 ? 1 : 2);
  }

  private int[] quad(int side) {
    return new int[] {
      surface.facets()[side],
      surface.vertex(side / 3, (side + 1) % 3),
      surface.facets()[opposite(side)],
      surface.vertex(side / 3, (side + 2) % 3)
    };
  }

  /** Zero for a flat rectangle. */
  private double cost(int side) {
    double cost = 1 - surface.cosine(side / 3, beyond(side));
    for (double cosine : cornerCosines(surface.points(), quad(side))) {
      cost += Math.pow(cosine, 2);
    }
    return cost;
  }

  static double[] cornerCosines(double[] points, int[] quad) {
    IntFunction<double[]> at = c -> Vectors.at(points, quad[c % 4], 3);
    double[] cosines = new double[4];
    Arrays.setAll(cosines, c -> Vectors.cosineAt(at.apply(c), at.apply(c + 1), at.apply(c + 3)));
    return cosines;
  }

  /** Looks for an augmenting path of the matching, from an unpaired triangle to another. */
  private void search(int start, double mostCost) {
    BestFirstSearch sides = new BestFirstSearch();
    Set<Integer> reached = new HashSet<>(Set.of(start));
    IntStream.range(3 * start, 3 * start + 3).forEach(side -> sides.offer(side, null, costs[side]));
    for (BestFirstSearch.Visit at = sides.next();
        at != null && at.priority() < mostCost;
        at = sides.next()) {
      int taken = beyond(at.node());
      if (reached.contains(taken)) {
        continue;
      }
      if (joins[taken] < 0) {
        if (shift(at.path())) {
          return;
        }
        continue;
      }
      int freed = beyond(joins[taken]);
      reached.addAll(List.of(taken, freed));
      for (int side = 3 * freed; side < 3 * freed + 3; side++) {
        sides.offer(side, at, at.priority() + Math.max(0.1, costs[side] - costs[joins[taken]]));
      }
    }
  }

  /**
   * Joins over each side of a path, unless a vertex would be left with only two edges. Each side
   * but the last belongs to a triangle that loses its partner.
   */
  private boolean shift(int... path) {
    Map<Integer, Integer> changes = new HashMap<>();
    for (int i = 0; i < path.length; i++) {
      count(path[i], -1, changes);
      if (i < path.length - 1) {
        count(joins[path[i] / 3], 1, changes);
      }
    }
    if (changes.entrySet().stream()
        .anyMatch(change -> valences[change.getKey()] + change.getValue() < 3)) {
      return false;
    }
    changes.forEach((vertex, change) -> valences[vertex] += change);
    for (int side : path) {
      joins[side / 3] = side;
      joins[beyond(side)] = opposite(side);
    }
    quads++;
    return true;
  }

  private void count(int side, int change, Map<Integer, Integer> changes) {
    changes.merge(quad(side)[1], change, Integer::sum);
    changes.merge(quad(side)[3], change, Integer::sum);
  }
}
