package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** The sharp edges and corners of a finished surface. */
final class SharpFeatures {

  final Surface surface;

  /** The creases, each as a triangle that has no width. */
  private final Surface lines;

  final Set<List<Integer>> creases = new HashSet<>();
  final BitSet corners = new BitSet();

  SharpFeatures(Surface given) {
    surface = given;
    FacetAdjacency adjacency = given.adjacency();
    Map<Integer, List<double[]>> leaving = new HashMap<>();
    IntStream.Builder segments = IntStream.builder();
    for (int i = 0; i < given.facets().length && given.dimension() == 3; i++) {
      int from = given.vertex(i / 3, (i + 1) % 3);
      int to = given.vertex(i / 3, (i + 2) % 3);
      if (given.isSharp(i / 3, adjacency.neighbour(i / 3, i % 3))) {
        creases.add(edge(from, to));
        segments.add(from).add(to).add(to);
        leaving
            .computeIfAbsent(from, v -> new ArrayList<>())
            .add(Vectors.direction(given.point(from), given.point(to)));
      }
    }
    leaving.forEach(
        (v, ways) ->
            corners.set(
                v,
                ways.size() != 2 || Surface.isSharpTurn(-Vectors.dot(ways.get(0), ways.get(1)))));
    lines = new Surface(given.dimension(), given.points(), segments.build().toArray());
  }

  /** What a vertex must stay on. */
  FacetTree tree(boolean isOnCrease) {
    return (isOnCrease ? lines : surface).tree();
  }

  static List<Integer> edge(int from, int to) {
    return List.of(Math.min(from, to), Math.max(from, to));
  }
}
