package org.entasis.ui.viewport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.entasis.analysis.check.ErrorEstimate;
import org.entasis.analysis.peak.Peak;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.model.check.Cases;
import org.entasis.model.study.Study;
import org.entasis.report.picture.ColourScale;
import org.entasis.ui.session.Look;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewer.Viewpoint;
import org.entasis.workflow.interactive.ResultField;
import org.jspecify.annotations.Nullable;

/** The words and scales over the picture. */
record Captions(Session session, Layers layers, Viewpoint view, Pen pen) {
  private static final int INK = 0x26323E;

  void draw(Picker.@Nullable Spot probe) {
    triad();
    ResultField field = layers.field();
    if (field != null) {
      legend(field);
    }
    pen.style(INK, 1);
    if (probe != null) {
      String value =
          field == null || layers.magnification() > 0
              ? ""
              : Look.name(session.look.quantity)
                  + " "
                  + Vectors.describe(field.valueAt(session.look.quantity, probe.point()), 4)
                  + field.unitOf(session.look.quantity)
                  + " at ";
      pen.text(
          value
              + Arrays.stream(probe.point())
                  .mapToObj(x -> Vectors.describe(Math.abs(x) * view.scale() < 0.01 ? 0 : x, 4))
                  .collect(Collectors.joining(", ", "(", ")")),
          view.width() - 12,
          view.height() - 49,
          1);
    }
    int line = 0;
    for (String text : wrapped(session.message().isEmpty() ? hint() : session.message())) {
      pen.text(text, 12, 16 + 18 * line++, 0);
    }
  }

  private List<String> wrapped(String text) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : text.split(" ")) {
      if (pen.gc().stringExtent(lines.get(lines.size() - 1) + word).x > view.width() - 24) {
        lines.add("");
      }
      lines.set(lines.size() - 1, lines.get(lines.size() - 1) + word + " ");
    }
    return lines;
  }

  /** What to do next. */
  private String hint() {
    Study study = session.document.study();
    if (session.optimisation.isRunning()) {
      return "Optimising. Pause to edit by hand, or cancel to keep the best so far.";
    }
    if (session.analysis.isSolving() && layers.field() == null) {
      return "Solving…";
    }
    if (study != null && session.document.faults().isEmpty() && Cases.isEmpty(study)) {
      return study.getBoundaries().isEmpty()
          ? "Start with a shape from the Add menu."
          : "Click "
              + (session.dimension() == 2 ? "an edge" : "a face")
              + ", and then add a support or a load.";
    }
    if (!session.faults().isEmpty()) {
      return Session.sentence(session.faults().get(0));
    }
    return layers.field() != null || session.guide.isFollowing()
        ? ""
        : "Drag the control points, or press Solve. Drag with the right button to "
            + (session.dimension() == 2 ? "pan." : "orbit, and with the middle one to pan.");
  }

  private void triad() {
    double[] origin = {42, view.height() - 42, 0};
    for (int a = 0; a < session.dimension(); a++) {
      double[] along = view.turn(Vectors.axis(3, a));
      double[] label = Vectors.plus(origin, 33, along);
      pen.style(Gizmo.COLOURS[a], 2);
      pen.lines(List.of(origin, Vectors.plus(origin, 24, along)));
      pen.text("xyz".substring(a, a + 1), label[0], label[1], 0.5);
    }
  }

  private void legend(ResultField field) {
    double[] range = field.range(session.look.quantity);
    int right = view.width() - 12;
    for (int i = 0; i < 160; i++) {
      pen.style(ColourScale.at(1 - i / 159.0), 1);
      pen.gc().fillRectangle(right - 14, 76 + i, 14, 1);
    }
    pen.style(INK, 1);
    pen.text(
        (field.name().isEmpty() ? "" : field.name() + ": ") + Look.name(session.look.quantity),
        right,
        54,
        1);
    for (int i = 0; i <= 4; i++) {
      pen.text(
          (i == 0 && session.look.quantity == ResultField.Quantity.STRESS ? "≥ " : "")
              + Vectors.describe(range[1] + (range[0] - range[1]) * i / 4, 3)
              + field.unitOf(session.look.quantity),
          right - 20,
          76 + 40 * i,
          1);
    }
    field
        .peak()
        .ifPresent(
            (Peak peak) ->
                pen.text(
                    "Largest stress "
                        + Vectors.describe(peak.value(), 4)
                        + field.units().after(Dimension.STRESS)
                        + field
                            .error()
                            .map(
                                (ErrorEstimate error) ->
                                    " ± " + Vectors.describe(100 * error.stress(), 2) + "%")
                            .orElse("")
                        + " at "
                        + Vectors.describe(peak.place()),
                    right,
                    view.height() - 30,
                    1));
    String deformed =
        layers.magnification() > 0
            ? ", drawn " + Vectors.describe(layers.magnification(), 2) + " times deformed"
            : "";
    pen.text(
        "Compliance "
            + Vectors.describe(field.compliance(), 6)
            + field.units().after(Dimension.MOMENT)
            + ", volume "
            + Vectors.describe(field.volume(), 5)
            + field.units().after(Dimension.VOLUME)
            + field.mass().map(mass -> ", mass " + mass).orElse("")
            + ", "
            + field.unknowns()
            + " unknowns"
            + deformed,
        right,
        view.height() - 11,
        1);
  }
}
