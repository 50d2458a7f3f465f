package org.entasis.formats.repair;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entasis.geometry.EarClipping;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Patches the small gaps that a scanner leaves in a mesh. */
final class HoleFilling {
  /** As a share of its shell's area. A larger patch would be a guess at the shape. */
  private static final double LARGEST_PATCH = 5e-3;

  /** No scanner's blind spot has a longer rim, and one would be slow to triangulate. */
  private static final int MOST_EDGES = 500;

  private final Surface surface;

  /** For each vertex on a rim, its neighbours along rims that have no patch yet. */
  private final Map<Integer, List<Integer>> rims = new TreeMap<>();

  /** For each edge of a rim, the corner of a facet at which it starts. */
  private final Map<Long, Integer> corners = new HashMap<>();

  /**
   * The triangles that close one gap.
   *
   * @param beside a facet on its rim
   */
  record Patch(List<int[]> triangles, int beside, double perimeter) {}

  private HoleFilling(Surface surface) {
    this.surface = surface;
    long[] edges = IntStream.range(0, surface.facets().length).mapToLong(this::edgeAt).toArray();
    Set<Long> odd = new HashSet<>();
    Arrays.stream(edges).filter(edge -> !odd.add(edge)).forEach(odd::remove);
    for (int corner = 0; corner < edges.length; corner++) {
      if (odd.remove(edges[corner])) {
        corners.put(edges[corner], corner);
        rims.computeIfAbsent(surface.facets()[corner], v -> new ArrayList<>()).add(endOf(corner));
        rims.computeIfAbsent(endOf(corner), v -> new ArrayList<>()).add(surface.facets()[corner]);
      }
    }
  }

  /** Throws {@link GeometryException} at a gap that is not small. */
  static List<Patch> patches(Surface surface) {
    HoleFilling gaps = new HoleFilling(surface);
    List<Patch> patches = new ArrayList<>();
    gaps.rims.forEach(
        (vertex, neighbours) -> {
          while (!neighbours.isEmpty()) {
            patches.add(gaps.patch(gaps.takeRim(vertex, neighbours.get(0))));
          }
        });
    gaps.checkSizes(patches);
    return patches;
  }

  private int endOf(int corner) {
    return surface.vertex(corner / 3, (corner + 1) % 3);
  }

  private long edgeAt(int corner) {
    return FacetOrientation.edge(surface.facets()[corner], endOf(corner));
  }

  private List<Integer> along(int vertex) {
    return requireNonNull(rims.get(vertex));
  }

  /** The shortest loop through an edge, since gaps may touch at their corners. */
  private int[] takeRim(int first, int last) {
    Map<Integer, Integer> previous = new HashMap<>(Map.of(first, -1));
    Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
    while (!previous.containsKey(last)) {
      int vertex = waiting.remove();
      for (int next : along(vertex)) {
        if ((vertex != first || next != last) && previous.putIfAbsent(next, vertex) == null) {
          waiting.add(next);
        }
      }
    }
    int[] rim =
        IntStream.iterate(last, v -> v >= 0, v -> requireNonNull(previous.get(v))).toArray();
    for (int i = 0; i < rim.length; i++) {
      int next = rim[(i + 1) % rim.length];
      along(rim[i]).remove((Integer) next);
      along(next).remove((Integer) rim[i]);
    }
    return rim;
  }

  /** It is wound as the facet beside it is. */
  private Patch patch(int[] rim) {
    if (rim.length > MOST_EDGES) {
      throw open(rim[0]);
    }
    int corner = requireNonNull(corners.get(FacetOrientation.edge(rim[0], rim[1])));
    int[] polygon =
        endOf(corner) == rim[0]
            ? rim
            : IntStream.range(0, rim.length).map(i -> rim[rim.length - 1 - i]).toArray();
    return new Patch(
        EarClipping.of(surface.points(), polygon),
        corner / 3,
        IntStream.range(0, rim.length)
            .mapToDouble(
                i ->
                    Vectors.distance(
                        surface.point(rim[i]), surface.point(rim[(i + 1) % rim.length])))
            .sum());
  }

  /**
   * A patch must also be no wider than its shell is thick, or it could be the open end of a tube.
   * One missing triangle is no such end.
   */
  private void checkSizes(List<Patch> patches) {
    Surface closed = FacetOrientation.wound(with(surface, patches));
    int[] shellOf = new int[closed.facetCount()];
    List<int[]> shells = closed.shells();
    double[] areas = new double[shells.size()];
    double[] volumes = new double[shells.size()];
    for (int s = 0; s < shells.size(); s++) {
      for (int facet : shells.get(s)) {
        shellOf[facet] = s;
        areas[s] += closed.measure(facet);
        volumes[s] +=
            Vectors.dot(
                    closed.corner(facet, 0),
                    Vectors.cross(closed.corner(facet, 1), closed.corner(facet, 2)))
                / 6;
      }
    }
    for (Patch patch : patches) {
      Surface lid = new Surface(3, surface.points(), cornersOf(List.of(patch)).toArray());
      int s = shellOf[patch.beside];
      double width = 4 * lid.measure() / patch.perimeter;
      if (lid.measure() > LARGEST_PATCH * areas[s]
          || lid.facetCount() > 1 && width > 2 * Math.abs(volumes[s]) / areas[s]) {
        throw open(lid.vertex(0, 0));
      }
    }
  }

  private static IntStream cornersOf(List<Patch> patches) {
    return patches.stream().flatMap(patch -> patch.triangles.stream()).flatMapToInt(Arrays::stream);
  }

  /** The patches' facets follow the surface's own. */
  static Surface with(Surface surface, List<Patch> patches) {
    return new Surface(
        3,
        surface.points(),
        IntStream.concat(Arrays.stream(surface.facets()), cornersOf(patches)).toArray());
  }

  private GeometryException open(int vertex) {
    return new GeometryException("is not closed", surface.point(vertex));
  }
}
