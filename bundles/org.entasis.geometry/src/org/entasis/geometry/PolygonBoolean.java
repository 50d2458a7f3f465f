package org.entasis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Boolean operations on plane outlines that cross or touch, by JTS. */
final class PolygonBoolean {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** As a fraction of the diagonal. */
  private static final double FARTHEST_SNAP = 1e-4;

  /**
   * From this many holes in a row, it is quicker to unite them first than to cut each from the
   * whole.
   */
  private static final int MANY_CUTS = 24;

  private PolygonBoolean() {}

  static Body combine(List<Body.Operand> operands) {
    Box bounds =
        operands.stream()
            .map(operand -> operand.surface().bounds())
            .reduce(Box::union)
            .orElseThrow();
    double tolerance = bounds.tolerance(1e-12);
    Geometry result = FACTORY.createPolygon();
    for (int next = 0; next < operands.size(); ) {
      List<Body.Operand> rest = operands.subList(next, operands.size());
      int cuts =
          (int) rest.stream().takeWhile(each -> each.operation() == Body.Operation.CUT).count();
      List<Body.Operand> batch = rest.subList(0, cuts >= MANY_CUTS ? cuts : 1);
      next += batch.size();
      int operation =
          switch (batch.get(0).operation()) {
            case ADD -> OverlayNG.UNION;
            case CUT -> OverlayNG.DIFFERENCE;
            case INTERSECT -> OverlayNG.INTERSECTION;
          };
      result =
          FACTORY.buildGeometry(
              polygons(overlay(result, union(batch, tolerance), operation, tolerance)));
    }
    return attribute(outline(result), operands, 4 * tolerance);
  }

  /** By halves, so that no edge is handled more than a few times. */
  private static Geometry union(List<Body.Operand> operands, double tolerance) {
    int half = operands.size() / 2;
    if (half == 0) {
      return area(operands.get(0).surface(), tolerance);
    }
    Geometry first = union(operands.subList(0, half), tolerance);
    Geometry second = union(operands.subList(half, operands.size()), tolerance);
    return FACTORY.buildGeometry(polygons(overlay(first, second, OverlayNG.UNION, tolerance)));
  }

  static Body within(Surface lines) {
    LineString[] segments =
        IntStream.range(0, lines.facetCount())
            .filter(f -> lines.measure(f) > 0)
            .mapToObj(f -> FACTORY.createLineString(coordinates(lines, lines.facet(f))))
            .toArray(LineString[]::new);
    Polygonizer faces = new Polygonizer(true);
    faces.add(OverlayNGRobust.union(FACTORY.createMultiLineString(segments)));
    return attribute(
        outline(faces.getGeometry()), List.of(new Body.Operand(lines, Body.Operation.ADD)), 0);
  }

  private static Surface outline(Geometry area) {
    SurfaceBuilder builder = new SurfaceBuilder(2);
    for (Polygon polygon : polygons(area)) {
      addRing(builder, polygon.getExteriorRing(), true);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        addRing(builder, polygon.getInteriorRingN(i), false);
      }
    }
    return builder.build();
  }

  /** Snapping joins edges that should coincide but differ by rounding, which would leave cracks. */
  private static Geometry overlay(
      Geometry first, Geometry second, int operation, double tolerance) {
    Geometry left = first.isEmpty() ? FACTORY.createPolygon() : first;
    try {
      return OverlayNG.overlay(left, second, operation, new SnappingNoder(tolerance));
    } catch (TopologyException e) {
      return OverlayNGRobust.overlay(left, second, operation);
    }
  }

  private static Geometry area(Surface outline, double tolerance) {
    Geometry area = FACTORY.createPolygon();
    for (int[] loop : outline.ridges().loops()) {
      int[] ring = Arrays.copyOf(loop, loop.length + 1);
      ring[loop.length] = loop[0];
      Polygon polygon = FACTORY.createPolygon(coordinates(outline, ring));
      area = area.isEmpty() ? polygon : overlay(area, polygon, OverlayNG.SYMDIFFERENCE, tolerance);
    }
    return area;
  }

  private static Coordinate[] coordinates(Surface outline, int[] vertices) {
    return Arrays.stream(vertices)
        .mapToObj(outline::point)
        .map(point -> new Coordinate(point[0], point[1]))
        .toArray(Coordinate[]::new);
  }

  private static List<Polygon> polygons(Geometry geometry) {
    List<Polygon> polygons = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      if (geometry.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
        polygons.add(polygon);
      }
    }
    return polygons;
  }

  private static void addRing(SurfaceBuilder builder, LinearRing ring, boolean anticlockwise) {
    boolean keep = Orientation.isCCW(ring.getCoordinates()) == anticlockwise;
    Coordinate[] points = (keep ? ring : ring.reverse()).getCoordinates();
    builder.addLoop(
        Arrays.stream(points, 0, points.length - 1).map(at -> new double[] {at.x, at.y}).toList());
  }

  /** Where edges of several operands coincide, the first of them owns the result. */
  private static Body attribute(Surface surface, List<Body.Operand> operands, double tolerance) {
    int[] owners = new int[surface.facetCount()];
    int[] sources = new int[owners.length];
    // Snapping moves an edge by far less than this, and a short reach spares searching the other
    // operands.
    double reach = owners.length == 0 ? 0 : surface.bounds().tolerance(FARTHEST_SNAP);
    for (int facet = 0; facet < owners.length; facet++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < operands.size(); i++) {
        FacetTree tree = operands.get(i).surface().tree();
        FacetTree.Hit hit = tree.nearestWithin(surface.centroid(facet), Math.min(nearest, reach));
        if (hit != null && hit.distance() < nearest - tolerance) {
          nearest = hit.distance();
          owners[facet] = i;
          sources[facet] = hit.facet();
        }
      }
    }
    return new Body(surface, owners, sources);
  }
}
