package org.entasis.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;

/**
 * Triangulates a planar region that is given by loops of edges, which may be nested. It uses JTS's
 * constrained triangulation.
 *
 * @hidden
 */
public final class PlanarTriangulation {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** A loop that is narrower than this fraction of its facet is what a displacement has left. */
  private static final double SPECK = 1e-6;

  private PlanarTriangulation() {}

  /** Seen against the normal, what is to be filled lies on the left of each edge. */
  static List<int[]> of(List<int[]> edges, IntFunction<double[]> points, double[] normal) {
    if (edges.size() == 3) {
      int[] first = edges.get(0);
      return List.of(
          new int[] {first[0], first[1], edges.get(edges.get(1)[0] == first[1] ? 1 : 2)[1]});
    }
    double[] origin = points.apply(edges.get(0)[0]);
    int least = Scalars.argMin(IntStream.range(0, 3), a -> Math.abs(normal[a]));
    double[] across = Vectors.unit(Vectors.cross(normal, Vectors.axis(3, least)));
    double[] up = Vectors.unit(Vectors.cross(normal, across));
    TreeMap<Integer, Integer> next = new TreeMap<>();
    edges.forEach(edge -> next.put(edge[0], edge[1]));
    List<Polygon> outer = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    try {
      while (!next.isEmpty()) {
        List<Coordinate> ring = new ArrayList<>();
        for (Integer v = next.firstKey(); v != null; v = next.remove(v)) {
          double[] offset = Vectors.minus(points.apply(v), origin);
          // The third coordinate carries the point's number.
          ring.add(new Coordinate(Vectors.dot(offset, across), Vectors.dot(offset, up), v));
        }
        LinearRing loop = FACTORY.createLinearRing(ring.toArray(Coordinate[]::new));
        if (next.isEmpty() && outer.isEmpty()
            || Orientation.isCCW(loop.getCoordinates())
            || FACTORY.createPolygon(loop).getArea() / loop.getLength()
                < SPECK * Math.sqrt(Vectors.norm(normal))) {
          outer.add(FACTORY.createPolygon(loop));
        } else {
          holes.add(loop);
        }
      }
      outer.sort(Comparator.comparingDouble(Polygon::getArea));
      List<int[]> triangles = new ArrayList<>();
      for (Polygon shell : outer) {
        List<LinearRing> own =
            holes.stream()
                .filter(hole -> outer.size() == 1 || shell.intersects(hole.getPointN(0)))
                .toList();
        holes.removeAll(own);
        triangles.addAll(
            fill(FACTORY.createPolygon(shell.getExteriorRing(), own.toArray(LinearRing[]::new))));
      }
      holes.forEach(stray -> triangles.addAll(fill(FACTORY.createPolygon(stray))));
      return triangles;
    } catch (RuntimeException e) {
      // JTS has no one exception for loops that rounding has made touch.
      throw new GeometryException("crosses a surface in a way that cannot be resolved", origin);
    }
  }

  /**
   * Triangles whose rim is the edges, however those touch, cross or repeat. They may overlap with
   * opposite signs, which no integral over the surface minds.
   */
  public static List<int[]> regardless(
      List<int[]> edges, IntFunction<double[]> points, double[] normal) {
    try {
      List<int[]> triangles = edges.size() < 3 ? List.of() : of(edges, points, normal);
      if (haveRim(triangles, edges)) {
        return triangles;
      }
    } catch (GeometryException e) {
      // The loops are filled one by one below.
    }
    List<int[]> triangles = new ArrayList<>();
    for (List<Integer> loop : loops(edges)) {
      double[] corners = Vectors.flatten(loop.stream().map(points::apply));
      EarClipping.of(corners, IntStream.range(0, loop.size()).toArray())
          .forEach(triangle -> triangles.add(Arrays.stream(triangle).map(loop::get).toArray()));
    }
    return triangles;
  }

  private static boolean haveRim(List<int[]> triangles, List<int[]> edges) {
    Map<List<Integer>, Integer> balance = new HashMap<>();
    BiConsumer<Integer, Integer> tally =
        (a, b) ->
            balance.merge(List.of(Math.min(a, b), Math.max(a, b)), a < b ? 1 : -1, Integer::sum);
    edges.forEach(edge -> tally.accept(edge[1], edge[0]));
    triangles.forEach(t -> IntStream.range(0, 3).forEach(c -> tally.accept(t[c], t[(c + 1) % 3])));
    return balance.values().stream().allMatch(count -> count == 0);
  }

  /** Splits edges into loops that pass no point twice. */
  private static List<List<Integer>> loops(List<int[]> edges) {
    Map<Integer, Deque<Integer>> onward = new TreeMap<>();
    edges.forEach(edge -> onward.computeIfAbsent(edge[0], v -> new ArrayDeque<>()).add(edge[1]));
    List<List<Integer>> loops = new ArrayList<>();
    for (int start : onward.keySet()) {
      List<Integer> path = new ArrayList<>(List.of(start));
      for (Deque<Integer> ways = onward.get(start);
          ways != null && !ways.isEmpty();
          ways = onward.get(path.get(path.size() - 1))) {
        int next = ways.remove();
        int earlier = path.indexOf(next);
        if (earlier >= 0) {
          loops.add(List.copyOf(path.subList(earlier, path.size())));
          path.subList(earlier, path.size()).clear();
        }
        path.add(next);
      }
    }
    return loops;
  }

  /** A loop that crosses itself by a hair, or is a speck turned over, is filled as it runs. */
  private static List<int[]> fill(Polygon polygon) {
    if (!Orientation.isCCW(polygon.getExteriorRing().getCoordinates()) || !polygon.isValid()) {
      Coordinate[] ring = keyholed(polygon);
      double[] flat =
          Arrays.stream(ring).flatMapToDouble(at -> DoubleStream.of(at.x, at.y, 0)).toArray();
      return EarClipping.of(flat, IntStream.range(0, ring.length - 1).toArray()).stream()
          .map(triangle -> Arrays.stream(triangle).map(i -> (int) ring[i].z).toArray())
          .toList();
    }
    return new ConstrainedDelaunayTriangulator(polygon)
        .getTriangles().stream()
            .map(tri -> IntStream.of(2, 1, 0).map(c -> (int) tri.getCoordinate(c).z).toArray())
            .toList();
  }

  /** One ring that makes a detour around each hole, from the nearest of its points. */
  private static Coordinate[] keyholed(Polygon polygon) {
    List<Coordinate> ring = new ArrayList<>(List.of(polygon.getExteriorRing().getCoordinates()));
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      List<Coordinate> hole = List.of(polygon.getInteriorRingN(i).getCoordinates());
      int at =
          Scalars.argMin(
              IntStream.range(0, ring.size() - 1), v -> ring.get(v).distance(hole.get(0)));
      ring.addAll(at, Stream.concat(Stream.of(ring.get(at)), hole.stream()).toList());
    }
    return ring.toArray(Coordinate[]::new);
  }
}
