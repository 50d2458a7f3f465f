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

/** Fills the small holes that a scanner leaves in a mesh, by triangulating their border loops. */
final class HoleFilling {
  /** As a fraction of its shell's area. A larger patch would be a guess at the shape. */
  private static final double MAX_PATCH_FRACTION = 5e-3;

  /** A longer border loop is no scanning artefact, and would be slow to triangulate. */
  private static final int MAX_EDGES = 500;

  private final Surface surface;

  /** For each border vertex, its neighbours along the border edges that have no patch yet. */
  private final Map<Integer, List<Integer>> borderNeighbours = new TreeMap<>();

  /** For each border edge, its half-edge: the facet corner at which it starts. */
  private final Map<Long, Integer> corners = new HashMap<>();

  /**
   * The triangles that fill one hole.
   *
   * @param adjacentFacet a facet on the hole's border
   */
  record Patch(List<int[]> triangles, int adjacentFacet, double perimeter) {}

  private HoleFilling(Surface surface) {
    this.surface = surface;
    long[] edges = FacetOrientation.edges(surface);
    Set<Long> odd = new HashSet<>();
    Arrays.stream(edges).filter(edge -> !odd.add(edge)).forEach(odd::remove);
    for (int corner = 0; corner < edges.length; corner++) {
      if (odd.remove(edges[corner])) {
        int from = surface.facets()[corner];
        corners.put(edges[corner], corner);
        borderNeighbours.computeIfAbsent(from, v -> new ArrayList<>()).add(endOf(corner));
        borderNeighbours.computeIfAbsent(endOf(corner), v -> new ArrayList<>()).add(from);
      }
    }
  }

  /** Throws {@link GeometryException} at a hole that is too large. */
  static List<Patch> patches(Surface surface) {
    HoleFilling holes = new HoleFilling(surface);
    List<Patch> patches = new ArrayList<>();
    holes.borderNeighbours.forEach(
        (vertex, neighbours) -> {
          while (!neighbours.isEmpty()) {
            patches.add(holes.patch(holes.removeBorderLoop(vertex, neighbours.get(0))));
          }
        });
    holes.checkSizes(patches);
    return patches;
  }

  private int endOf(int corner) {
    return surface.vertex(corner / 3, (corner + 1) % 3);
  }

  private List<Integer> neighboursOf(int vertex) {
    return requireNonNull(borderNeighbours.get(vertex));
  }

  /** Takes the shortest border loop through an edge, since holes may share vertices. */
  private int[] removeBorderLoop(int first, int last) {
    Map<Integer, Integer> previous = new HashMap<>(Map.of(first, -1));
    Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
    while (!previous.containsKey(last)) {
      int vertex = waiting.remove();
      for (int next : neighboursOf(vertex)) {
        if ((vertex != first || next != last) && previous.putIfAbsent(next, vertex) == null) {
          waiting.add(next);
        }
      }
    }
    int[] loop =
        IntStream.iterate(last, v -> v >= 0, v -> requireNonNull(previous.get(v))).toArray();
    for (int i = 0; i < loop.length; i++) {
      int next = loop[(i + 1) % loop.length];
      neighboursOf(loop[i]).remove((Integer) next);
      neighboursOf(next).remove((Integer) loop[i]);
    }
    return loop;
  }

  /** The patch gets the winding of the adjacent facet. */
  private Patch patch(int[] loop) {
    if (loop.length > MAX_EDGES) {
      throw open(loop[0]);
    }
    int corner = requireNonNull(corners.get(FacetOrientation.edgeKey(loop[0], loop[1])));
    int[] polygon =
        endOf(corner) == loop[0]
            ? loop
            : IntStream.range(0, loop.length).map(i -> loop[loop.length - 1 - i]).toArray();
    double perimeter = 0;
    for (int i = 0; i < loop.length; i++) {
      perimeter +=
          Vectors.distance(surface.point(loop[i]), surface.point(loop[(i + 1) % loop.length]));
    }
    return new Patch(EarClipping.of(surface.points(), polygon), corner / 3, perimeter);
  }

  /**
   * A patch must also be no wider than its shell is thick, or it could be the open end of a tube.
   * One missing triangle is no such end.
   */
  private void checkSizes(List<Patch> patches) {
    Surface closed = FacetOrientation.consistentlyWound(with(surface, patches));
    int[] shellOf = new int[closed.facetCount()];
    List<int[]> shells = closed.shells();
    List<Surface> parts = shells.stream().map(closed::subset).toList();
    double[] areas = parts.stream().mapToDouble(Surface::measure).toArray();
    double[] walls = parts.stream().mapToDouble(Surface::meanThickness).toArray();
    for (int s = 0; s < shells.size(); s++) {
      for (int facet : shells.get(s)) {
        shellOf[facet] = s;
      }
    }
    for (Patch patch : patches) {
      Surface cap = new Surface(3, surface.points(), cornersOf(List.of(patch)).toArray());
      int s = shellOf[patch.adjacentFacet];
      double width = 4 * cap.measure() / patch.perimeter;
      if (cap.measure() > MAX_PATCH_FRACTION * areas[s]
          || cap.facetCount() > 1 && width > Math.abs(walls[s])) {
        throw open(cap.vertex(0, 0));
      }
    }
  }

  private static IntStream cornersOf(List<Patch> patches) {
    return patches.stream().flatMap(patch -> patch.triangles.stream()).flatMapToInt(Arrays::stream);
  }

  /** Appends the patches' facets to the surface. */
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
