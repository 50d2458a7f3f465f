package org.entasis.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The intersection curves of two closed triangle meshes in general position. Points are indexed
 * through the first mesh, the second, and then the points where an edge of one pierces a facet of
 * the other.
 */
final class MeshIntersection {
  private final Surface unperturbed;
  private final Surface[] surfaces;
  private final double perturbation;
  private final List<Piercing> piercings = new ArrayList<>();
  private final Map<List<Integer>, List<Piercing>> byEdge = new HashMap<>();

  /** By side and facet. Each runs with the facet's part inside the other surface on its left. */
  private final Map<List<Integer>, List<int[]>> segments = new HashMap<>();

  /**
   * The edge runs from its lower number to its higher, and is pierced at a fraction of its length.
   */
  private record Piercing(
      int number, int low, int high, int facet, boolean enters, double fraction) {}

  /** The first surface is given as it truly is, and displaced by about an offset. */
  MeshIntersection(Surface unperturbed, Surface displaced, FacetTree second, double perturbation) {
    this.unperturbed = unperturbed;
    this.perturbation = perturbation;
    surfaces = new Surface[] {displaced, second.surface()};
    for (int f = 0; f < displaced.facetCount(); f++) {
      int facet = f;
      second.near(Box.around(Fragment.of(displaced, f).corners(), 3), other -> cross(facet, other));
    }
  }

  Surface surface(int side) {
    return surfaces[side];
  }

  private int offset(int side) {
    return (side > 0 ? surfaces[0].pointCount() : 0) + (side > 1 ? surfaces[1].pointCount() : 0);
  }

  private int sideOf(int number) {
    return number < offset(1) ? 0 : number < offset(2) ? 1 : 2;
  }

  int[] corners(int side, int facet) {
    return new int[] {
      offset(side) + surfaces[side].vertex(facet, 0),
      offset(side) + surfaces[side].vertex(facet, 1),
      offset(side) + surfaces[side].vertex(facet, 2)
    };
  }

  double[] point(int number) {
    int side = sideOf(number);
    if (side < 2) {
      return surfaces[side].point(number - offset(side));
    }
    Piercing at = piercings.get(number - offset(2));
    return Vectors.lerp(point(at.low), point(at.high), at.fraction);
  }

  /** How firmly a point belongs to the first surface: its corners most, and then its edges. */
  int rank(int number) {
    return switch (sideOf(number)) {
      case 0 -> 3;
      case 1 -> 0;
      default -> 2 - sideOf(piercings.get(number - offset(2)).low);
    };
  }

  private void cross(int first, int second) {
    int[] facets = {first, second};
    int[] ends = {-1, -1};
    for (int side = 0; side < 2; side++) {
      int[] own = corners(side, facets[side]);
      double[][] other =
          Arrays.stream(corners(1 - side, facets[1 - side]))
              .mapToObj(this::point)
              .toArray(double[][]::new);
      double[] heights =
          Arrays.stream(own)
              .mapToDouble(v -> FacetPredicates.height(other[0], other[1], other[2], point(v)))
              .toArray();
      if (heights[0] > 0 == heights[1] > 0 && heights[1] > 0 == heights[2] > 0) {
        return;
      }
      for (int c = 0; c < 3; c++) {
        int next = (c + 1) % 3;
        if (heights[c] > 0 != heights[next] > 0
            && pierces(point(own[c]), point(own[next]), other)) {
          int low = own[c] < own[next] ? c : next;
          int high = c + next - low;
          // Where the first facet's rim leaves the second solid, the segment starts.
          ends[heights[c] > 0 == (side == 0) ? 1 : 0] =
              piercing(own[low], own[high], facets[1 - side], heights[low], heights[high]);
        }
      }
    }
    if (ends[0] >= 0 && ends[1] >= 0) {
      segments.computeIfAbsent(List.of(0, first), key -> new ArrayList<>()).add(ends);
      segments
          .computeIfAbsent(List.of(1, second), key -> new ArrayList<>())
          .add(new int[] {ends[1], ends[0]});
    }
  }

  private static boolean pierces(double[] from, double[] to, double[][] triangle) {
    boolean turn = FacetPredicates.height(from, to, triangle[0], triangle[1]) > 0;
    return turn == FacetPredicates.height(from, to, triangle[1], triangle[2]) > 0
        && turn == FacetPredicates.height(from, to, triangle[2], triangle[0]) > 0;
  }

  private int piercing(int low, int high, int facet, double lowHeight, double highHeight) {
    List<Piercing> known = byEdge.computeIfAbsent(List.of(low, high), key -> new ArrayList<>());
    for (Piercing each : known) {
      if (each.facet == facet) {
        return each.number;
      }
    }
    Piercing found =
        new Piercing(
            offset(2) + piercings.size(),
            low,
            high,
            facet,
            lowHeight > 0,
            lowHeight / (lowHeight - highHeight));
    piercings.add(found);
    known.add(found);
    known.sort(Comparator.comparingDouble(Piercing::fraction));
    return found.number;
  }

  private List<Piercing> along(int from, int to) {
    return byEdge.getOrDefault(List.of(Math.min(from, to), Math.max(from, to)), List.of());
  }

  boolean cuts(int side, int facet) {
    return segments.containsKey(List.of(side, facet));
  }

  /**
   * How often the other surface wraps each of one side's points. One test for each shell spreads
   * along its edges. Where a body touched itself, its displaced surface wraps an offset's breadth
   * twice.
   */
  int[] windings(int side) {
    Surface surface = surfaces[side];
    EditableTriangleMesh mesh = new EditableTriangleMesh(surface);
    int[] windings = new int[surface.pointCount()];
    BitSet reached = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int seed = 0; seed < surface.pointCount(); seed = reached.nextClearBit(seed)) {
      reached.set(seed);
      windings[seed] =
          (int) Math.round(FacetPredicates.windingNumber(surfaces[1 - side], surface.point(seed)));
      for (waiting.add(seed); !waiting.isEmpty(); ) {
        int from = waiting.remove();
        for (int to : mesh.neighbours(from)) {
          if (!reached.get(to)) {
            reached.set(to);
            windings[to] = windings[from];
            along(offset(side) + from, offset(side) + to)
                .forEach(at -> windings[to] += at.enters == from < to ? 1 : -1);
            waiting.add(to);
          }
        }
      }
    }
    return windings;
  }

  /** The directed edges around the part of a facet that is inside the other surface, or outside. */
  List<int[]> rim(int side, int facet, int[] windings, boolean inside) {
    List<int[]> edges = new ArrayList<>();
    segments
        .getOrDefault(List.of(side, facet), List.of())
        .forEach(ends -> edges.add(inside ? ends : new int[] {ends[1], ends[0]}));
    int[] corners = corners(side, facet);
    for (int c = 0; c < 3; c++) {
      int low = Math.min(corners[c], corners[(c + 1) % 3]);
      int high = Math.max(corners[c], corners[(c + 1) % 3]);
      List<Integer> starts = new ArrayList<>();
      List<Integer> stops = new ArrayList<>();
      int atLow = inside ? windings[low - offset(side)] : 1 - windings[low - offset(side)];
      int atHigh = inside ? windings[high - offset(side)] : 1 - windings[high - offset(side)];
      (atLow > 0 ? starts : stops).addAll(Collections.nCopies(Math.abs(atLow), low));
      along(low, high).forEach(at -> (at.enters == inside ? starts : stops).add(at.number));
      (atHigh > 0 ? stops : starts).addAll(Collections.nCopies(Math.abs(atHigh), high));
      if (starts.size() != stops.size()) {
        throw new GeometryException("crosses a surface that crosses itself", point(low));
      }
      for (int i = 0; i < starts.size(); i++) {
        edges.add(
            low == corners[c]
                ? new int[] {starts.get(i), stops.get(i)}
                : new int[] {stops.get(i), starts.get(i)});
      }
    }
    return edges;
  }

  /** All the points, as they are without the displacement. */
  double[] truePoints() {
    return Vectors.flatten(
        Stream.concat(
            Stream.of(unperturbed.points(), surfaces[1].points()),
            piercings.stream().map(this::truePoint)));
  }

  private double[] truePoint(Piercing at) {
    boolean isOwnEdge = sideOf(at.low) == 0;
    double[] from = isOwnEdge ? unperturbed.point(at.low) : point(at.low);
    double[] edge = Vectors.minus(isOwnEdge ? unperturbed.point(at.high) : point(at.high), from);
    Surface pierced = isOwnEdge ? surfaces[1] : unperturbed;
    double[] normal = pierced.normal(at.facet);
    double[] corner = pierced.corner(at.facet, 0);
    double fraction = Vectors.height(corner, from, normal) / Vectors.dot(normal, edge);
    // An edge that grazes the facet has no sure place on it.
    boolean isSure = Math.abs(fraction - at.fraction) * Vectors.norm(edge) < 1e3 * perturbation;
    double[] point = Vectors.plus(from, Scalars.clamp(isSure ? fraction : at.fraction, 0, 1), edge);
    return isOwnEdge ? point : Vectors.plus(point, Vectors.height(corner, point, normal), normal);
  }
}
