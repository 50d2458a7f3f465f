package org.entasis.analysis.region;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.Flatness;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.Graph;

/**
 * Merges the faces that together form the wall of one bore, slot or pocket. Such a wall is parallel
 * to an axis, has no sharp corner and surrounds a void. CAD files split it arbitrarily, and a
 * coarse mesh has a kink at every facet.
 */
public final class OpeningWalls {
  /** An octagon turns by 45°. The flats of a hexagon, at 60°, are faces of their own. */
  public static final double KINK = Math.toRadians(50);

  /** The sine of how far a wall may lean from its axis, by its draft and its facets. */
  static final double MAX_TILT = Math.sin(Math.toRadians(10));

  /** Faces that lie one above another are one wall if they lean alike. A lead-in does not. */
  private static final double SAME_DRAFT = Math.sin(Math.toRadians(2));

  private final FaceGraph graph;
  private final List<NormalMoments> moments;

  private OpeningWalls(FaceGraph graph) {
    this.graph = graph;
    moments = graph.facets.stream().map(facets -> NormalMoments.of(graph.surface, facets)).toList();
  }

  /** For each of a graph's faces, the lowest number among those of its wall, or else its own. */
  static int[] of(FaceGraph graph) {
    OpeningWalls walls = new OpeningWalls(graph);
    int[] wall = IntStream.range(0, graph.facets.size()).toArray();
    BitSet taken = new BitSet();
    // Two faces that were in one failed search would only repeat it.
    int[] searches = wall.clone();
    int search = wall.length;
    for (int face = 0; face < wall.length; face++) {
      for (Map.Entry<Integer, FaceGraph.Border> border : graph.borders.get(face).entrySet()) {
        int other = border.getKey();
        if (other < face
            || taken.get(face)
            || searches[face] == searches[other]
            || !walls.isSoft(face, other)) {
          continue;
        }
        NormalMoments both = walls.moments.get(face).plus(walls.moments.get(other));
        double[] axis = graph.surface.dimension() == 2 ? Vectors.axis(3, 2) : both.direction(2);
        List<Integer> found =
            both.flatness() > Flatness.PLANAR ? List.of() : walls.along(axis, face, taken);
        // Two neighbours of a drafted wall give a leaning axis. More of the wall gives a better
        // one.
        for (int known = 2; found.size() > known && graph.surface.dimension() == 3; ) {
          known = found.size();
          double[] better =
              found.stream()
                  .map(walls.moments::get)
                  .reduce(NormalMoments::plus)
                  .orElseThrow()
                  .coneAxis();
          List<Integer> more = walls.along(better, face, taken);
          if (more.size() > known) {
            found = more;
            axis = better;
          }
        }
        if (found.contains(other)) {
          boolean isWhole = walls.isWhole(found, axis);
          for (int member : found) {
            searches[member] = search;
            taken.set(member, isWhole);
            wall[member] = isWhole ? Collections.min(found) : member;
          }
          search++;
        }
      }
    }
    return wall;
  }

  /**
   * A curved CAD face is no facet, so a kink beside one is a real edge, as at the flat of a
   * D-shaped bore.
   */
  private boolean isSoft(int face, int other) {
    boolean isCurved =
        IntStream.of(face, other)
            .anyMatch(
                each ->
                    graph.cadFace(graph.facets.get(each)[0]) != null
                        && moments.get(each).flatness() < Flatness.PLANAR);
    double turn = requireNonNull(graph.borders.get(face).get(other)).turn();
    return isCurved ? !Surface.isSharpTurn(Math.cos(turn)) : turn < KINK;
  }

  /** The faces that run along an axis and can be reached from one without a sharp turn. */
  private List<Integer> along(double[] axis, int start, BitSet taken) {
    if (moments.get(start).tilt(axis) >= MAX_TILT) {
      return List.of();
    }
    Graph wall =
        (face, visitor) ->
            graph
                .borders
                .get(face)
                .forEach(
                    (other, border) -> {
                      NormalMoments beside = moments.get(other);
                      if (isSoft(face, other)
                          && !taken.get(other)
                          && beside.tilt(axis) < MAX_TILT
                          && (Math.abs(Vectors.dot(border.direction, axis))
                                  > FaceGraph.HALF_WAY_COSINE
                              || Math.abs(moments.get(face).draft(axis) - beside.draft(axis))
                                  < SAME_DRAFT)) {
                        visitor.accept(other);
                      }
                    });
    return Arrays.stream(wall.reachable(start, Graph.all(moments.size()))).boxed().toList();
  }

  /** A bore may have a slit or a keyway, and a shaft's halves may be splines. Those are round. */
  private boolean isWhole(List<Integer> faces, double[] axis) {
    int[] facets = faces.stream().map(graph.facets::get).flatMapToInt(Arrays::stream).toArray();
    Surface wall = graph.surface.subset(facets);
    boolean isConcave = isConcave(wall);
    if (isConcave && goesRound(graph, facets, axis)) {
      return true;
    }
    return NormalMoments.of(graph.surface, facets).flatness() < Flatness.HALF_ROUND
        && (isConcave
            || faces.stream().allMatch(face -> moments.get(face).flatness() < Flatness.PLANAR))
        && RoundFace.cylinder(wall).holds(wall, RoundFace.ROUND_ENOUGH);
  }

  /** Whether a face looks towards its own middle, on the whole. */
  static boolean isConcave(Surface face) {
    double[] centre = face.bounds().centre();
    return IntStream.range(0, face.facetCount())
            .mapToDouble(f -> Vectors.height(face.centroid(f), centre, face.areaNormal(f)))
            .sum()
        < 0;
  }

  /**
   * Whether the normal makes a whole turn about an axis, along some closed path over the facets.
   */
  static boolean goesRound(FaceGraph graph, int[] facets, double[] axis) {
    Map<Integer, Double> angles = new HashMap<>();
    BitSet members = new BitSet();
    Arrays.stream(facets)
        .filter(f -> Vectors.norm(graph.surface.normal(f)) > 0)
        .forEach(members::set);
    Deque<Integer> queue = new ArrayDeque<>(List.of(Math.max(0, members.nextSetBit(0))));
    angles.put(queue.element(), 0.0);
    while (!queue.isEmpty()) {
      int facet = queue.remove();
      double[] own = Arrays.copyOf(graph.surface.normal(facet), 3);
      for (int ridge = 0; ridge < graph.surface.dimension(); ridge++) {
        int other = graph.surface.adjacency().neighbour(facet, ridge);
        if (members.get(other)) {
          double[] next = Arrays.copyOf(graph.surface.normal(other), 3);
          double angle =
              requireNonNull(angles.get(facet))
                  + Math.atan2(
                      Vectors.dot(Vectors.cross(own, next), axis),
                      Vectors.dot(own, next) - Vectors.dot(own, axis) * Vectors.dot(next, axis));
          Double known = angles.putIfAbsent(other, angle);
          if (known == null) {
            queue.add(other);
          } else if (Math.abs(known - angle) > Math.PI) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
