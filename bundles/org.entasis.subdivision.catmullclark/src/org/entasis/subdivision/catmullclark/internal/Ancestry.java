package org.entasis.subdivision.catmullclark.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;

/**
 * Undoes the splitting of faces. Each fine quad runs from an old vertex over an edge's child and a
 * face's child to another edge's child. Labelling one quad labels all, so there are four guesses.
 */
final class Ancestry {
  private static final int VERTEX = 1;
  private static final int EDGE = 2;
  private static final int FACE = 3;
  private static final int[] PATTERN = {VERTEX, EDGE, FACE, EDGE};

  private final CageAdjacency adjacency;
  private final int[][] quads;
  private final int[] labels;

  /** By quad: the position of its old vertex. */
  private final int[] starts;

  private Ancestry(CageAdjacency adjacency) {
    this.adjacency = adjacency;
    quads = adjacency.topology().faces();
    labels = new int[adjacency.topology().vertexCount()];
    starts = new int[quads.length];
    Arrays.fill(starts, -1);
  }

  static List<Scheme.Ancestor> of(Topology fine) {
    List<Scheme.Ancestor> ancestors = new ArrayList<>();
    CageAdjacency adjacency = new CageAdjacency(fine);
    for (int guess = 0;
        guess < 4 && Arrays.stream(fine.faces()).allMatch(face -> face.length == 4);
        guess++) {
      Ancestry ancestry = new Ancestry(adjacency);
      if (ancestry.label(guess)) {
        ancestry.build().ifPresent(ancestors::add);
      }
    }
    return ancestors;
  }

  private int at(int quad, int step) {
    return quads[quad][(starts[quad] + step) % 4];
  }

  private boolean label(int guess) {
    Deque<Integer> waiting = new ArrayDeque<>(List.of(0));
    starts[0] = guess;
    while (!waiting.isEmpty()) {
      int quad = waiting.remove();
      for (int step = 0; step < 4; step++) {
        int vertex = at(quad, step);
        if (labels[vertex] != 0 && labels[vertex] != PATTERN[step]) {
          return false;
        }
        labels[vertex] = PATTERN[step];
        for (int other : step % 2 == 0 ? adjacency.facesAt(vertex) : new int[0]) {
          if (starts[other] < 0) {
            starts[other] = (adjacency.positionIn(other, vertex) + step) % 4;
            waiting.add(other);
          }
        }
      }
    }
    return Arrays.stream(starts).allMatch(start -> start >= 0);
  }

  private Optional<Scheme.Ancestor> build() {
    int[] old = IntStream.range(0, labels.length).filter(v -> labels[v] == VERTEX).toArray();
    int[] centres = IntStream.range(0, labels.length).filter(v -> labels[v] == FACE).toArray();
    List<int[]> fans = Arrays.stream(centres).mapToObj(this::fan).toList();
    if (fans.stream()
        .anyMatch(
            fan ->
                fan.length < 3
                    || Arrays.stream(fan).map(quad -> at(quad, 0)).distinct().count()
                        < fan.length)) {
      return Optional.empty();
    }
    int[][] faces =
        fans.stream()
            .map(
                fan ->
                    Arrays.stream(fan).map(quad -> Arrays.binarySearch(old, at(quad, 0))).toArray())
            .toArray(int[][]::new);
    double[] corners =
        Arrays.stream(old).mapToDouble(v -> unworn(adjacency.topology().corners()[v])).toArray();
    CageAdjacency coarse = new CageAdjacency(new Topology(3, faces, corners, List.of()));
    if (old.length + coarse.edgeCount() + centres.length != labels.length) {
      return Optional.empty();
    }
    int[] children = Arrays.copyOf(old, labels.length);
    System.arraycopy(centres, 0, children, labels.length - centres.length, centres.length);
    for (int f = 0; f < faces.length; f++) {
      for (int i = 0; i < faces[f].length; i++) {
        children[old.length + coarse.edgesOf(f)[i]] = at(fans.get(f)[i], 1);
      }
    }
    if (Arrays.stream(children).distinct().count() < children.length) {
      return Optional.empty();
    }
    List<Topology.Crease> creases = new ArrayList<>();
    for (int edge = 0; edge < coarse.edgeCount(); edge++) {
      double sharpness =
          adjacency.taggedSharpness(
              adjacency.edgeBetween(old[coarse.end(edge, 0)], children[old.length + edge]));
      if (sharpness > 0) {
        creases.add(
            new Topology.Crease(coarse.end(edge, 0), coarse.end(edge, 1), unworn(sharpness)));
      }
    }
    return Optional.of(new Scheme.Ancestor(new Topology(3, faces, corners, creases), children));
  }

  private static double unworn(double sharpness) {
    return sharpness > 0 ? Math.min(Topology.SHARP, sharpness + 1) : 0;
  }

  /** The quads around a face's child in order, or none if they do not close. */
  private int[] fan(int centre) {
    int[] around = adjacency.facesAt(centre);
    int[] fan = around.clone();
    for (int i = 1; i <= fan.length; i++) {
      int shared = at(fan[i - 1], 1);
      int next = Arrays.stream(around).filter(quad -> at(quad, 3) == shared).findFirst().orElse(-1);
      if (next < 0 || next == around[0] != (i == fan.length)) {
        return new int[0];
      }
      fan[i % fan.length] = next;
    }
    return fan;
  }
}
