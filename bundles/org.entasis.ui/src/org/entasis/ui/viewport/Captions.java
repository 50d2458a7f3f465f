package org.entasis.ui.viewport;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.entasis.analysis.region.FacePartition;
import org.entasis.analysis.region.RoundFace;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.model.edit.provider.Labels;
import org.entasis.report.picture.ColourScale;
import org.entasis.ui.session.DisplayOptions;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.Settings;
import org.entasis.ui.viewer.RenderThread;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.ResultField;
import org.jspecify.annotations.Nullable;

/** Draws the viewport's text, colour legend, scale bar, axis triad and view cube. */
record Captions(Session session, Picker picker, Pen pen) {
  private static final int LINE_HEIGHT = 19;
  private static final int LEGEND_HEIGHT = 150;

  /** In points: the scale's bar is a round length of at most this. */
  private static final double MAX_SCALE_BAR = 110;

  private Viewpoint view() {
    return picker.view();
  }

  void draw(Picker.@Nullable BodyHit spot) {
    triad();
    if (session.dimension() == 3) {
      new ViewCube(view()).draw(pen);
    }
    if (picker.state().bounds() != null) {
      scaleBar();
    }
    ResultField field = picker.state().field();
    List<String> lines = new ArrayList<>();
    if (field != null) {
      legend(field, requireNonNull(picker.state().quantity()));
      double scale = picker.state().magnification();
      lines.add(
          (field.isCoarse() ? "On a coarse grid: compliance " : "Compliance ")
              + Vectors.describe(field.compliance(), 6)
              + field.units().after(Dimension.MOMENT)
              + (scale > 0 ? ", drawn " + Vectors.describe(scale, 2) + " times deformed" : ""));
    }
    Optional.ofNullable(spot).map(this::describe).ifPresent(lines::add);
    for (int i = 0; i < lines.size(); i++) {
      int y = view().height() - 13 - LINE_HEIGHT * i;
      pen.tag(lines.get(i), view().width() - 12, y, 1, Colours.INK);
    }
    String message = session.message().isEmpty() ? hint() : session.message();
    if (!RenderThread.failure().isEmpty()) {
      String advice = " Only outlines and cages are drawn. Update the graphics driver. ";
      message = RenderThread.failure() + advice + message;
    }
    List<String> wrapped = message.isEmpty() ? List.of() : wrapped(message);
    int background = session.message().isEmpty() ? 0xFFFFFF : 0xFFE9A8;
    for (int i = 0; i < wrapped.size(); i++) {
      pen.tag(wrapped.get(i).strip(), 12, 16 + LINE_HEIGHT * i, 0, Colours.INK, background);
    }
  }

  /** Whether a place is under the cube or the legend, or in the first or last lines. */
  boolean covers(double x, double y) {
    double bottom =
        (session.dimension() == 3 ? ViewCube.RESERVED_SIZE : 0)
            + (picker.state().field() == null ? 0 : LEGEND_HEIGHT + 5 * LINE_HEIGHT);
    return y < 1.5 * LINE_HEIGHT
        || y > view().height() - 2 * LINE_HEIGHT
        || x > view().width() - ViewCube.RESERVED_SIZE && y < bottom;
  }

  private String describe(Picker.BodyHit spot) {
    ResultField field = picker.state().field();
    ResultField.Quantity quantity = picker.state().quantity();
    FacePartition.Face face = spot.face();
    RoundFace round = face == null ? null : face.round();
    String place = coordinates(spot.point());
    if (field != null
        && quantity != null
        && picker.state().magnification() == 0
        && !field.isCoarse()) {
      double value = field.valueAt(quantity, spot.point());
      return Vectors.describe(value, 4) + field.unitOf(quantity) + " at " + place;
    }
    String size = round == null ? "" : " of Ø " + length(2 * round.radius(), 3);
    return face == null ? place : Labels.inWords(face.noun()) + size + ", at " + place;
  }

  private String length(double value, int digits) {
    return Vectors.describe(value, digits) + session.units().after(Dimension.LENGTH);
  }

  private String coordinates(double[] point) {
    return Arrays.stream(point)
        .mapToObj(x -> Vectors.describe(Math.abs(x) * view().scale() < 0.01 ? 0 : x, 4))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private List<String> wrapped(String text) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : text.split(" ")) {
      if (pen.gc().stringExtent(lines.get(lines.size() - 1) + word).x
          > view().width() - 24 - ViewCube.RESERVED_SIZE) {
        lines.add("");
      }
      lines.set(lines.size() - 1, lines.get(lines.size() - 1) + word + " ");
    }
    return lines;
  }

  /** What is going on, or what the mouse can do. */
  private String hint() {
    List<double[]> ruler = session.displayOptions().measuredPoints;
    if (ruler != null) {
      return ruler.size() < 2
          ? "Click two points to measure. A bore gives its middle. Esc ends this."
          : "Distance "
              + length(Vectors.distance(ruler.get(0), ruler.get(1)), 5)
              + ", along the axes "
              + coordinates(Vectors.minus(ruler.get(1), ruler.get(0)))
              + ".";
    }
    if (!session.activity().isEmpty()
        && !session.activity().matches("Updating.*|Checking the study|Following.*")) {
      return session.activity() + "…";
    }
    if (picker.state().bounds() == null) {
      return session.problems().isEmpty() ? "" : session.problems().get(0).fault().sentence();
    }
    return picker.state().field() != null
        ? ""
        : (session.dimension() == 2 ? "Right drag pans." : Settings.mouse().hint())
            + " The wheel zooms.";
  }

  private void triad() {
    double[] origin = {42, view().height() - 42, 0};
    for (int a = 0; a < session.dimension(); a++) {
      double[] along = view().toViewAxes(Vectors.axis(3, a));
      double[] label = Vectors.plus(origin, 33, along);
      pen.style(Gizmo.COLOURS[a], 2);
      pen.lines(List.of(origin, Vectors.plus(origin, 24, along)));
      pen.text("xyz".substring(a, a + 1), label[0], label[1], 0.5);
    }
  }

  private void scaleBar() {
    double most = MAX_SCALE_BAR / view().scale();
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    double left = 96;
    double right = left + length * view().scale();
    double y = view().height() - 10;
    pen.style(Colours.QUIET, 1.2f);
    pen.polyline(List.of(new double[][] {{left, y - 5}, {left, y}, {right, y}, {right, y - 5}}));
    pen.text(length(length, 2), (left + right) / 2, y - 14, 0.5);
  }

  private void legend(ResultField field, ResultField.Quantity quantity) {
    double[] range = field.range(quantity);
    int right = view().width() - 12;
    int top = (session.dimension() == 3 ? (int) ViewCube.RESERVED_SIZE : 24) + 22;
    for (String title : List.of(field.name(), DisplayOptions.name(quantity))) {
      if (!title.isEmpty()) {
        pen.tag(title, right, top, 1, Colours.INK);
        top += LINE_HEIGHT;
      }
    }
    for (int i = 0; i < LEGEND_HEIGHT; i += 2) {
      pen.gc().setBackground(Pen.colour(ColourScale.at(1 - i / (LEGEND_HEIGHT - 2.0))));
      pen.gc().fillRectangle(right - 14, top + 4 + i, 14, 2);
    }
    for (int i = 0; i <= 4; i++) {
      String value = Vectors.describe(range[1] + (range[0] - range[1]) * i / 4, 3);
      String label = (i == 0 && quantity == ResultField.Quantity.STRESS ? "≥ " : "") + value;
      double y = top + 4 + LEGEND_HEIGHT * i / 4.0;
      pen.tag(label + field.unitOf(quantity), right - 22, y, 1, Colours.INK);
    }
  }
}
