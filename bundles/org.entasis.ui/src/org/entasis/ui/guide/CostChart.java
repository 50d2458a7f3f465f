package org.entasis.ui.guide;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.edit.provider.Labels;
import org.entasis.ui.viewport.Colours;
import org.entasis.ui.viewport.Pen;
import org.entasis.ui.widgets.Widgets;

/** The cost of each design of a run, as it arrives. */
final class CostChart {
  private static final int HEIGHT = 100;

  /** In points from the top: the ends of the upright axis. */
  private static final int TOP = 22;

  private static final int BASE = HEIGHT - 20;

  private final Canvas canvas;
  private List<Double> costs = List.of();
  private String name = "";
  private String unit = "";

  CostChart(Composite parent) {
    canvas = Widgets.wide(new Canvas(parent, SWT.NONE));
    ((GridData) canvas.getLayoutData()).heightHint = HEIGHT;
    canvas.addPaintListener(event -> paint(new Pen(event.gc), canvas.getSize().x));
  }

  /** Returns whether the page needs laying out again. */
  boolean show(List<Double> shown, String cost, Units units) {
    if (!shown.equals(costs)) {
      costs = shown;
      name = Labels.inWords(cost);
      unit = Dimension.ofCriterion(cost).map(units::after).orElse("");
      canvas.redraw();
    }
    return Widgets.show(canvas, costs.size() > 1);
  }

  private void paint(Pen pen, int width) {
    DoubleSummaryStatistics range =
        costs.stream().mapToDouble(Double::doubleValue).summaryStatistics();
    double span = Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
    pen.style(Colours.QUIET, 1);
    pen.text(
        costs.isEmpty()
            ? ""
            : name
                + " "
                + Vectors.describe(costs.get(costs.size() - 1), 4)
                + unit
                + ", from "
                + Vectors.describe(costs.get(0), 3),
        0,
        9,
        0);
    pen.polyline(
        List.of(new double[] {1, TOP}, new double[] {1, BASE}, new double[] {width, BASE}));
    pen.text(costs.size() + " designs", width, BASE + 10, 1);
    pen.style(Colours.SUPPORT, 2);
    pen.polyline(
        IntStream.range(0, costs.size())
            .mapToObj(
                i ->
                    new double[] {
                      2 + (width - 4.0) * i / Math.max(10, costs.size() - 1),
                      TOP + (BASE - TOP - 4) * (range.getMax() - costs.get(i)) / span
                    })
            .toList());
  }
}
