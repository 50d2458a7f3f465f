package org.entasis.formats.cad.internal;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.entasis.formats.Drawing;
import org.entasis.formats.FormatException;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/** Draws curves as short straight lines, under a transform. */
final class Plotter {
  private static final double ARC_STEP = Math.toRadians(2);
  private static final int STEPS_PER_SPAN = 24;

  private final List<Drawing.Stroke> strokes = new ArrayList<>();
  private DoubleStream.Builder points = DoubleStream.builder();
  private AffineTransform transform = new AffineTransform();
  private String layer = "";
  private int total;

  /** Ends the stroke. The next ones go on a layer, under a transform. */
  void begin(AffineTransform placing, String name) {
    lift();
    transform = placing;
    layer = name;
  }

  void lift() {
    double[] drawn = points.build().toArray();
    points = DoubleStream.builder();
    transform.transform(drawn, 0, drawn, 0, drawn.length / 2);
    if (!(Vectors.largestMagnitude(drawn) < 1e30)) {
      throw new FormatException(
          1, "a curve has a point that is not a finite number. Export the drawing again.");
    }
    if (drawn.length > 2) {
      strokes.add(new Drawing.Stroke(drawn, layer));
    }
  }

  void to(double... point) {
    FormatException.checkCount(++total, "points in its curves");
    points.add(point[0]).add(point[1]);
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

  /** A third coordinate is a weight, by which the other two have been multiplied. */
  void spline(Spline spline) {
    double[] knots = spline.knots();
    int steps =
        spline.degree() == 1
            ? 1
            : spline.points().size() > 40 ? STEPS_PER_SPAN / 2 : 2 * STEPS_PER_SPAN;
    for (int span = spline.degree(), from = 0; span < spline.points().size(); span++) {
      for (int i = from; i <= steps && knots[span + 1] > knots[span]; i++) {
        double[] point = spline.at(span, knots[span] + (knots[span + 1] - knots[span]) * i / steps);
        to(point.length == 3 ? Vectors.times(1 / point[2], point) : point);
        from = 1;
      }
    }
  }

  Drawing drawing(double millimetres) {
    lift();
    return new Drawing(strokes, millimetres);
  }
}
