package org.entasis.report.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;

/**
 * A line chart with linear axes, for any backend.
 *
 * @param series for each line, its points in order of x
 * @param isHistory whether x counts iterations from 0. Otherwise the points are separate runs, and
 *     get markers.
 */
public record Chart(
    String title, String xLabel, List<List<double[]>> series, List<Band> bands, boolean isHistory) {
  /** The colours of the series, which repeat after the last. */
  public static final List<Integer> COLOURS =
      List.of(0x1F6FB5, 0xD1495B, 0x2E8B57, 0xE08A00, 0x7B52AB, 0x00939C, 0x5C6875);

  /** The margins around the plot area, in pixels. */
  private static final int LEFT = 76;

  private static final int RIGHT = 12;
  private static final int TOP = 22;
  private static final int BOTTOM = 40;

  private static final int MAX_INTERVALS = 5;

  /** In pixels: labels on the y axis are at least this far apart. */
  private static final int MIN_TICK_SPACING = 18;

  /** The fraction of the data's range that is left free at each end of an axis. */
  private static final double PADDING = 0.06;

  /** A shaded range of x. Its label may depend on its width in pixels. */
  public record Band(double from, double to, DoubleFunction<String> label) {}

  /** Which point of a text's baseline is given. */
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** What a chart is drawn on. Coordinates are in pixels, with y running down. */
  public interface Graphics {
    void line(List<double[]> points, int rgb, double width);

    void dot(double[] at, double radius, int rgb);

    void rectangle(double x, double y, double width, double height, int rgb);

    void text(String text, double x, double y, Anchor anchor);
  }

  /** Maps the values from low to high onto the pixels from start to end. */
  private record Axis(double low, double high, double start, double end) {
    double pixel(double value) {
      return start + (end - start) * (value - low) / (high - low);
    }

    /** Multiples of 1, 2 or 5 times a power of ten, at least a step apart. */
    double[] ticks(double minStep) {
      double power = Math.pow(10, Math.floor(Math.log10(minStep)));
      double step =
          power * (minStep > 5 * power ? 10 : minStep > 2 * power ? 5 : minStep > power ? 2 : 1);
      return DoubleStream.iterate(Math.ceil(low / step), i -> i + 1)
          .limit(MAX_INTERVALS + 1)
          .map(i -> i * step)
          .filter(tick -> tick <= high)
          .toArray();
    }
  }

  /** A value at each of two or more iterations. */
  public static Chart history(List<Double> values, String xLabel, List<Band> bands) {
    List<double[]> points =
        IntStream.range(0, values.size()).mapToObj(i -> new double[] {i, values.get(i)}).toList();
    return new Chart("", xLabel, List.of(points), bands, true);
  }

  private Axis axis(int coordinate, double start, double end) {
    DoubleSummaryStatistics range =
        series.stream()
            .flatMap(List::stream)
            .mapToDouble(point -> point[coordinate])
            .summaryStatistics();
    // Constant data still needs a range, and one in which the solver's noise looks flat.
    double minPadding = (isHistory ? 1e-7 : 1e-4) * Math.abs(range.getMax()) + 1e-100;
    double padding =
        isHistory && coordinate == 0
            ? 0
            : Math.max(PADDING * (range.getMax() - range.getMin()), minPadding);
    return new Axis(range.getMin() - padding, range.getMax() + padding, start, end);
  }

  public void draw(Graphics graphics, int width, int height) {
    Axis x = axis(0, LEFT, width - RIGHT);
    Axis y = axis(1, height - BOTTOM, TOP);
    for (int i = 0; i < bands.size(); i++) {
      double left = x.pixel(bands.get(i).from);
      double span = x.pixel(bands.get(i).to) - left;
      graphics.rectangle(left, TOP, span, y.start - TOP, i % 2 == 0 ? 0xF5F7F9 : 0xE6ECF2);
      graphics.text(bands.get(i).label.apply(span), left + span / 2, TOP - 7, Anchor.MIDDLE);
    }
    graphics.text(title, LEFT, TOP - 8, Anchor.START);
    graphics.text(xLabel, (width + LEFT) / 2.0, height - 5, Anchor.MIDDLE);
    double intervals = Math.min(MAX_INTERVALS, (y.start - TOP) / MIN_TICK_SPACING);
    for (double tick : y.ticks((y.high - y.low) / intervals)) {
      double level = y.pixel(tick);
      graphics.line(
          List.of(new double[] {x.start, level}, new double[] {x.end, level}), 0xCFD6DD, 0.6);
      graphics.text(Vectors.describe(tick, 8), LEFT - 6, level + 4, Anchor.END);
    }
    for (double tick : x.ticks(Math.max(isHistory ? 1 : 0, (x.high - x.low) / MAX_INTERVALS))) {
      graphics.text(Vectors.describe(tick, 8), x.pixel(tick), y.start + 16, Anchor.MIDDLE);
    }
    for (int i = 0; i < series.size(); i++) {
      int colour = COLOURS.get(i % COLOURS.size());
      List<double[]> points =
          series.get(i).stream()
              .map(point -> new double[] {x.pixel(point[0]), y.pixel(point[1])})
              .toList();
      graphics.line(points, colour, isHistory ? 2 : 1.6);
      if (!isHistory) {
        points.forEach(point -> graphics.dot(point, 3, colour));
      }
    }
  }
}
