package org.entasis.ui.guide;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.entasis.geometry.Vectors;
import org.entasis.ui.viewport.Colours;
import org.entasis.ui.viewport.Pen;
import org.entasis.ui.widgets.Widgets;

/** The cost of each design of a run, as it arrives. */
final class CostChart {
  private static final int HEIGHT = 90;

  private final Canvas canvas;
  private List<Double> costs = List.of();

  CostChart(Composite parent) {
    canvas = Widgets.wide(new Canvas(parent, SWT.NONE));
    ((GridData) canvas.getLayoutData()).heightHint = HEIGHT;
    canvas.addPaintListener(event -> paint(new Pen(event.gc), canvas.getSize().x));
  }

  /** Returns whether the page needs laying out again. */
  boolean show(List<Double> shown) {
    if (!shown.equals(costs)) {
      costs = shown;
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
            : "Cost "
                + Vectors.describe(costs.get(costs.size() - 1), 5)
                + ", from "
                + Vectors.describe(costs.get(0), 3)
                + " at the start",
        0,
        9,
        0);
    pen.style(Colours.SUPPORT, 2);
    pen.polyline(
        IntStream.range(0, costs.size())
            .mapToObj(
                i ->
                    new double[] {
                      2 + (width - 4.0) * i / Math.max(10, costs.size() - 1),
                      24 + (HEIGHT - 28) * (range.getMax() - costs.get(i)) / span
                    })
            .toList());
  }
}
