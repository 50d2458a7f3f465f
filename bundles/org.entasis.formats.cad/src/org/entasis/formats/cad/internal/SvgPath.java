package org.entasis.formats.cad.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/** Parses and flattens the data of an SVG path. */
final class SvgPath {
  static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final String data;
  private final int line;
  private final CurveFlattener flattener;

  private int at;
  private double[] start = new double[2];
  private double[] current = start;
  private double[] control = start;
  private char previous = 'M';

  SvgPath(String data, int line, CurveFlattener flattener) {
    this.data = data;
    this.line = line;

    this.flattener = flattener;
  }

  void draw() {
    for (char command = ' '; hasMore(); previous = Character.toUpperCase(command)) {
      command =
          Character.isLetter(data.charAt(at))
              ? data.charAt(at++)
              : command == 'M' ? 'L' : command == 'm' ? 'l' : previous == 'Z' ? ' ' : command;
      double[] origin = Character.isLowerCase(command) ? current : new double[2];
      switch (Character.toUpperCase(command)) {
        case 'M' -> {
          double[] next = point(origin);
          flattener.endPolyline();
          start = next;
          current = next;
        }
        case 'Z' -> {
          curve(start);
          flattener.endPolyline();
        }
        case 'L' -> curve(point(origin));
        case 'H' -> curve(new double[] {origin[0] + number(), current[1]});
        case 'V' -> curve(new double[] {current[0], origin[1] + number()});
        case 'C' -> curve(point(origin), point(origin), point(origin));
        case 'S' -> curve(reflected("CS"), point(origin), point(origin));
        case 'Q' -> curve(point(origin), point(origin));
        case 'T' -> curve(reflected("QT"), point(origin));
        case 'A' -> arc(origin);
        default -> throw fault();
      }
    }
    flattener.endPolyline();
  }

  private FormatException fault() {
    return new FormatException(
        line, "this shape's data is not sound at character " + at + ". Export the drawing again.");
  }

  private boolean hasMore() {
    while (at < data.length() && (data.charAt(at) <= ' ' || data.charAt(at) == ',')) {
      at++;
    }
    return at < data.length();
  }

  private double number() {
    Matcher number = NUMBER.matcher(data);
    if (!hasMore() || !number.region(at, data.length()).lookingAt()) {
      throw fault();
    }
    at = number.end();
    return Double.parseDouble(number.group());
  }

  private boolean flag() {
    if (!hasMore() || "01".indexOf(data.charAt(at)) < 0) {
      throw fault();
    }
    return data.charAt(at++) == '1';
  }

  private double[] point(double[] origin) {
    return new double[] {origin[0] + number(), origin[1] + number()};
  }

  private double[] reflected(String after) {
    return after.indexOf(previous) < 0
        ? current
        : Vectors.minus(Vectors.times(2, current), control);
  }

  private void curve(double[]... rest) {
    List<double[]> points = Stream.concat(Stream.of(current), Arrays.stream(rest)).toList();
    double[] knots = new double[2 * points.size()];
    Arrays.fill(knots, points.size(), knots.length, 1);
    flattener.spline(new Spline(rest.length, knots, points));
    control = points.get(rest.length - 1);
    current = points.get(rest.length);
  }

  /**
   * Reads an arc, and converts it from endpoint to centre form, in a space where its ellipse is the
   * unit circle. Radii that are too small are scaled up.
   */
  private void arc(double[] origin) {
    double radiusX = Math.abs(number());
    double radiusY = Math.abs(number());
    double rotation = Math.toRadians(number());
    boolean isLarge = flag();
    boolean sweepFlag = flag();
    double[] to = point(origin);
    double[] half = Vectors.times(0.5, Vectors.minus(current, to));
    double[] first = {Math.cos(rotation), Math.sin(rotation)};
    double[] second = {-first[1], first[0]};
    double x = Vectors.dot(half, first) / radiusX;
    double y = Vectors.dot(half, second) / radiusY;
    double halfChord = Math.hypot(x, y);
    if (!(halfChord > 0 && Double.isFinite(halfChord))) {
      curve(to);
      return;
    }
    double growth = Math.max(1, halfChord);
    double off =
        (isLarge == sweepFlag ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (halfChord * halfChord) - 1));
    double shorter = 2 * Math.asin(halfChord / growth);
    double[] centre =
        Vectors.plus(
            Vectors.plus(Vectors.plus(to, 1, half), off * y * radiusX, first),
            -off * x * radiusY,
            second);
    flattener.arc(
        centre,
        Vectors.times(growth * radiusX, first),
        Vectors.times(growth * radiusY, second),
        Math.atan2(y + off * x, x - off * y),
        (sweepFlag ? 1 : -1) * (isLarge ? 2 * Math.PI - shorter : shorter));
    current = to;
  }
}
