package org.entasis.ui.views;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.swt.widgets.Scale;
import org.entasis.geometry.Vectors;
import org.entasis.report.Iteration;
import org.entasis.ui.session.Optimisation;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Pen;
import org.entasis.workflow.interactive.RunSnapshot;
import org.jspecify.annotations.Nullable;

/** The cost at each iteration as it arrives, and a slider that shows any of them. */
public final class ConvergenceView extends StudyView {
  private @Nullable Canvas chart;
  private @Nullable Scale slider;
  private @Nullable ProgressBar progress;

  @Override
  void create(Composite area) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
    chart = new Canvas(area, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(chart);
    chart.addPaintListener(
        event ->
            withSession(
                session ->
                    paint(
                        new Pen(event.gc),
                        session.optimisation,
                        requireNonNull(chart).getClientArea())));
    Composite foot = new Composite(area, SWT.NONE);
    foot.setLayout(new StackLayout());
    GridDataFactory.fillDefaults().applyTo(foot);
    progress = new ProgressBar(foot, SWT.HORIZONTAL);
    slider = new Scale(foot, SWT.HORIZONTAL);
    slider.setToolTipText("Show an earlier iteration");

    slider.addListener(
        SWT.Selection,
        event ->
            withSession(
                session -> session.optimisation.review(requireNonNull(slider).getSelection())));
  }

  @Override
  void refresh(@Nullable Session session) {
    int count = session == null ? 0 : session.optimisation.stages().size();
    requireNonNull(slider).setMaximum(Math.max(1, count));
    slider.setSelection(session == null ? 0 : session.optimisation.reviewed());
    slider.setEnabled(count > 0);
    requireNonNull(progress)
        .setSelection(
            session == null || count == 0
                ? 0
                : (int) (100 * session.optimisation.stages().get(count - 1).done()));
    ((StackLayout) slider.getParent().getLayout()).topControl =
        session != null && session.optimisation.isRunning() ? progress : slider;
    slider.getParent().layout();
    requireNonNull(chart).redraw();
  }

  private static void paint(Pen pen, Optimisation run, Rectangle area) {
    List<Iteration> rows = run.stages().stream().map(RunSnapshot::iteration).toList();
    pen.style(0x5C6875, 1);
    if (rows.isEmpty()) {
      pen.text(
          run.isRunning() ? "Starting…" : "The cost is plotted here while you optimise.",
          10,
          14,
          0);
      return;
    }
    int marked = Math.min(run.reviewed(), rows.size() - 1);
    pen.text(
        "Level "
            + rows.get(marked).level()
            + ", iteration "
            + marked
            + ": cost "
            + Vectors.describe(rows.get(marked).cost(), 6),
        area.width - 10,
        12,
        1);
    DoubleSummaryStatistics costs = rows.stream().mapToDouble(Iteration::cost).summaryStatistics();
    List<double[]> points =
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    new double[] {
                      80 + (area.width - 90.0) * i / Math.max(10, rows.size() - 1),
                      14
                          + (area.height - 24)
                              * (costs.getMax() - rows.get(i).cost())
                              / Math.max(1e-9 * costs.getMax(), costs.getMax() - costs.getMin())
                    })
            .toList();
    pen.text(Vectors.describe(costs.getMax(), 4), 74, 14, 1);
    pen.text(Vectors.describe(costs.getMin(), 4), 74, area.height - 10, 1);
    for (int i = 0; i < rows.size(); i++) {
      pen.style(i == marked ? 0xFF8C00 : 0xC9D1D9, 1);
      if (i == marked || i == 0 || rows.get(i).level() != rows.get(i - 1).level()) {
        pen.lines(
            List.of(
                new double[] {points.get(i)[0], 22}, new double[] {points.get(i)[0], area.height}));
      }
    }
    pen.style(0x1F6FB5, 2);
    pen.polyline(points);
  }
}
