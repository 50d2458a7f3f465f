package org.entasis.ui.guide;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.edit.provider.Labels;
import org.entasis.report.chart.Chart;
import org.entasis.ui.viewport.Colours;
import org.entasis.ui.viewport.Pen;
import org.entasis.ui.widgets.Widgets;

/** The cost of each design of a run, as it arrives. */
final class CostChart {
  private static final int HEIGHT = 130;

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
    if (costs.size() > 1) {
      String last = Vectors.describe(costs.get(costs.size() - 1), 4) + unit;
      pen.style(Colours.QUIET, 1);
      pen.text(name + " " + last + ", from " + Vectors.describe(costs.get(0), 3), 0, 9, 0);
      Chart.history(costs, costs.size() + " designs", List.of())
          .draw(new OnPen(pen), width, HEIGHT);
    }
  }

  private record OnPen(Pen pen) implements Chart.Graphics {
    @Override
    public void line(List<double[]> points, int rgb, double width) {
      pen.style(rgb, (float) width);
      pen.polyline(points);
    }

    @Override
    public void dot(double[] at, double radius, int rgb) {
      line(List.of(at, at), rgb, 2 * radius);
    }

    @Override
    public void rectangle(double x, double y, double width, double height, int rgb) {
      pen.style(rgb, 1);
      pen.gc().fillRectangle((int) x, (int) y, (int) width, (int) height);
    }

    @Override
    public void text(String text, double x, double y, Chart.Anchor anchor) {
      pen.style(Colours.QUIET, 1);
      // The pen takes the middle of the line, which is a little above its baseline.
      pen.text(text, x, y - 4, anchor.ordinal() / 2.0);
    }
  }
}
