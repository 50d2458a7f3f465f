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
import org.entasis.formats.FormatException;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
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
  private final Notes repairs;

  /** For each stroke that was drawn again, the layers of its twins. */
  private final Map<Integer, Set<String>> twins = new HashMap<>();

  private final double size;

  /** Stroke s has the ends 2s and 2s + 1. */
  private final double[] ends;

  private final int[] nodes;
  private final Map<Integer, Set<Integer>> meeting = new HashMap<>();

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
    size =
        Box.around(
                strokes.stream()
                    .flatMapToDouble(stroke -> Arrays.stream(stroke.points()))
                    .toArray(),
                2)
            .diagonal();
    if (!(size > 0 && size < 1e30)) {
      throw new FormatException("this drawing has no size, or one beyond 1e30. Export it again.");
    }
    ends =
        strokes.stream()
            .map(Drawing.Stroke::points)
            .flatMapToDouble(
                at -> DoubleStream.of(at[0], at[1], 0, at[at.length - 2], at[at.length - 1], 0))
            .toArray();
    nodes = VertexWelding.representatives(ends, TOUCHING * size);
  }

  Solid solid() {
    Map<List<Long>, Integer> seen = new HashMap<>();
    int repeated = 0;
    for (int s = 0; s < strokes.size(); s++) {
      Box bounds = Box.around(strokes.get(s).points(), 2);
      if (bounds.diagonal() <= TOUCHING * size && nodes[2 * s] == nodes[2 * s + 1]) {
        continue;
      }
      Integer first =
          seen.putIfAbsent(
              List.of(
                  FacetOrientation.edge(nodes[2 * s], nodes[2 * s + 1]),
                  Math.round(bounds.centre()[0] / (TOUCHING * size)),
                  Math.round(bounds.centre()[1] / (TOUCHING * size)),
                  Math.round(bounds.diagonal() / (TOUCHING * size))),
              s);
      if (first == null) {
        IntStream.of(2 * s, 2 * s + 1).forEach(end -> at(nodes[end]).add(end));
      } else {
        twins.computeIfAbsent(first, key -> new TreeSet<>()).add(strokes.get(s).layer());
        repeated++;
      }
    }
    repairs.add("dropped curves that were drawn twice", repeated);
    closeGaps();
    dropLooseLines();
    dropChords();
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
        VertexWelding.representatives(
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
    repairs.add("closed small gaps", closed);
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
        if (!chain.isEmpty() && !InteriorLines.isStraight(chain, 20 * GAP * size)) {
          throw new GeometryException("is not closed", chain.get(0));
        }
        dropped += chain.isEmpty() ? 0 : 1;
      }
    }
    repairs.add("dropped straight lines that end nowhere", dropped);
  }

  /** The ends by which a line is entered, from one end on to the next junction. */
  private List<Integer> chain(int first) {
    List<Integer> chain = new ArrayList<>(List.of(first));
    for (int end = first; at(nodes[end ^ 1]).size() == 2; chain.add(end)) {
      int arrival = end ^ 1;
      end = at(nodes[arrival]).stream().filter(other -> other != arrival).findFirst().orElseThrow();
    }
    return chain;
  }

  /**
   * Where an odd number of lines meet, one of them is no edge. Dropping it may settle the choice at
   * its other end.
   */
  private void dropChords() {
    InteriorLines chords = null;
    int dropped = 0;
    for (List<Integer> junctions = oddJunctions();
        !junctions.isEmpty();
        junctions = oddJunctions()) {
      chords =
          chords != null ? chords : new InteriorLines(lines(new ArrayList<>()), 2 * GAP * size);
      int before = dropped;
      for (int node : junctions) {
        List<Integer> chord = at(node).size() % 2 == 0 ? List.of() : chordAt(node, chords);
        chord.stream()
            .flatMap(end -> Stream.of(end, end ^ 1))
            .forEach(end -> at(nodes[end]).remove(end));
        dropped += chord.isEmpty() ? 0 : 1;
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
    return meeting.keySet().stream().filter(node -> at(node).size() % 2 == 1).sorted().toList();
  }

  /**
   * The one chord at a junction, or the one of several that is alone on its layer. Otherwise it is
   * empty.
   */
  private List<Integer> chordAt(int node, InteriorLines chords) {
    List<List<Integer>> found =
        List.copyOf(at(node)).stream()
            .map(this::chain)
            .filter(
                chain ->
                    chords.isChord(chain.stream().flatMap(end -> points(end).stream()).toList()))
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

  /** What is left of the strokes. The list gets the layers of each facet. */
  private Surface lines(List<List<String>> layers) {
    SurfaceBuilder lines = new SurfaceBuilder(2);
    for (int end :
        meeting.values().stream()
            .flatMap(Set::stream)
            .filter(each -> each % 2 == 0)
            .sorted()
            .toList()) {
      List<double[]> points = points(end);
      List<String> names =
          Stream.concat(
                  Stream.of(strokes.get(end / 2).layer()),
                  twins.getOrDefault(end / 2, Set.of()).stream())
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
