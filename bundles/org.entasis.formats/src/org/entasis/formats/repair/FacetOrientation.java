package org.entasis.formats.repair;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;

/**
 * Turns triangles so that neighbours agree, and so that each shell faces away from the material.
 */
final class FacetOrientation {
  private FacetOrientation() {}

  static long edge(int a, int b) {
    return Math.min(a, b) * 0x7FFFFFFFL + Math.max(a, b);
  }

  /**
   * Throws {@link GeometryException} at a gap. The listener hears if shells touch, cross or are
   * solids within solids.
   */
  static Surface outward(Surface given, Runnable overlapListener) {
    boolean isWound = isSound(given);
    Surface surface = isWound ? given : wound(given);
    List<int[]> shells = surface.shells();
    if (shells.size() == 1) {
      return surface.volume() < 0 ? surface.reversed() : surface;
    }
    List<FacetTree> trees = shells.stream().map(shell -> surface.subset(shell).tree()).toList();
    List<Box> boxes = trees.stream().map(tree -> tree.surface().bounds()).toList();
    double[] volumes = trees.stream().mapToDouble(tree -> tree.surface().volume()).toArray();
    List<Integer> bySize =
        IntStream.range(0, shells.size())
            .boxed()
            .sorted(Comparator.comparingDouble(s -> -Math.abs(volumes[s])))
            .toList();
    int[] facets = surface.facets().clone();
    boolean[] isCavity = new boolean[shells.size()];
    for (int rank = 0; rank < shells.size(); rank++) {
      int s = bySize.get(rank);
      Surface shell = trees.get(s).surface();
      int around = -1;
      for (int other : bySize.subList(0, rank)) {
        if (boxes.get(s).meets(boxes.get(other))) {
          if (trees.get(other).crossing(shell) != null) {
            overlapListener.run();
          } else if (trees.get(other).encloses(shell.centroid(0))) {
            around = other;
          }
        }
      }
      // Where the file winds its faces with care, a shell that is wound as the one around it is a
      // second solid.
      boolean isAlike =
          around >= 0 && isWound && volumes[s] > 0 == volumes[around] > 0 && !isCavity[around];
      if (isAlike) {
        overlapListener.run();
      }
      isCavity[s] = around >= 0 && !isAlike && !isCavity[around];
      if (isCavity[s] == volumes[s] > 0) {
        Arrays.stream(shells.get(s)).forEach(facet -> turn(facets, facet));
      }
    }
    return new Surface(3, surface.points(), facets);
  }

  /** Whether a surface is closed, with neighbours that agree. */
  static boolean isSound(Surface surface) {
    try {
      surface.checkClosed();
      return surface.facetCount() > 0;
    } catch (GeometryException e) {
      return false;
    }
  }

  /** A copy in which neighbours agree. */
  static Surface wound(Surface given) {
    Surface surface = new Surface(3, given.points(), given.facets().clone());
    Map<Long, List<Integer>> users = new HashMap<>();
    for (int i = 0; i < surface.facets().length; i++) {
      users
          .computeIfAbsent(
              edge(surface.facets()[i], surface.vertex(i / 3, (i + 1) % 3)),
              edge -> new ArrayList<>(2))
          .add(i / 3);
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
          List<Integer> pair = requireNonNull(users.get(edge(from, to)));
          int other = pair.size() == 2 ? pair.get(0) + pair.get(1) - facet : facet;
          if (!reached.get(other)) {
            reached.set(other);
            waiting.add(other);
            if (IntStream.range(0, 3)
                .anyMatch(
                    k ->
                        surface.vertex(other, k) == from
                            && surface.vertex(other, (k + 1) % 3) == to)) {
              turn(surface.facets(), other);
            }
          }
        }
      }
    }
    return surface;
  }

  private static void turn(int[] facets, int facet) {
    int first = facets[3 * facet];
    facets[3 * facet] = facets[3 * facet + 1];
    facets[3 * facet + 1] = first;
  }
}
