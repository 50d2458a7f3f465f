package org.entasis.cage.export.patches;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.entasis.subdivision.Topology;

/**
 * The sides of a closed mesh of quads. Half-edge 4f + c leaves corner c of face f, which lies on
 * its left. A Catmull-Clark step turns the first half of half-edge h into half-edge 4h.
 */
final class HalfEdges {
  private final Topology topology;
  private final int[] twins;
  private final int[] valences;
  private final int[] creaseCounts;
  private final BitSet creases = new BitSet();

  HalfEdges(Topology topology) {
    this.topology = topology;
    twins = new int[4 * topology.faces().length];
    valences = new int[topology.vertexCount()];
    creaseCounts = new int[valences.length];
    Map<Long, Integer> byEnds = new HashMap<>();
    for (int h = 0; h < twins.length; h++) {
      byEnds.put(key(from(h), to(h)), h);
      valences[from(h)]++;
    }
    Arrays.setAll(twins, h -> requireNonNull(byEnds.get(key(to(h), from(h)))));
    for (Topology.Crease crease : topology.creases()) {
      if (crease.sharpness() > 0) {
        int h = requireNonNull(byEnds.get(key(crease.from(), crease.to())));
        creases.set(h);
        creases.set(twins[h]);
        creaseCounts[crease.from()]++;
        creaseCounts[crease.to()]++;
      }
    }
  }

  private long key(int from, int to) {
    return (long) from * valences.length + to;
  }

  int count() {
    return twins.length;
  }

  int from(int h) {
    return topology.faces()[h / 4][h % 4];
  }

  int to(int h) {
    return from(next(h));
  }

  /** The following side of the same face. */
  static int next(int h) {
    return h & ~3 | h + 1 & 3;
  }

  static int opposite(int h) {
    return h ^ 2;
  }

  static int previous(int h) {
    return next(opposite(h));
  }

  int twin(int h) {
    return twins[h];
  }

  /** The next one that leaves the same vertex, clockwise. */
  int turned(int h) {
    return next(twins[h]);
  }

  /** The one that goes straight on, past a vertex of four edges. */
  int ahead(int h) {
    return turned(next(h));
  }

  /** The one that runs alongside, in the face beyond this one's. */
  int above(int h) {
    return twins[opposite(h)];
  }

  boolean isCrease(int h) {
    return creases.get(h);
  }

  int valence(int vertex) {
    return valences[vertex];
  }

  boolean isCorner(int vertex) {
    return topology.corners()[vertex] > 0 || creaseCounts[vertex] > 2;
  }

  /** Whether a crease passes through a vertex, and does not end there. */
  boolean isOnCrease(int vertex) {
    return creaseCounts[vertex] == 2 && !isCorner(vertex);
  }

  /** Whether the surface is a plain B-spline around the start of a half-edge. */
  boolean startsRegular(int h) {
    int vertex = from(h);
    return valences[vertex] == 4
        && !isCorner(vertex)
        && (creaseCounts[vertex] == 0
            || creaseCounts[vertex] == 2 && isCrease(h) == isCrease(turned(turned(h))));
  }
}
