package org.entasis.cage.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.jspecify.annotations.Nullable;

/**
 * Joins a closed mesh's triangles in pairs: the squarest first, and then more by shifting pairs.
 */
final class QuadPairing {
  private static final double WANTED_QUADS = 0.96;

  private final Surface surface;
  private final Ridges ridges;
  private final double[] costs;
  private final int[] valences;

  /**
   * For each triangle, the side over which it is joined, or -1. A side is 3 × triangle + corner.
   */
  private final int[] joins;

  private int quads;

  /**
   * A chain of sides to join. Each but the first starts at a triangle that has lost its partner.
   */
  private record Chain(int side, @Nullable Chain before, double cost) {}

  private QuadPairing(Surface surface, Set<List<Integer>> creases) {
    this.surface = surface;
    ridges = new Ridges(surface);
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
   * No quad lies across a crease.
   *
   * @param mostLoss how much squareness a chain of quads may lose, as they shift to use up two
   *     triangles
   */
  static Cage of(Surface surface, Set<List<Integer>> creases, double mostLoss) {
    QuadPairing pairing = new QuadPairing(surface, creases);
    IntStream.range(0, pairing.costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(side -> pairing.costs[side]))
        .forEachOrdered(
            side -> {
              if (pairing.costs[side] < 2
                  && pairing.joins[side / 3] < 0
                  && pairing.joins[pairing.beyond(side)] < 0) {
                pairing.shift(new Chain(side, null, 0));
              }
            });
    for (double patience = 0.5; patience <= mostLoss; patience *= 2) {
      for (int t = 0;
          t < surface.facetCount()
              && (patience < 2
                  || pairing.quads < WANTED_QUADS * (surface.facetCount() - pairing.quads));
          t++) {
        if (pairing.joins[t] < 0) {
          pairing.search(t, patience);
        }
      }
    }
    int[][] faces =
        IntStream.range(0, surface.facetCount())
            .filter(t -> pairing.joins[t] < 0 || t < pairing.beyond(pairing.joins[t]))
            .mapToObj(
                t ->
                    pairing.joins[t] < 0
                        ? Arrays.copyOfRange(surface.facets(), 3 * t, 3 * t + 3)
                        : pairing.quad(pairing.joins[t]))
            .toArray(int[][]::new);
    return new Cage(
        new Topology(3, faces, new double[surface.pointCount()], List.of()), surface.points());
  }

  private int beyond(int side) {
    return ridges.neighbour(side / 3, side % 3);
  }

  private int opposite(int side) {
    int other = beyond(side);
    return 3 * other
        + (ridges.neighbour(other, 0) == side / 3
            ? 0
            : ridges.neighbour(other, 1) == side / 3 ? 1 : 2);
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
    int[] quad = quad(side);
    double cost = 1 - Vectors.dot(surface.normal(side / 3), surface.normal(beyond(side)));
    for (int c = 0; c < 4; c++) {
      double[] corner = surface.point(quad[c]);
      cost +=
          Math.pow(
              Vectors.dot(
                  Vectors.unit(Vectors.minus(surface.point(quad[(c + 1) % 4]), corner)),
                  Vectors.unit(Vectors.minus(surface.point(quad[(c + 3) % 4]), corner))),
              2);
    }
    return cost;
  }

  private void search(int start, double patience) {
    PriorityQueue<Chain> waiting = new PriorityQueue<>(Comparator.comparingDouble(Chain::cost));
    Set<Integer> reached = new HashSet<>(Set.of(start));
    IntStream.range(3 * start, 3 * start + 3)
        .forEach(side -> waiting.add(new Chain(side, null, costs[side])));
    while (!waiting.isEmpty() && waiting.element().cost < patience) {
      Chain chain = waiting.remove();
      int taken = beyond(chain.side);
      if (reached.contains(taken)) {
        continue;
      }
      if (joins[taken] < 0) {
        if (shift(chain)) {
          return;
        }
        continue;
      }
      int freed = beyond(joins[taken]);
      reached.addAll(List.of(taken, freed));
      IntStream.range(3 * freed, 3 * freed + 3)
          .forEach(
              side ->
                  waiting.add(
                      new Chain(
                          side,
                          chain,
                          chain.cost + Math.max(0.1, costs[side] - costs[joins[taken]]))));
    }
  }

  /** Makes a chain's joins, unless a vertex would be left with only two edges. */
  private boolean shift(Chain chain) {
    Map<Integer, Integer> changes = new HashMap<>();
    for (Chain link = chain; link != null; link = link.before) {
      count(link.side, -1, changes);
      if (link.before != null) {
        count(joins[link.side / 3], 1, changes);
      }
    }
    if (changes.entrySet().stream()
        .anyMatch(change -> valences[change.getKey()] + change.getValue() < 3)) {
      return false;
    }
    changes.forEach((vertex, change) -> valences[vertex] += change);
    for (Chain link = chain; link != null; link = link.before) {
      joins[link.side / 3] = link.side;
      joins[beyond(link.side)] = opposite(link.side);
    }
    quads++;
    return true;
  }

  private void count(int side, int change, Map<Integer, Integer> changes) {
    changes.merge(quad(side)[1], change, Integer::sum);
    changes.merge(quad(side)[3], change, Integer::sum);
  }
}
