package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.formats.FormatException;
import org.entasis.formats.cad.internal.CurveFlattener.Polyline;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Boolean operations on plane regions, through JTS. */
final class PolygonBooleans {
  static final GeometryFactory FACTORY = new GeometryFactory();
  static final Geometry NOTHING = FACTORY.createPolygon();

  /** A path with more self-intersections would take minutes to fill. */
  private static final int MAX_PIECES = 100_000;

  private PolygonBooleans() {}

  static LineString line(Polyline line) {
    return FACTORY.createLineString(
        line.points().stream()
            .map(point -> new Coordinate(point[0], point[1]))
            .toArray(Coordinate[]::new));
  }

  /** The region that polylines fill once each is closed, by the even-odd or the nonzero rule. */
  static Geometry filled(List<Polyline> lines, boolean isEvenOdd) {
    List<LineString> rings =
        lines.stream()
            .filter(line -> line.points().size() > 2)
            .map(line -> line(line.closed()))
            .toList();
    if (rings.isEmpty()) {
      return NOTHING;
    }
    Geometry noded =
        OverlayNGRobust.overlay(
            FACTORY.buildGeometry(rings), FACTORY.createLineString(), OverlayNG.UNION);
    if (noded.getNumGeometries() > MAX_PIECES) {
      throw new FormatException(
          "a path has more than the limit of "
              + MAX_PIECES
              + " pieces between its crossings. Simplify it.");
    }
    Polygonizer faces = new Polygonizer();
    faces.add(noded);
    Geometry all = faces.getGeometry();
    List<Geometry> inside = new ArrayList<>();
    for (int i = 0; i < all.getNumGeometries(); i++) {
      Coordinate point = all.getGeometryN(i).getInteriorPoint().getCoordinate();
      int turns = point == null ? 0 : rings.stream().mapToInt(r -> windingNumber(r, point)).sum();
      if (isEvenOdd ? turns % 2 != 0 : turns != 0) {
        inside.add(all.getGeometryN(i));
      }
    }
    return union(inside);
  }

  private static int windingNumber(LineString ring, Coordinate point) {
    int turns = 0;
    for (int i = ring.getEnvelopeInternal().contains(point) ? 1 : ring.getNumPoints();
        i < ring.getNumPoints();
        i++) {
      Coordinate from = ring.getCoordinateN(i - 1);
      Coordinate to = ring.getCoordinateN(i);
      int way =
          from.y <= point.y && to.y > point.y ? 1 : from.y > point.y && to.y <= point.y ? -1 : 0;
      turns += way != 0 && Orientation.index(from, to, point) == way ? way : 0;
    }
    return turns;
  }

  static Geometry union(List<Geometry> areas) {
    return areas.isEmpty() ? NOTHING : polygons(OverlayNGRobust.union(areas));
  }

  static Geometry intersection(Geometry first, Geometry second) {
    return polygons(OverlayNGRobust.overlay(first, second, OverlayNG.INTERSECTION));
  }

  /** A region with another added to it, or else taken from it. */
  static Geometry painted(Geometry region, Geometry other, boolean adds) {
    return polygons(
        OverlayNGRobust.overlay(region, other, adds ? OverlayNG.UNION : OverlayNG.DIFFERENCE));
  }

  /** Drops the lines and points that remain where regions only touch. */
  private static Geometry polygons(Geometry mixed) {
    return FACTORY.createMultiPolygon(
        IntStream.range(0, mixed.getNumGeometries())
            .mapToObj(mixed::getGeometryN)
            .filter(Polygon.class::isInstance)
            .filter(each -> !each.isEmpty())
            .toArray(Polygon[]::new));
  }
}
