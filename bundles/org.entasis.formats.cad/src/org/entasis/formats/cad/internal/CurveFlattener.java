package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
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
  private List<double[]> arcs = new ArrayList<>();
  private UnaryOperator<double[]> toDrawing = UnaryOperator.identity();
  private String layer = "";
  private int total;

  /**
   * A polyline, with the name of its layer.
   *
   * @param arcs the start, middle and end of each piece of a curve that a segment stands for
   */
  record Polyline(List<double[]> points, String layer, List<double[]> arcs) {
    /** See {@link Drawing#arcs}. */
    static double[] arcsOf(Stream<Polyline> lines, UnaryOperator<double[]> view) {
      return lines
          .flatMap(line -> line.arcs.stream())
          .map(view)
          .flatMapToDouble(point -> Arrays.stream(point, 0, 2))
          .toArray();
    }

    Polyline closed() {
      return new Polyline(
          Stream.concat(points.stream(), Stream.of(points.get(0))).toList(), layer, arcs);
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
      lines.add(new Polyline(points, layer, arcs));
    }
    points = new ArrayList<>();
    arcs = new ArrayList<>();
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

  /** A segment that stands for the piece of a curve through a middle point. */
  private void curveTo(double[] middle, double[] end) {
    lineTo(end);
    arcs.addAll(
        List.of(
            points.get(points.size() - 2), toDrawing.apply(middle), points.get(points.size() - 1)));
  }

  /** The points centre + cos t × first + sin t × second, as t goes from a start through a sweep. */
  void arc(double[] centre, double[] first, double[] second, double start, double sweep) {
    int steps = (int) Scalars.clamp(Math.ceil(Math.abs(sweep) / ARC_STEP - 1e-9), 2, 360);
    DoubleFunction<double[]> at =
        step -> {
          double angle = start + sweep * step / steps;
          return Vectors.plus(
              Vectors.plus(centre, StrictMath.cos(angle), first), StrictMath.sin(angle), second);
        };
    lineTo(at.apply(0));
    for (int i = 1; i <= steps; i++) {
      curveTo(at.apply(i - 0.5), at.apply(i));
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
        double[] point = at(spline, span, i, steps);
        if (i == 0 || spline.degree() == 1) {
          lineTo(point);
        } else {
          curveTo(at(spline, span, i - 0.5, steps), point);
        }
        from = 1;
      }
    }
  }

  private static double[] at(Spline spline, int span, double step, int steps) {
    double[] knots = spline.knots();
    double[] point = spline.at(span, knots[span] + (knots[span + 1] - knots[span]) * step / steps);
    return point.length == 4 ? Vectors.times(1 / point[3], Arrays.copyOf(point, 3)) : point;
  }

  /** Returns the polylines so far, and forgets them. */
  List<Polyline> takePolylines() {
    endPolyline();
    List<Polyline> drawn = List.copyOf(lines);
    lines.clear();
    return drawn;
  }
}
