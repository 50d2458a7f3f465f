package org.entasis.report.markup;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.entasis.geometry.Vectors;
import org.entasis.report.Iteration;

/** The cost at each iteration, in a band for each level. */
public final class ConvergenceChart {
  private static final int WIDTH = 1040;
  private static final int HEIGHT = 300;
  private static final int LEFT = 76;
  private static final int TOP = 22;
  private static final int BOTTOM = HEIGHT - 40;

  private ConvergenceChart() {}

  public static String of(List<Iteration> history) {
    DoubleSummaryStatistics costs =
        history.stream().mapToDouble(Iteration::cost).summaryStatistics();
    double margin =
        Math.max(0.06 * (costs.getMax() - costs.getMin()), 1e-7 * Math.abs(costs.getMax()));
    double low = costs.getMin() - margin;
    double high = costs.getMax() + margin;
    int last = history.size() - 1;
    DoubleUnaryOperator x = number -> LEFT + (WIDTH - LEFT - 12) * number / last;
    DoubleUnaryOperator y = cost -> BOTTOM - (BOTTOM - TOP) * (cost - low) / (high - low);
    StringBuilder svg = new StringBuilder();
    for (int from = 0, to = 0, band = 0; to <= last; to++) {
      Iteration row = history.get(to);
      if (to == last
          || history.get(to + 1).level() != row.level()
          || history.get(to + 1).step() != row.step()) {
        double width = x.applyAsDouble(to) - x.applyAsDouble(from);
        svg.append(
            Markup.format(
                "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\"/>",
                x.applyAsDouble(from),
                TOP,
                width,
                BOTTOM - TOP,
                band++ % 2 == 0 ? "#f5f7f9" : "#e6ecf2"));
        String step =
            history.get(last).step() > 0 && width > 100 ? "step " + row.step() + ", " : "";
        svg.append(
            Markup.text(
                x.applyAsDouble(from) + width / 2,
                TOP - 7,
                "middle",
                step + (width > 45 ? "level " : "") + row.level()));
        from = to;
      }
    }
    for (double tick : Markup.ticks(low, high)) {
      double level = y.applyAsDouble(tick);
      svg.append(
              Markup.path(
                  Markup.format("M%d %.1fH%d", LEFT, level, WIDTH - 12), "none", "#cfd6dd", 0.6))
          .append(Markup.text(LEFT - 6, level + 4, "end", Vectors.describe(tick, 8)));
    }
    Arrays.stream(Markup.ticks(0, Math.max(5, last)))
        .filter(tick -> tick <= last)
        .forEach(
            tick ->
                svg.append(
                    Markup.text(
                        x.applyAsDouble(tick), BOTTOM + 16, "middle", Vectors.describe(tick, 8))));
    svg.append(Markup.text((WIDTH + LEFT) / 2.0, HEIGHT - 5, "middle", "iteration"));
    svg.append(
        Markup.path(
            Markup.line(
                history.stream()
                    .map(
                        row ->
                            new double[] {
                              x.applyAsDouble(row.number()), y.applyAsDouble(row.cost())
                            })),
            "none",
            Markup.SUPPORT,
            2));
    return Markup.svg(WIDTH, HEIGHT, svg);
  }
}
