package org.entasis.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;

/** Joins a drawing's curves into closed loops, and takes what an odd number of them surround. */
final class OutlineRepair {
  /**
   * As shares of the size: ends this near are one point, and those a little further are a small
   * gap.
   */
  private static final double TOUCHING = 1e-5;

  private static final double GAP = 5e-4;

  private final List<Drawing.Stroke> strokes;
  private final List<String> repairs = new ArrayList<>();
  private final double size;

  /** Stroke s has the ends 2s and 2s + 1. */
  private final double[] ends;

  private final int[] nodes;
  private final Map<Integer, Set<Integer>> meeting = new HashMap<>();

  OutlineRepair(Drawing drawing) {
    strokes = drawing.strokes().stream().filter(stroke -> stroke.points().length >= 4).toList();
    if (strokes.isEmpty()) {
      throw new FormatException(
          1, "this drawing has no lines or curves. Export one whose outline is drawn with them.");
    }
    size =
        Box.around(
                strokes.stream()
                    .flatMapToDouble(stroke -> Arrays.stream(stroke.points()))
                    .toArray(),
                2)
            .diagonal();
    if (!(size > 0 && size < 1e30)) {
      throw new FormatException(
          1, "this drawing has no size, or one beyond 1e30. Export it again.");
    }
    ends =
        strokes.stream()
            .map(Drawing.Stroke::points)
            .flatMapToDouble(
                at -> DoubleStream.of(at[0], at[1], 0, at[at.length - 2], at[at.length - 1], 0))
            .toArray();
    nodes = Welding.representatives(ends, TOUCHING * size);
  }

  Solid solid() {
    Set<List<Long>> seen = new HashSet<>();
    int repeated = 0;
    for (int s = 0; s < strokes.size(); s++) {
      Box bounds = Box.around(strokes.get(s).points(), 2);
      if (bounds.diagonal() <= TOUCHING * size && nodes[2 * s] == nodes[2 * s + 1]) {
        continue;
      }
      if (seen.add(
          List.of(
              Orienting.edge(nodes[2 * s], nodes[2 * s + 1]),
              Math.round(bounds.centre()[0] / (TOUCHING * size)),
              Math.round(bounds.centre()[1] / (TOUCHING * size)),
              Math.round(bounds.diagonal() / (TOUCHING * size))))) {
        IntStream.of(2 * s, 2 * s + 1).forEach(end -> at(nodes[end]).add(end));
      } else {
        repeated++;
      }
    }
    report(repeated, "dropped curves that were drawn twice");
    closeGaps();
    dropLooseLines();
    return filled();
  }

  private Set<Integer> at(int node) {
    return meeting.computeIfAbsent(node, key -> new TreeSet<>());
  }

  private int[] looseEnds() {
    return meeting.values().stream()
        .filter(here -> here.size() == 1)
        .mapToInt(here -> here.iterator().next())
        .sorted()
        .toArray();
  }

  private void closeGaps() {
    int[] loose = looseEnds();
    int[] near =
        Welding.representatives(
            Arrays.stream(loose)
                .boxed()
                .flatMapToDouble(end -> Arrays.stream(Vectors.at(ends, end, 3)))
                .toArray(),
            GAP * size);
    int closed = 0;
    for (int i = 0; i < loose.length; i++) {
      if (near[i] != i) {
        at(nodes[loose[i]]).clear();
        nodes[loose[i]] = nodes[loose[near[i]]];
        at(nodes[loose[i]]).add(loose[i]);
        closed++;
      }
    }
    report(closed, "closed small gaps");
  }

  /**
   * A straight line that ends nowhere is a centre line or a mark. Anything else is a broken
   * outline.
   */
  private void dropLooseLines() {
    int dropped = 0;
    for (int[] loose = looseEnds(); loose.length > 0; loose = looseEnds()) {
      for (int first : loose) {
        List<double[]> chain = new ArrayList<>();
        for (Set<Integer> here = at(nodes[first]); here.size() == 1; ) {
          int end = here.iterator().next();
          chain.addAll(points(end));
          here.clear();
          here = at(nodes[end ^ 1]);
          here.remove(end ^ 1);
        }
        double length =
            IntStream.range(1, chain.size())
                .mapToDouble(i -> Vectors.distance(chain.get(i), chain.get(i - 1)))
                .sum();
        if (!chain.isEmpty()
            && length
                > 1.001 * Vectors.distance(chain.get(0), chain.get(chain.size() - 1))
                    + 20 * GAP * size) {
          throw new GeometryException("is not closed", chain.get(0));
        }
        dropped += chain.isEmpty() ? 0 : 1;
      }
    }
    report(dropped, "dropped straight lines that end nowhere");
  }

  /** A stroke's points from one of its ends on, with both ends on their nodes. */
  private List<double[]> points(int end) {
    double[] all = strokes.get(end / 2).points();
    int last = all.length / 2 - 1;
    return IntStream.rangeClosed(0, last)
        .mapToObj(
            i ->
                i % last == 0
                    ? Arrays.copyOf(Vectors.at(ends, nodes[i == 0 ? end : end ^ 1], 3), 2)
                    : Vectors.at(all, end % 2 == 0 ? i : last - i, 2))
        .toList();
  }

  private Solid filled() {
    SurfaceBuilder lines = new SurfaceBuilder(2);
    List<String> layers = new ArrayList<>();
    for (int end :
        meeting.values().stream()
            .flatMap(Set::stream)
            .filter(each -> each % 2 == 0)
            .sorted()
            .toList()) {
      List<double[]> points = points(end);
      for (int i = 1; i < points.size(); i++) {
        lines.addFacet(lines.addPoint(points.get(i - 1)), lines.addPoint(points.get(i)));
        layers.add(strokes.get(end / 2).layer());
      }
    }
    Body body = Body.within(lines.build());
    if (body.surface().facetCount() == 0) {
      throw new GeometryException("encloses no area", Arrays.copyOf(ends, 2));
    }
    return new Solid(
        body.surface(),
        Arrays.stream(body.sourceFacets())
            .mapToObj(layers::get)
            .map(layer -> layer.isEmpty() ? List.<String>of() : List.of(layer))
            .toList(),
        List.copyOf(repairs));
  }

  private void report(int count, String repair) {
    if (count > 0) {
      repairs.add(repair + ": " + count);
    }
  }
}
