package org.entasis.formats.cad.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.entasis.formats.FormatException;
import org.entasis.formats.cad.internal.CurveFlattener.Polyline;
import org.entasis.formats.reading.Notes;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;

/** The coordinate systems of DXF. */
final class DxfCoordinates {
  /** As a fraction of the diagonal: curves this close to a plane lie in it. */
  private static final double PLANARITY_TOLERANCE = 1e-4;

  private DxfCoordinates() {}

  /** The object coordinate system (OCS) of a normal, by DXF's arbitrary axis algorithm. */
  static double[][] axes(double[] normal) {
    double[] z = Vectors.unit(normal);
    double[] x =
        Vectors.unit(
            Vectors.cross(
                Vectors.axis(3, Math.abs(z[0]) < 1.0 / 64 && Math.abs(z[1]) < 1.0 / 64 ? 1 : 2),
                z));
    return new double[][] {x, Vectors.cross(z, x), z};
  }

  static double[] normal(DxfEntity entity) {
    double[] normal = {entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)};
    return Vectors.norm(normal) > 0 ? normal : Vectors.axis(3, 2);
  }

  /** Maps an entity's coordinates to its block's. A 2D point lies at the entity's elevation. */
  static UnaryOperator<double[]> toBlock(DxfEntity entity) {
    boolean hasOwn =
        entity.type().matches("ARC|CIRCLE|LWPOLYLINE|INSERT|HATCH|SOLID|TRACE")
            || entity.type().equals("POLYLINE") && !entity.hasFlag(8);
    double[][] axes = axes(hasOwn ? normal(entity) : Vectors.axis(3, 2));
    double elevation = entity.number(38, entity.number(30, 0));
    return point ->
        Vectors.plus(
            Vectors.plus(Vectors.times(point[0], axes[0]), point[1], axes[1]),
            point.length > 2 ? point[2] : elevation,
            axes[2]);
  }

  /**
   * The projection that shows polylines at their true size: onto the xy plane, or onto the plane
   * that they lie in.
   */
  static UnaryOperator<double[]> projectionFor(List<Polyline> lines, Notes notes) {
    List<double[]> points = lines.stream().flatMap(line -> line.points().stream()).toList();
    Box bounds = Box.around(Vectors.flatten(points.stream()), 3);
    double tolerance = PLANARITY_TOLERANCE * bounds.diagonal();
    if (points.isEmpty() || bounds.extent(2) <= tolerance) {
      return UnaryOperator.identity();
    }
    double[] start = points.get(0);
    double[] along =
        Vectors.minus(
            Collections.max(
                points, Comparator.comparingDouble(point -> Vectors.distance(point, start))),
            start);
    double[] normal =
        points.stream()
            .map(point -> Vectors.cross(along, Vectors.minus(point, start)))
            .max(Comparator.comparingDouble(Vectors::norm))
            .map(Vectors::unit)
            .orElseThrow();
    if (Vectors.norm(normal) > 0.5
        && points.stream()
            .allMatch(point -> Math.abs(Vectors.height(point, start, normal)) <= tolerance)) {
      // It is seen from above, or else from the front or the right.
      double facing =
          DoubleStream.of(normal[2], -normal[1], normal[0])
              .filter(x -> Math.abs(x) > PLANARITY_TOLERANCE)
              .findFirst()
              .orElse(1);
      double[][] axes = axes(Vectors.times(Math.signum(facing), normal));
      notes.add(
          "turned into the xy plane a profile that is drawn in another, with curves", lines.size());
      return point -> new double[] {Vectors.dot(point, axes[0]), Vectors.dot(point, axes[1])};
    }
    for (Polyline line : lines) {
      if (line.points().stream()
          .anyMatch(point -> Math.abs(point[2] - line.points().get(0)[2]) > tolerance)) {
        throw new FormatException(
            "the curves do not lie in one plane: see the layer '"
                + line.layer()
                + "' near "
                + Vectors.describe(line.points().get(0))
                + ". Export a flat profile, or choose its layers with 'only'.");
      }
    }
    notes.add("laid in one plane curves that lie at different heights", lines.size());
    return UnaryOperator.identity();
  }
}
