package org.entasis.ui.guide;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.entasis.report.Verdict;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Colours;
import org.entasis.ui.viewport.Pen;
import org.entasis.ui.widgets.Icons;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.Summary;
import org.jspecify.annotations.Nullable;

/** Shows a result's verdict, figures and warnings. A click on one with a location zooms to it. */
final class ResultCard {
  private final Session session;
  private final Composite control;
  private final Composite messages;
  private @Nullable Summary shown;

  ResultCard(Composite parent, Session session) {
    this.session = session;
    control = Widgets.column(parent);
    messages = Widgets.column(parent);
  }

  /** Long warnings would push a page's buttons out of sight. */
  void moveMessagesLast() {
    messages.moveBelow(null);
  }

  /** Returns whether the page needs laying out again. */
  boolean show(@Nullable Summary summary, boolean isOfRun) {
    boolean changes = summary != shown && summary != null;
    if (summary != null && changes) {
      shown = summary;
      Stream.of(control, messages)
          .map(Composite::getChildren)
          .flatMap(Arrays::stream)
          .forEach(Control::dispose);
      fill(summary, isOfRun);
    }
    return Widgets.show(control, summary != null)
        | Widgets.show(messages, summary != null)
        | changes;
  }

  private void fill(Summary summary, boolean isOfRun) {
    Verdict verdict = summary.verdict();
    int colour =
        verdict.kind() == null
            ? Colours.QUIET
            : switch (verdict.kind()) {
              case HOLDS -> Widgets.SUCCESS_COLOUR;
              case UNCERTAIN -> Widgets.WARNING_COLOUR;
              case FAILS -> Widgets.ERROR_COLOUR;
            };
    Widgets.heading(control, verdict.headline(), 0).setForeground(Pen.colour(colour));
    Widgets.wrappedLabel(control, String.join(" ", verdict.reasons()));
    Composite grid = Widgets.grid(control, 2, false);
    for (Map.Entry<String, String> figure : summary.figures(isOfRun).entrySet()) {
      Widgets.alignTop(Widgets.wrappedLabel(grid, figure.getKey()));
      boolean isStress = figure.getKey().equals(Summary.STRESS);
      if (isStress || figure.getKey().equals(Summary.DISPLACEMENT)) {
        Widgets.link(grid, figure.getValue(), () -> flyTo(summary, isStress));
      } else {
        Widgets.wrappedLabel(grid, figure.getValue());
      }
    }
    int count = summary.shortfalls().size() + summary.warnings().size();
    if (count > 0) {
      GridDataFactory.swtDefaults().applyTo(Widgets.wrappedLabel(grid, "Warnings"));
      Widgets.wrappedLabel(grid, count + ", below", Widgets.WARNING_COLOUR);
    }
    summary.shortfalls().forEach(message -> message(message, "error"));
    summary.warnings().forEach(message -> message(message, "warning"));
    if (summary.numbers("singular.0.at").length > 0) {
      Widgets.wrappedLabel(
          messages,
          "The largest stress leaves out sharp inner corners and the rims of supports and loads, where it has no limit.",
          Colours.QUIET);
    }
    if (!summary.probeAndReactionLines().isEmpty()) {
      String scope = summary.number("cases.1.weight") > 0 ? "These are of the first case. " : "";
      String lines = String.join(". ", summary.probeAndReactionLines());
      Widgets.wrappedLabel(messages, scope + lines + ".", Colours.QUIET);
    }
  }

  private void message(String text, String icon) {
    Composite row = Widgets.grid(messages, 2, false);
    Label sign = new Label(row, SWT.NONE);
    sign.setImage(Icons.of(icon));
    Widgets.alignTop(sign);
    double[] place = Summary.pointIn(text);

    if (place.length == 0 && !text.contains("largest stress")) {
      Widgets.wrappedLabel(row, text);
    } else {
      double[] target = place.length > 0 ? place : requireNonNull(shown).numbers("max-stress-at");
      Link link = Widgets.link(row, "", () -> session.flyTo(target));
      link.setText(
          Widgets.escapeMnemonics(text).replace("<", "‹") + " " + Widgets.linkMarkup("Show me"));
    }
  }

  private void flyTo(Summary summary, boolean isStress) {
    ResultField.Quantity quantity =
        isStress ? ResultField.Quantity.STRESS : ResultField.Quantity.DISPLACEMENT;
    session.displayOptions().showsOriginal = false;
    session.displayOptions().quantity = quantity;
    ResultField field = session.viewContent().field();
    double[] place =
        isStress
            ? summary.numbers("max-stress-at")
            : field == null ? new double[0] : field.maxDisplacementPoint();
    if (field != null && place.length > 0) {
      session.displayOptions().caseIndex = field.worstCase(quantity, place);
    }
    session.flyTo(place);
  }
}
