package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entasis.formats.Drawing;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.Spline;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/** Approximates curves by polylines, and transforms their points, which may be 2D or 3D. */
final class CurveFlattener {
  private static final double ARC_STEP = Math.toRadians(2);
  private static final int STEPS_PER_SPAN = 24;

  private final List<Polyline> lines = new ArrayList<>();
  private List<double[]> points = new ArrayList<>();
  private UnaryOperator<double[]> toDrawing = UnaryOperator.identity();
  private String layer = "";
  private int total;

  /** A polyline, with the name of its layer. */
  record Polyline(List<double[]> points, String layer) {
    Polyline closed() {
      return new Polyline(Stream.concat(points.stream(), Stream.of(points.get(0))).toList(), layer);
    }

    Drawing.Stroke toStroke() {
      return projected(UnaryOperator.identity());
    }

    Drawing.Stroke projected(UnaryOperator<double[]> view) {
      return new Drawing.Stroke(
          points.stream().map(view).flatMapToDouble(point -> Arrays.stream(point, 0, 2)).toArray(),
          layer);
    }
  }

  /** Ends the current polyline, and sets the transform and the layer of the next ones. */
  void begin(UnaryOperator<double[]> map, String name) {
    endPolyline();
    toDrawing = map;
    layer = name;
  }

  void endPolyline() {
    if (points.size() > 1) {
      lines.add(new Polyline(points, layer));
    }
    points = new ArrayList<>();
  }

  void lineTo(double... point) {
    FormatException.checkCount(++total, "points in its curves");
    double[] placed = toDrawing.apply(point);
    if (!(Vectors.largestMagnitude(placed) < Format.MAX_COORDINATE)) {
      throw new FormatException(
          "a curve has a point that is not a finite number. Export the drawing again.");
    }
    points.add(placed);
  }

  /** The points centre + cos t × first + sin t × second, as t goes from a start through a sweep. */
  void arc(double[] centre, double[] first, double[] second, double start, double sweep) {
    int steps = (int) Scalars.clamp(Math.ceil(Math.abs(sweep) / ARC_STEP - 1e-9), 2, 360);
    for (int i = 0; i <= steps; i++) {
      double angle = start + sweep * i / steps;
      lineTo(
          Vectors.plus(
              Vectors.plus(centre, StrictMath.cos(angle), first), StrictMath.sin(angle), second));
    }
  }

  /** A point with four coordinates is homogeneous, as in a NURBS curve. */
  void spline(Spline spline) {
    double[] knots = spline.knots();
    int steps =
        spline.degree() == 1
            ? 1
            : spline.points().size() > 40 ? STEPS_PER_SPAN / 2 : 2 * STEPS_PER_SPAN;
    for (int span = spline.degree(), from = 0; span < spline.points().size(); span++) {
      for (int i = from; i <= steps && knots[span + 1] > knots[span]; i++) {
        double[] point = spline.at(span, knots[span] + (knots[span + 1] - knots[span]) * i / steps);
        lineTo(point.length == 4 ? Vectors.times(1 / point[3], Arrays.copyOf(point, 3)) : point);
        from = 1;
      }
    }
  }

  /** Returns the polylines so far, and forgets them. */
  List<Polyline> takePolylines() {
    endPolyline();
    List<Polyline> drawn = List.copyOf(lines);
    lines.clear();
    return drawn;
  }
}
