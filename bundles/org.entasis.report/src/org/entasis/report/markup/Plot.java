package org.entasis.report.markup;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.entasis.geometry.Vectors;

/** Lines through points, each with a name. */
public record Plot(String across, String up, Map<String, List<double[]>> series) {
  private static final int WIDTH = 500;
  private static final int HEIGHT = 300;
  private static final int LEFT = 70;
  private static final int BOTTOM = HEIGHT - 42;
  private static final List<String> COLOURS =
      List.of("#1f6fb5", "#d1495b", "#2e8b57", "#e08a00", "#7b52ab", "#00939c", "#5c6875");

  private double[] range(int axis) {
    DoubleSummaryStatistics all =
        series.values().stream()
            .flatMap(List::stream)
            .mapToDouble(point -> point[axis])
            .summaryStatistics();
    double margin =
        Math.max(0.06 * (all.getMax() - all.getMin()), 1e-4 * Math.abs(all.getMax()) + 1e-100);
    return new double[] {all.getMin() - margin, all.getMax() + margin};
  }

  public String figure() {
    double[] xs = range(0);
    double[] ys = range(1);
    DoubleUnaryOperator x = value -> LEFT + (WIDTH - LEFT - 8) * (value - xs[0]) / (xs[1] - xs[0]);
    DoubleUnaryOperator y = value -> BOTTOM - (BOTTOM - 24) * (value - ys[0]) / (ys[1] - ys[0]);
    StringBuilder svg =
        new StringBuilder(
            Markup.text(LEFT, 14, "start", up)
                + Markup.text((WIDTH + LEFT) / 2.0, HEIGHT - 6, "middle", across));
    for (double tick : Markup.ticks(ys[0], ys[1])) {
      svg.append(
              Markup.path(
                  Markup.format("M%d %.1fH%d", LEFT, y.applyAsDouble(tick), WIDTH - 8),
                  "none",
                  "#cfd6dd",
                  0.6))
          .append(
              Markup.text(LEFT - 6, y.applyAsDouble(tick) + 4, "end", Vectors.describe(tick, 7)));
    }
    Arrays.stream(Markup.ticks(xs[0], xs[1]))
        .forEach(
            tick ->
                svg.append(
                    Markup.text(
                        x.applyAsDouble(tick), BOTTOM + 16, "middle", Vectors.describe(tick, 7))));
    StringBuilder legend = new StringBuilder();
    int index = 0;
    for (Map.Entry<String, List<double[]>> each : series.entrySet()) {
      String colour = COLOURS.get(index++ % COLOURS.size());
      List<double[]> points =
          each.getValue().stream()
              .sorted(Comparator.comparingDouble(point -> point[0]))
              .map(point -> new double[] {x.applyAsDouble(point[0]), y.applyAsDouble(point[1])})
              .toList();
      svg.append(Markup.path(Markup.line(points.stream()), "none", colour, 1.6));
      points.forEach(
          point ->
              svg.append(
                  Markup.format(
                      "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\"/>",
                      point[0], point[1], colour)));
      if (series.size() > 1 && series.size() <= COLOURS.size()) {
        legend
            .append("<div style=\"color:")
            .append(colour)
            .append("\">")
            .append(Markup.escape(each.getKey()))
            .append("</div>");
      }
    }
    return "<figure>"
        + Markup.svg(WIDTH, HEIGHT, svg)
        + "<figcaption>"
        + legend
        + "</figcaption></figure>\n";
  }
}
