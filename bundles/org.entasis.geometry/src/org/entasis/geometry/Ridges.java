package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the facets of a closed surface meet: at vertices in 2D, along edges in 3D. A facet's ridge
 * c is the one opposite its corner c.
 */
public final class Ridges {
  private final Surface surface;
  private final int[] neighbours;

  /**
   * Throws {@link GeometryException} if the surface has a gap, or facets that face opposite ways.
   */
  public Ridges(Surface surface) {
    this.surface = surface;
    int d = surface.dimension();
    neighbours = new int[surface.facets().length];
    Arrays.fill(neighbours, -1);
    // Each ridge waits in a list at its lowest vertex until its opposite turns up.
    int[] waiting = new int[surface.pointCount()];
    int[] next = new int[neighbours.length];
    Arrays.fill(waiting, -1);
    for (int ridge = 0; ridge < neighbours.length; ridge++) {
      int lowest = Math.min(end(ridge, 1), end(ridge, d - 1));
      int previous = -1;
      int other = waiting[lowest];
      while (other >= 0 && !areOpposite(ridge, other)) {
        previous = other;
        other = next[other];
      }
      if (other < 0) {
        next[ridge] = waiting[lowest];
        waiting[lowest] = ridge;
        continue;
      }
      neighbours[ridge] = other / d;
      neighbours[other] = ridge / d;
      if (previous < 0) {
        waiting[lowest] = next[other];
      } else {
        next[previous] = next[other];
      }
    }
    for (int ridge = 0; ridge < neighbours.length; ridge++) {
      if (neighbours[ridge] < 0) {
        throw new GeometryException("is not closed", surface.point(end(ridge, 1)));
      }
    }
  }

  private int end(int ridge, int step) {
    int d = surface.dimension();
    return surface.vertex(ridge / d, (ridge % d + step) % d);
  }

  private boolean areOpposite(int first, int second) {
    return surface.dimension() == 2
        ? first % 2 != second % 2
        : end(first, 1) == end(second, 2) && end(first, 2) == end(second, 1);
  }

  /** The facet on the other side of a ridge. */
  public int neighbour(int facet, int ridge) {
    return neighbours[facet * surface.dimension() + ridge];
  }

  /** The facets that can be reached from one, over ridges at which the normal turns by less. */
  public int[] spread(int start, double largestTurn) {
    return spread(start, largestTurn, new BitSet());
  }

  private int[] spread(int start, double largestTurn, BitSet reached) {
    double leastCosine = Math.cos(largestTurn);
    List<Integer> found = new ArrayList<>(List.of(start));
    reached.set(start);
    for (int i = 0; i < found.size(); i++) {
      int facet = found.get(i);
      for (int ridge = 0; ridge < surface.dimension(); ridge++) {
        int other = neighbour(facet, ridge);
        if (!reached.get(other)
            && (largestTurn >= Math.PI
                || Vectors.dot(surface.normal(facet), surface.normal(other)) > leastCosine)) {
          reached.set(other);
          found.add(other);
        }
      }
    }
    return found.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** The facets of each connected shell. */
  public List<int[]> shells() {
    List<int[]> shells = new ArrayList<>();
    BitSet reached = new BitSet();
    for (int f = 0; f < surface.facetCount(); f = reached.nextClearBit(f)) {
      shells.add(spread(f, Math.PI, reached));
    }
    return shells;
  }

  /** In 2D, the vertices of each closed loop in order. */
  public List<int[]> loops() {
    List<int[]> loops = new ArrayList<>();
    for (int[] shell : shells()) {
      loops.add(
          IntStream.iterate(shell[0], f -> neighbour(f, 0))
              .limit(shell.length)
              .map(f -> surface.vertex(f, 0))
              .toArray());
    }
    return loops;
  }
}
