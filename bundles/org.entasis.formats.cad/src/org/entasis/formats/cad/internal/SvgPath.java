package org.entasis.formats.cad.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.FormatException;
import org.entasis.formats.Spline;
import org.entasis.geometry.Vectors;

/** Draws the data of an SVG path. */
final class SvgPath {
  static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final String data;
  private final int line;
  private final Plotter plotter;

  private int at;
  private double[] start = new double[2];
  private double[] here = start;
  private double[] control = start;
  private char previous = 'M';

  SvgPath(String data, int line, Plotter plotter) {
    this.data = data;
    this.line = line;

    this.plotter = plotter;
  }

  void draw() {
    for (char command = ' '; hasMore(); previous = Character.toUpperCase(command)) {
      command =
          Character.isLetter(data.charAt(at))
              ? data.charAt(at++)
              : command == 'M' ? 'L' : command == 'm' ? 'l' : previous == 'Z' ? ' ' : command;
      double[] origin = Character.isLowerCase(command) ? here : new double[2];
      switch (Character.toUpperCase(command)) {
        case 'M' -> {
          double[] next = point(origin);
          plotter.lift();
          start = next;
          here = next;
        }
        case 'Z' -> {
          curve(start);
          plotter.lift();
        }
        case 'L' -> curve(point(origin));
        case 'H' -> curve(new double[] {origin[0] + number(), here[1]});
        case 'V' -> curve(new double[] {here[0], origin[1] + number()});
        case 'C' -> curve(point(origin), point(origin), point(origin));
        case 'S' -> curve(reflected("CS"), point(origin), point(origin));
        case 'Q' -> curve(point(origin), point(origin));
        case 'T' -> curve(reflected("QT"), point(origin));
        case 'A' ->
            arc(
                Math.abs(number()),
                Math.abs(number()),
                Math.toRadians(number()),
                flag(),
                flag(),
                point(origin));
        default -> throw fault();
      }
    }
    plotter.lift();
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
    return after.indexOf(previous) < 0 ? here : Vectors.minus(Vectors.times(2, here), control);
  }

  private void curve(double[]... rest) {
    List<double[]> points = Stream.concat(Stream.of(here), Arrays.stream(rest)).toList();
    plotter.spline(
        new Spline(
            rest.length,
            IntStream.range(0, 2 * points.size())
                .mapToDouble(i -> i < points.size() ? 0 : 1)
                .toArray(),
            points));
    control = points.get(rest.length - 1);
    here = points.get(rest.length);
  }

  /** Works where the ellipse is a unit circle. Radii that are too small grow until they reach. */
  private void arc(
      double wide, double high, double turn, boolean isLarge, boolean isForward, double[] to) {
    double[] half = Vectors.times(0.5, Vectors.minus(here, to));
    double[] first = {Math.cos(turn), Math.sin(turn)};
    double[] second = {-first[1], first[0]};
    double x = Vectors.dot(half, first) / wide;
    double y = Vectors.dot(half, second) / high;
    double reach = Math.hypot(x, y);
    if (!(reach > 0 && Double.isFinite(reach))) {
      curve(to);
      return;
    }
    double growth = Math.max(1, reach);
    double off = (isLarge == isForward ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (reach * reach) - 1));
    double shorter = 2 * Math.asin(reach / growth);
    double[] centre =
        Vectors.plus(
            Vectors.plus(Vectors.plus(to, 1, half), off * y * wide, first),
            -off * x * high,
            second);
    plotter.arc(
        centre,
        Vectors.times(growth * wide, first),
        Vectors.times(growth * high, second),
        Math.atan2(y + off * x, x - off * y),
        (isForward ? 1 : -1) * (isLarge ? 2 * Math.PI - shorter : shorter));
    here = to;
  }
}
