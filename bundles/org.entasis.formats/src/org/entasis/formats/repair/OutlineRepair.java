package org.entasis.formats.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Drawing;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;

/** Joins a drawing's curves into closed loops, and fills them by the even-odd rule. */
final class OutlineRepair {
  /**
   * As fractions of the drawing's diagonal: ends within the first are welded, and loose ends within
   * the second are joined as a gap.
   */
  private static final double WELD_TOLERANCE = 1e-5;

  private static final double GAP_TOLERANCE = 5e-4;

  private final List<Drawing.Stroke> strokes;
  private final Notes repairs;

  /** For each stroke that has duplicates, their layers. */
  private final Map<Integer, Set<String>> duplicateLayers = new HashMap<>();

  private final double size;

  /** Stroke s has the ends 2s and 2s + 1, so {@code end ^ 1} is the opposite end. */
  private final double[] ends;

  /** For each end, the node of the graph that it is welded to. */
  private final int[] nodes;

  private final Map<Integer, Set<Integer>> endsAtNode = new HashMap<>();

  OutlineRepair(Drawing drawing) {
    repairs = new Notes(drawing.notes());
    strokes = drawing.strokes().stream().filter(stroke -> stroke.points().length >= 4).toList();
    if (strokes.isEmpty()) {
      throw new FormatException(
          "this drawing shows no lines or curves"
              + (drawing.notes().isEmpty()
                  ? ""
                  : ", as its reader " + String.join("; ", drawing.notes()))
              + ". Export one whose outline is drawn with them.");
    }
    size = Box.around(Vectors.flatten(strokes.stream().map(Drawing.Stroke::points)), 2).diagonal();
    if (!(size > 0 && size < Format.MAX_COORDINATE)) {
      throw new FormatException("this drawing has no size, or one beyond 1e30. Export it again.");
    }
    ends =
        strokes.stream()
            .map(Drawing.Stroke::points)
            .flatMapToDouble(
                at -> DoubleStream.of(at[0], at[1], 0, at[at.length - 2], at[at.length - 1], 0))
            .toArray();
    nodes = VertexWelding.representatives(ends, WELD_TOLERANCE * size);
  }

  Solid solid() {
    Map<List<Long>, Integer> seen = new HashMap<>();
    int repeated = 0;
    for (int s = 0; s < strokes.size(); s++) {
      Box bounds = Box.around(strokes.get(s).points(), 2);
      if (bounds.diagonal() <= WELD_TOLERANCE * size && nodes[2 * s] == nodes[2 * s + 1]) {
        continue;
      }
      Integer first =
          seen.putIfAbsent(
              List.of(
                  FacetOrientation.edgeKey(nodes[2 * s], nodes[2 * s + 1]),
                  Math.round(bounds.centre()[0] / (WELD_TOLERANCE * size)),
                  Math.round(bounds.centre()[1] / (WELD_TOLERANCE * size)),
                  Math.round(bounds.diagonal() / (WELD_TOLERANCE * size))),
              s);
      if (first == null) {
        IntStream.of(2 * s, 2 * s + 1).forEach(end -> at(nodes[end]).add(end));
      } else {
        duplicateLayers.computeIfAbsent(first, key -> new TreeSet<>()).add(strokes.get(s).layer());
        repeated++;
      }
    }
    repairs.add("dropped curves that were drawn twice", repeated);
    closeGaps();
    dropLooseLines();
    dropInteriorLines();
    return filled();
  }

  private Set<Integer> at(int node) {
    return endsAtNode.computeIfAbsent(node, key -> new TreeSet<>());
  }

  private int[] looseEnds() {
    return endsAtNode.values().stream()
        .filter(here -> here.size() == 1)
        .mapToInt(here -> here.iterator().next())
        .sorted()
        .toArray();
  }

  private void closeGaps() {
    int[] loose = looseEnds();
    double[] places =
        Vectors.flatten(Arrays.stream(loose).mapToObj(end -> Vectors.at(ends, end, 3)));
    int[] near = VertexWelding.representatives(places, GAP_TOLERANCE * size);
    int closed = 0;
    for (int i = 0; i < loose.length; i++) {
      if (near[i] != i) {
        at(nodes[loose[i]]).clear();
        nodes[loose[i]] = nodes[loose[near[i]]];
        at(nodes[loose[i]]).add(loose[i]);
        closed++;
      }
    }
    repairs.add("closed small gaps", closed);
  }

  /** A dangling straight line is a centre line or a mark. A curved one is a broken outline. */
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
        if (!chain.isEmpty() && !InteriorLines.isStraight(chain, 20 * GAP_TOLERANCE * size)) {
          throw new GeometryException("is not closed", chain.get(0));
        }
        dropped += chain.isEmpty() ? 0 : 1;
      }
    }
    repairs.add("dropped straight lines that end nowhere", dropped);
  }

  /** Follows strokes from an end to the next junction, and lists the end that enters each. */
  private List<Integer> chain(int first) {
    List<Integer> chain = new ArrayList<>(List.of(first));
    for (int end = first; at(nodes[end ^ 1]).size() == 2; chain.add(end)) {
      int arrival = end ^ 1;
      end = at(nodes[arrival]).stream().filter(other -> other != arrival).findFirst().orElseThrow();
    }
    return chain;
  }

  /**
   * At a node of odd degree, one line is not part of the outline. Dropping it may resolve the node
   * at its other end.
   */
  private void dropInteriorLines() {
    InteriorLines interior = null;
    int dropped = 0;
    for (List<Integer> junctions = oddJunctions();
        !junctions.isEmpty();
        junctions = oddJunctions()) {
      interior =
          interior != null
              ? interior
              : new InteriorLines(lines(new ArrayList<>()), 2 * GAP_TOLERANCE * size);
      int before = dropped;
      for (int node : junctions) {
        List<Integer> line = at(node).size() % 2 == 0 ? List.of() : interiorLineAt(node, interior);
        line.stream()
            .flatMap(end -> Stream.of(end, end ^ 1))
            .forEach(end -> at(nodes[end]).remove(end));
        dropped += line.isEmpty() ? 0 : 1;
      }
      if (dropped == before) {
        throw new GeometryException(
            "has lines that branch, with no clear outline,",
            Arrays.copyOf(Vectors.at(ends, junctions.get(0), 3), 2));
      }
    }
    repairs.add("dropped straight lines that run across the material", dropped);
  }

  private List<Integer> oddJunctions() {
    return endsAtNode.keySet().stream().filter(node -> at(node).size() % 2 == 1).sorted().toList();
  }

  /** A junction's only interior line, or the one that is alone on its layer, or else empty. */
  private List<Integer> interiorLineAt(int node, InteriorLines interior) {
    List<List<Integer>> found =
        List.copyOf(at(node)).stream()
            .map(this::chain)
            .filter(
                chain ->
                    interior.crossesInterior(
                        chain.stream().flatMap(end -> points(end).stream()).toList()))
            .toList();
    List<List<Integer>> likely =
        found.size() == 1
            ? found
            : found.stream().filter(chain -> isAloneOnLayer(chain.get(0), node)).toList();
    return likely.size() == 1 ? likely.get(0) : List.of();
  }

  private boolean isAloneOnLayer(int end, int node) {
    String layer = strokes.get(end / 2).layer();
    return at(node).stream().filter(each -> strokes.get(each / 2).layer().equals(layer)).count()
        == 1;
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

  /** The remaining strokes as facets. Appends the layers of each facet to the list. */
  private Surface lines(List<List<String>> layers) {
    SurfaceBuilder lines = new SurfaceBuilder(2);
    for (int end :
        endsAtNode.values().stream()
            .flatMap(Set::stream)
            .filter(each -> each % 2 == 0)
            .sorted()
            .toList()) {
      List<double[]> points = points(end);
      List<String> names =
          Stream.concat(
                  Stream.of(strokes.get(end / 2).layer()),
                  duplicateLayers.getOrDefault(end / 2, Set.of()).stream())
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList();
      for (int i = 1; i < points.size(); i++) {
        lines.addFacet(lines.addPoint(points.get(i - 1)), lines.addPoint(points.get(i)));
        layers.add(names);
      }
    }
    return lines.build();
  }

  private Solid filled() {
    List<List<String>> layers = new ArrayList<>();
    Body body = Body.within(lines(layers));
    // Each crossing splits two lines. A single one is only an end that overshoots.
    int crossings =
        (body.sourceFacets().length - (int) Arrays.stream(body.sourceFacets()).distinct().count())
            / 2;
    repairs.add(
        "took what an odd number of outlines surround, where some cross ('only' chooses layers)",
        crossings > 1 ? crossings : 0);
    if (body.surface().facetCount() == 0) {
      throw new GeometryException("encloses no area", Arrays.copyOf(ends, 2));
    }
    return new Solid(
        body.surface(),
        Arrays.stream(body.sourceFacets()).mapToObj(layers::get).toList(),
        repairs.list());
  }
}
