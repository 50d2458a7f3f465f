package org.entasis.subdivision.loop.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Triangles;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;

/** The triangles around each vertex of a cage, and how sharp their edges are. */
final class Fans {
  private final Topology topology;
  private final Triangles mesh;
  private final Map<List<Integer>, Double> creases = new HashMap<>();

  Fans(Topology topology) {
    this.topology = topology;
    mesh =
        new Triangles(
            new Surface(
                3,
                new double[3 * topology.vertexCount()],
                Arrays.stream(topology.faces()).flatMapToInt(Arrays::stream).toArray()));
    topology
        .creases()
        .forEach(crease -> creases.put(edge(crease.from(), crease.to()), crease.sharpness()));
  }

  static List<Integer> edge(int from, int to) {
    return List.of(Math.min(from, to), Math.max(from, to));
  }

  boolean areClosed() {
    IntPredicate isWhole =
        v ->
            mesh.valence(v) > 2
                && Arrays.stream(mesh.neighbours(v)).allMatch(other -> mesh.leftOf(other, v) >= 0);
    return IntStream.range(0, mesh.pointCount()).allMatch(isWhole)
        && IntStream.range(0, mesh.pointCount())
            .allMatch(v -> Arrays.stream(ring(v)).distinct().count() == mesh.valence(v));
  }

  /** The neighbours, anticlockwise. */
  int[] ring(int vertex) {
    return IntStream.iterate(mesh.neighbours(vertex)[0], other -> mesh.apex(vertex, other))
        .limit(mesh.valence(vertex))
        .toArray();
  }

  int apex(int from, int to) {
    return mesh.apex(from, to);
  }

  double sharpness(int from, int to) {
    return creases.getOrDefault(edge(from, to), 0.0);
  }

  /** A vertex's row, from what each neighbour gives where it is smooth, and on a crease. */
  void addVertex(Stencils.Builder rows, int vertex, double smooth, double creased) {
    int[] ring = ring(vertex);
    int[] sharp = Arrays.stream(ring).filter(other -> sharpness(vertex, other) > 0).toArray();
    double onCrease =
        sharp.length < 2
            ? 0
            : Math.min(
                1,
                Arrays.stream(sharp)
                    .mapToDouble(other -> sharpness(vertex, other))
                    .average()
                    .orElseThrow());
    double free = 1 - Math.min(1, topology.corners()[vertex]);
    rows.add(vertex, 1);
    for (int other : ring) {
      double share =
          free
              * ((1 - onCrease) * smooth
                  + (sharp.length == 2 && sharpness(vertex, other) > 0 ? onCrease * creased : 0));
      rows.add(other, share).add(vertex, -share);
    }
    rows.endRow();
  }
}
