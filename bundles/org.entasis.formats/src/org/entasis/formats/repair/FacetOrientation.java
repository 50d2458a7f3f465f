package org.entasis.formats.repair;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;

/** Gives triangles a consistent winding, and makes each shell face away from the material. */
final class FacetOrientation {
  private FacetOrientation() {}

  static long edgeKey(int a, int b) {
    return Math.min(a, b) * 0x7FFFFFFFL + Math.max(a, b);
  }

  /** For each corner of each facet, the key of the edge that starts there. */
  static long[] edges(Surface surface) {
    long[] edges = new long[surface.facets().length];
    Arrays.setAll(edges, i -> edgeKey(surface.facets()[i], surface.vertex(i / 3, (i + 1) % 3)));
    return edges;
  }

  /**
   * Throws {@link GeometryException} at a hole. The listener is called if shells touch or cross, or
   * a solid lies within a solid.
   */
  static Surface outward(Surface given, Runnable overlapListener) {
    boolean wasConsistent = isClosedAndConsistent(given);
    Surface surface = wasConsistent ? given : consistentlyWound(given);
    List<int[]> shells = surface.shells();
    if (shells.size() == 1) {
      return surface.volume() < 0 ? surface.reversed() : surface;
    }
    List<Surface> parts = shells.stream().map(surface::subset).toList();
    List<Box> boxes = parts.stream().map(Surface::bounds).toList();
    double[] volumes = parts.stream().mapToDouble(Surface::volume).toArray();
    int[] bySize = Scalars.argSort(IntStream.range(0, shells.size()), s -> -Math.abs(volumes[s]));
    int[] facets = surface.facets().clone();
    boolean[] isCavity = new boolean[shells.size()];
    for (int rank = 0; rank < shells.size(); rank++) {
      int s = bySize[rank];
      Surface shell = parts.get(s);
      int around = -1;
      for (int other : Arrays.copyOf(bySize, rank)) {
        if (boxes.get(s).meets(boxes.get(other))) {
          if (parts.get(other).tree().crossing(shell) != null) {
            overlapListener.run();
          } else if (parts.get(other).tree().encloses(shell.centroid(0))) {
            around = other;
          }
        }
      }
      // If the file's winding was consistent, an inner shell that is wound like the outer one is a
      // second solid, and not a cavity.
      boolean isNestedSolid =
          around >= 0
              && wasConsistent
              && volumes[s] > 0 == volumes[around] > 0
              && !isCavity[around];
      if (isNestedSolid) {
        overlapListener.run();
      }
      isCavity[s] = around >= 0 && !isNestedSolid && !isCavity[around];
      if (isCavity[s] == volumes[s] > 0) {
        Arrays.stream(shells.get(s)).forEach(facet -> flip(facets, facet));
      }
    }
    return new Surface(3, surface.points(), facets);
  }

  /** Whether a surface is closed and consistently wound. */
  static boolean isClosedAndConsistent(Surface surface) {
    try {
      surface.checkClosed();
      return surface.facetCount() > 0;
    } catch (GeometryException e) {
      return false;
    }
  }

  /** A copy with consistent winding, propagated by breadth-first search. */
  static Surface consistentlyWound(Surface given) {
    Surface surface = new Surface(3, given.points(), given.facets().clone());
    Map<Long, List<Integer>> users = new HashMap<>();
    long[] edges = edges(surface);
    for (int i = 0; i < edges.length; i++) {
      users.computeIfAbsent(edges[i], key -> new ArrayList<>(2)).add(i / 3);
    }
    BitSet reached = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int seed = 0; seed < surface.facetCount(); seed = reached.nextClearBit(seed)) {
      reached.set(seed);
      waiting.add(seed);
      while (!waiting.isEmpty()) {
        int facet = waiting.remove();
        for (int c = 0; c < 3; c++) {
          int from = surface.vertex(facet, c);
          int to = surface.vertex(facet, (c + 1) % 3);
          List<Integer> pair = requireNonNull(users.get(edgeKey(from, to)));
          int other = pair.size() == 2 ? pair.get(0) + pair.get(1) - facet : facet;
          if (!reached.get(other)) {
            reached.set(other);
            waiting.add(other);
            if (IntStream.range(0, 3)
                .anyMatch(
                    k ->
                        surface.vertex(other, k) == from
                            && surface.vertex(other, (k + 1) % 3) == to)) {
              flip(surface.facets(), other);
            }
          }
        }
      }
    }
    return surface;
  }

  private static void flip(int[] facets, int facet) {
    int first = facets[3 * facet];
    facets[3 * facet] = facets[3 * facet + 1];
    facets[3 * facet + 1] = first;
  }
}
