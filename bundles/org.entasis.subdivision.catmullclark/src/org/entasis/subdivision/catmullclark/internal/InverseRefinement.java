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
 * Inverts the connectivity of one Catmull-Clark step. The vertices of each fine quad are, in order,
 * a vertex point, an edge point, a face point and an edge point. Labelling one quad determines all
 * the others, so there are four candidates.
 */
final class InverseRefinement {
  private static final int VERTEX = 1;
  private static final int EDGE = 2;
  private static final int FACE = 3;
  private static final int[] PATTERN = {VERTEX, EDGE, FACE, EDGE};

  private final CageAdjacency adjacency;
  private final int[][] quads;
  private final int[] labels;

  /** For each quad, the position of its vertex point. */
  private final int[] starts;

  private InverseRefinement(CageAdjacency adjacency) {
    this.adjacency = adjacency;
    quads = adjacency.topology().faces();
    labels = new int[adjacency.topology().vertexCount()];
    starts = new int[quads.length];
    Arrays.fill(starts, -1);
  }

  static List<Scheme.Ancestor> of(Topology fine) {
    List<Scheme.Ancestor> ancestors = new ArrayList<>();
    CageAdjacency adjacency = new CageAdjacency(fine);
    boolean areQuads = Arrays.stream(fine.faces()).allMatch(face -> face.length == 4);
    for (int guess = 0; guess < 4 && areQuads; guess++) {
      InverseRefinement ancestry = new InverseRefinement(adjacency);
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
    int[] vertexPoints =
        IntStream.range(0, labels.length).filter(v -> labels[v] == VERTEX).toArray();
    int[] facePoints = IntStream.range(0, labels.length).filter(v -> labels[v] == FACE).toArray();
    List<int[]> fans = Arrays.stream(facePoints).mapToObj(this::fan).toList();
    int[][] faces = new int[fans.size()][];
    for (int f = 0; f < faces.length; f++) {
      faces[f] =
          Arrays.stream(fans.get(f))
              .map(quad -> Arrays.binarySearch(vertexPoints, at(quad, 0)))
              .toArray();
      if (faces[f].length < 3 || Arrays.stream(faces[f]).distinct().count() < faces[f].length) {
        return Optional.empty();
      }
    }
    double[] corners =
        Arrays.stream(vertexPoints)
            .mapToDouble(v -> parentSharpness(adjacency.topology().corners()[v]))
            .toArray();
    CageAdjacency coarse = new CageAdjacency(new Topology(3, faces, corners, List.of()));
    if (vertexPoints.length + coarse.edgeCount() + facePoints.length != labels.length) {
      return Optional.empty();
    }
    int[] children = Arrays.copyOf(vertexPoints, labels.length);
    System.arraycopy(facePoints, 0, children, labels.length - facePoints.length, facePoints.length);
    for (int f = 0; f < faces.length; f++) {
      for (int i = 0; i < faces[f].length; i++) {
        children[vertexPoints.length + coarse.edgesOf(f)[i]] = at(fans.get(f)[i], 1);
      }
    }
    if (Arrays.stream(children).distinct().count() < children.length) {
      return Optional.empty();
    }
    List<Topology.Crease> creases = new ArrayList<>();
    for (int edge = 0; edge < coarse.edgeCount(); edge++) {
      int from = coarse.end(edge, 0);
      int half = adjacency.edgeBetween(vertexPoints[from], children[vertexPoints.length + edge]);
      double sharpness = adjacency.taggedSharpness(half);
      if (sharpness > 0) {
        creases.add(new Topology.Crease(from, coarse.end(edge, 1), parentSharpness(sharpness)));
      }
    }
    return Optional.of(new Scheme.Ancestor(new Topology(3, faces, corners, creases), children));
  }

  private static double parentSharpness(double sharpness) {
    return sharpness > 0 ? Math.min(Topology.SHARP, sharpness + 1) : 0;
  }

  /** The quads around a face point in order, or none if they do not form a closed fan. */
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
