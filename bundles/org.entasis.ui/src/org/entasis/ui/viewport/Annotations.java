package org.entasis.ui.viewport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.model.check.SymmetryPlane;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.ShapeStep;
import org.entasis.report.picture.Callouts;
import org.entasis.report.picture.ConditionSymbols;
import org.entasis.report.picture.SymbolPen;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.Summary;

/**
 * Draws the 2D overlay on the rendered body: outlines, the grid, symmetry planes, supports, loads,
 * probes and markers.
 */
record Annotations(Session session, Picker picker, Pen pen) implements SymbolPen {
  private Viewpoint view() {
    return picker.view();
  }

  /** Returns each label's bounds, with the URI fragment of its object. */
  Map<Box, String> draw() {
    ViewState state = picker.state();
    Preview preview = state.content().preview();
    Surface surface = state.surface();
    Box bounds = state.bounds();
    Map<Box, String> labels = new HashMap<>();
    if (preview == null || surface == null || bounds == null) {
      return labels;
    }
    Grid grid = session.analysis().grid();
    if (grid != null
        && session.displayOptions().showsGrid
        && grid.dimension() == bounds.dimension()) {
      grid(grid);
    }
    if (surface.dimension() == 2) {
      drawPlaneBody(state, preview, surface);
    }
    for (SymmetryPlane plane : state.planes()) {
      List<double[]> corners = corners(plane, bounds).stream().map(view()::project).toList();
      pen.style(Colours.SYMMETRY, 1.2f);
      IntStream.range(0, corners.size() == 2 ? 1 : 4)
          .forEach(c -> pen.dashes(corners.get(c), corners.get((c + 1) % corners.size())));
      double[] top = Collections.min(corners, Comparator.comparingDouble(corner -> corner[1]));
      pen.tag("Symmetry", top[0], Math.max(12, top[1] - 10), 0.5, Colours.SYMMETRY);
    }
    ShapeStep goal = Goals.of(session.study());
    if (goal != null && state.content().isEditable() && session.step() == FlowStep.GOAL) {
      new ProcessSymbols(view(), pen, bounds).draw(goal);
    }
    Callouts callouts = new Callouts(this);
    ConditionSymbols symbols = new ConditionSymbols(this, callouts, bounds);
    boolean isDeformed = state.magnification() > 0;
    for (Preview.Overlay mark : preview.overlays()) {
      if (mark.symbol() != null && !isDeformed && !state.showsZebraStripes()) {
        labels.put(mark.symbol().apply(symbols), mark.uriFragment());
      }
    }
    session.study().getProbes().stream()
        .filter(probe -> probe.getAt().size() == bounds.dimension())
        .forEach(
            probe -> marker(callouts, probe.getAt().toArray(), 3, Labels.name(probe), Ink.INK));
    Summary summary = state.content().summary();
    boolean showsStress = state.quantity() == ResultField.Quantity.STRESS && !isDeformed;
    double[] peak =
        summary != null && showsStress ? summary.numbers("max-stress-at") : new double[0];
    if (summary != null && peak.length > 0) {
      String stress = summary.describe("max-stress", Dimension.STRESS, 4);
      marker(callouts, peak, 7, "Peak " + stress, Ink.PEAK);
    }
    Optional.ofNullable(session.displayOptions().focus)
        .filter(place -> !Arrays.equals(place, peak))
        .ifPresent(place -> ring(place, 11, Colours.SELECTED));
    Optional.ofNullable(session.displayOptions().measuredPoints).ifPresent(this::drawMeasurement);
    return labels;
  }

  private void marker(Callouts callouts, double[] point, double radius, String text, Ink ink) {
    callouts.draw(view().project(point), text + (isVisible(point) ? "" : " (behind)"), ink);
    ring(point, radius, colour(ink));
  }

  private boolean isVisible(double[] point) {
    return picker.isVisible(point, 4 / view().scale());
  }

  private void ring(double[] point, double radius, int colour) {
    double[] at = view().project(point);
    pen.gc().setAlpha(isVisible(point) ? 255 : 130);
    pen.style(0xFFFFFF, 4.5f);
    pen.ring(at, radius);
    pen.style(colour, 2);
    pen.ring(at, radius);
    pen.gc().setAlpha(255);
  }

  private void drawMeasurement(List<double[]> ends) {
    List<double[]> places = ends.stream().map(view()::project).toList();
    pen.style(0xFFFFFF, 4.5f);
    pen.polyline(places);
    places.forEach(at -> pen.dot(at, 5.5));
    pen.style(Colours.INK, 1.5f);
    pen.polyline(places);
    places.forEach(at -> pen.dot(at, 3.5));
    if (ends.size() == 2) {
      String distance = Vectors.describe(Vectors.distance(ends.get(0), ends.get(1)), 4);
      double[] middle = Vectors.midpoint(places.get(0), places.get(1));
      String label = distance + session.units().after(Dimension.LENGTH);
      pen.tag(label, middle[0], middle[1] - 12, 0.5, Colours.INK);
    }
  }

  /** In 2D the overlays are lines, which SWT draws better than OpenGL. */
  private void drawPlaneBody(ViewState state, Preview preview, Surface surface) {
    Optional.ofNullable(state.original())
        .ifPresent(before -> outline(before.surface(), 0xB9C2CC, 1));
    for (Preview.Overlay mark :
        state.showsPatches() ? preview.overlays() : List.<Preview.Overlay>of()) {
      DisplaySurface patch = mark.patch();
      boolean isSelected = mark.uriFragment().equals(state.selected());
      if (patch != null && mark.role() == Preview.Role.KEPT) {
        area(patch.surface(), Colours.KEPT, state.field() != null ? 0 : isSelected ? 150 : 80);
      } else if (patch != null) {
        outline(patch.surface(), Colours.of(mark.role()), isSelected ? 5.5f : 3.5f);
      }
    }
    outline(surface, Colours.INK, 1.3f);
    DisplaySurface holes = state.holes();
    if (holes != null) {
      area(holes.surface(), 0xFFFFFF, 110);
      outline(holes.surface(), Colours.SELECTED, 2);
    }
    Surface whole = preview.body().displaySurface().surface();
    Optional.ofNullable(state.hovered())
        .ifPresent(face -> outline(whole.subset(face.facets()), 0xFFC24D, 4));
    state.faces().forEach(face -> outline(whole.subset(face.facets()), Colours.SELECTED, 4));
    Optional.ofNullable(state.box())
        .ifPresent(box -> outline(Patch.inside(whole, box).surface(), Colours.SELECTED, 4));
  }

  private void area(Surface outline, int colour, int alpha) {
    pen.style(colour, 1);
    pen.gc().setAlpha(alpha);
    pen.fillLoops(
        outline.ridges().loops().stream()
            .map(loop -> Arrays.stream(loop).mapToObj(outline::point).map(view()::project).toList())
            .toList());
    pen.gc().setAlpha(255);
  }

  private void outline(Surface surface, int colour, float width) {
    pen.style(colour, width);
    pen.lines(
        Arrays.stream(surface.facets()).mapToObj(surface::point).map(view()::project).toList());
  }

  /** A solid's grid is drawn on the three far walls of its box. */
  private void grid(Grid grid) {
    Box box = grid.bounds();
    List<double[]> ends = new ArrayList<>();
    double[] far = new double[grid.dimension()];
    Arrays.setAll(far, a -> (view().axis(2)[a] > 0 ? box.min() : box.max())[a]);
    for (int pair = 0; pair < grid.dimension() * grid.dimension(); pair++) {
      int across = pair / grid.dimension();
      int along = pair % grid.dimension();
      for (double line : across == along ? new double[0] : grid.lines()[across]) {
        for (double[] end : List.of(box.min(), box.max())) {
          double[] point = far.clone();
          point[across] = line;
          point[along] = end[along];
          ends.add(view().project(point));
        }
      }
    }
    pen.style(Colours.QUIET, 0.5f);
    pen.gc().setAlpha(90);
    pen.lines(ends);
    pen.gc().setAlpha(255);
  }

  private static int colour(Ink ink) {
    return switch (ink) {
      case SUPPORT -> Colours.SUPPORT;
      case LOAD -> Colours.LOAD;
      case PEAK -> Colours.PEAK;
      case INK -> Colours.INK;
      case PAPER, NONE -> 0xFFFFFF;
    };
  }

  @Override
  public double[] project(double[] point) {
    return view().project(point);
  }

  @Override
  public double[] turn(double[] direction) {
    return view().toViewAxes(Arrays.copyOf(direction, 3));
  }

  @Override
  public int width() {
    return view().width();
  }

  @Override
  public int height() {
    return view().height();
  }

  @Override
  public boolean shows(double[] point) {
    return !picker.state().isCutAway(point) && picker.isVisible(point, 2 / view().scale());
  }

  @Override
  public boolean isBackground(double x, double y) {
    return !new Captions(session, picker, pen).covers(x, y) && !picker.isOnBody(x, y);
  }

  @Override
  public void path(List<double[]> points, Ink fill, Ink stroke) {
    List<double[]> outline =
        fill == Ink.NONE
            ? points
            : Stream.concat(points.stream(), Stream.of(points.get(0))).toList();
    // A white halo sets the symbol off from its face, which has the same colour.
    pen.style(0xFFFFFF, 4);
    pen.polyline(outline);
    if (fill != Ink.NONE) {
      pen.style(colour(fill), 1);
      pen.fill(points);
    }
    pen.style(colour(stroke), 1.6f);
    pen.polyline(outline);
  }

  @Override
  public void dashes(double[] from, double[] to, Ink stroke) {
    pen.style(colour(stroke), 1);
    pen.dashes(from, to);
  }

  @Override
  public void circle(double[] at, double radius, Ink fill, Ink stroke) {
    if (fill != Ink.NONE) {
      pen.style(colour(fill), 1);
      pen.dot(at, radius);
    }
    pen.style(colour(stroke), 1.5f);
    pen.ring(at, radius);
  }

  @Override
  public void text(String text, double x, double y, Ink ink) {
    pen.tag(text, x, y - 7, 0.5, colour(ink));
  }

  /** A rectangle a little larger than a box, or in 2D a line. */
  private static List<double[]> corners(SymmetryPlane plane, Box box) {
    int axis = plane.axis();
    Box wide = box.grown(0.06 * box.diagonal());
    int d = box.dimension();
    List<double[]> corners = new ArrayList<>();
    for (int c = 0; c < 2 * d - 2; c++) {
      double[] corner = new double[d];
      int u = (axis + 1) % d;
      int v = (axis + 2) % d;
      corner[v] = (c < 2 ? wide.min() : wide.max())[v];
      corner[u] = (c % 3 == 0 ? wide.min() : wide.max())[u];
      corner[axis] = plane.position();
      corners.add(corner);
    }
    return corners;
  }
}
