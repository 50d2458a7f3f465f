package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entasis.formats.Drawing;
import org.entasis.formats.FormatException;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/**
 * Draws curves as short straight lines, and maps their points. Those may have two or three
 * coordinates.
 */
final class Plotter {
  private static final double ARC_STEP = Math.toRadians(2);
  private static final int STEPS_PER_SPAN = 24;

  private final List<Line> lines = new ArrayList<>();
  private List<double[]> points = new ArrayList<>();
  private UnaryOperator<double[]> placing = UnaryOperator.identity();
  private String layer = "";
  private int total;

  /** Points that are joined in turn. */
  record Line(List<double[]> points, String layer) {
    Line closed() {
      return new Line(Stream.concat(points.stream(), Stream.of(points.get(0))).toList(), layer);
    }

    Drawing.Stroke toStroke() {
      return seenBy(UnaryOperator.identity());
    }

    Drawing.Stroke seenBy(UnaryOperator<double[]> view) {
      return new Drawing.Stroke(
          points.stream().map(view).flatMapToDouble(point -> Arrays.stream(point, 0, 2)).toArray(),
          layer);
    }
  }

  /** Ends the line. The next ones go on a layer, under a map. */
  void begin(UnaryOperator<double[]> map, String name) {
    lift();
    placing = map;
    layer = name;
  }

  void lift() {
    if (points.size() > 1) {
      lines.add(new Line(points, layer));
    }
    points = new ArrayList<>();
  }

  void to(double... point) {
    FormatException.checkCount(++total, "points in its curves");
    double[] placed = placing.apply(point);
    if (!(Vectors.largestMagnitude(placed) < 1e30)) {
      throw new FormatException(
          "a curve has a point that is not a finite number. Export the drawing again.");
    }
    points.add(placed);
  }

  /** The points centre + cos t × first + sin t × second, as t goes from a start through a sweep. */
  void arc(double[] centre, double[] first, double[] second, double start, double sweep) {
    int steps = (int) Math.max(2, Math.min(360, Math.ceil(Math.abs(sweep) / ARC_STEP - 1e-9)));
    for (int i = 0; i <= steps; i++) {
      double angle = start + sweep * i / steps;
      to(
          Vectors.plus(
              Vectors.plus(centre, StrictMath.cos(angle), first), StrictMath.sin(angle), second));
    }
  }

  /** A fourth coordinate is a weight, by which the other three have been multiplied. */
  void spline(Spline spline) {
    double[] knots = spline.knots();
    int steps =
        spline.degree() == 1
            ? 1
            : spline.points().size() > 40 ? STEPS_PER_SPAN / 2 : 2 * STEPS_PER_SPAN;
    for (int span = spline.degree(), from = 0; span < spline.points().size(); span++) {
      for (int i = from; i <= steps && knots[span + 1] > knots[span]; i++) {
        double[] point = spline.at(span, knots[span] + (knots[span + 1] - knots[span]) * i / steps);
        to(point.length == 4 ? Vectors.times(1 / point[3], Arrays.copyOf(point, 3)) : point);
        from = 1;
      }
    }
  }

  /** What has been drawn since this was last asked. */
  List<Line> take() {
    lift();
    List<Line> drawn = List.copyOf(lines);
    lines.clear();
    return drawn;
  }
}
