package org.entasis.ui.guide;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.ui.session.DisplayOptions;
import org.entasis.ui.session.Run;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.interactive.ResultField;
import org.entasis.workflow.interactive.Summary;

/** The guide's page for a run's result card and its display options. */
final class ResultPage extends Page {
  private final Label about;
  private final Combo runs;
  private final Label stale;
  private final ResultCard card;
  private final Composite displayChoices;
  private final Button before;
  private final Combo colours;
  private final Combo cases;
  private final Composite actions;

  ResultPage(Composite control, Session session) {
    super(control, session);
    runs = combo(control, i -> session.runs().choose(session.runs().all().get(i)));
    about = Widgets.wrappedLabel(control, "");
    stale = Widgets.wrappedLabel(control, "", Widgets.WARNING_COLOUR);
    card = new ResultCard(control, session);
    displayChoices = Widgets.grid(control, 2, true);
    colours =
        combo(
            displayChoices,
            i ->
                session.displayOptions().quantity =
                    i < ResultField.Quantity.values().length
                        ? ResultField.Quantity.values()[i]
                        : null);
    cases = combo(displayChoices, i -> session.displayOptions().caseIndex = i);
    before = Widgets.wide(new Button(control, SWT.CHECK));
    before.setText("Show the part as it was before");
    before.addListener(
        SWT.Selection,
        event ->
            session.runUserAction(
                () -> session.displayOptions().showsOriginal = before.getSelection()));
    actions =
        buttons(
            "Edit this shape|cage|result.edit",
            "Compare runs|compare|result.compare",
            "Save the report…|report|export.report",
            "Delete this run|delete|result.delete");
    card.moveMessagesLast();
  }

  private Combo combo(Composite parent, IntConsumer choose) {
    Combo combo = Widgets.wide(Widgets.ignoreMouseWheel(new Combo(parent, SWT.READ_ONLY)));
    combo.addListener(
        SWT.Selection,
        event -> session.runUserAction(() -> choose.accept(combo.getSelectionIndex())));
    return combo;
  }

  @Override
  boolean refresh() {
    Run run = session.runs().current();
    List<Run> all = session.runs().all();
    Summary summary = run != null ? run.files().summary() : session.analysis().summary();
    ResultField field = session.viewContent().field();
    DisplayOptions options = session.displayOptions();
    Widgets.setChoices(
        runs,
        all.stream()
            .map(
                each ->
                    each.name()
                        + (session.runs().isStale(each) ? " (stale): " : ": ")
                        + each.files().summary().massOrVolume(false))
            .toList(),
        run == null ? -1 : all.indexOf(run));
    Widgets.setChoices(
        colours,
        Stream.concat(
                Arrays.stream(ResultField.Quantity.values()).map(DisplayOptions::name),
                Stream.of("Plain material"))
            .toList(),
        options.quantity == null
            ? ResultField.Quantity.values().length
            : options.quantity.ordinal());
    if (field != null) {
      Widgets.setChoices(
          cases,
          field.casesAndModes().stream()
              .map(each -> each.name().isEmpty() ? "The loads" : each.name())
              .toList(),
          field.casesAndModes().indexOf(field));
    }
    cases.setVisible(field != null && field.casesAndModes().size() > 1);
    before.setSelection(options.showsOriginal);
    return Widgets.setText(
            about,
            run != null
                ? run.files().goal() + "."
                : session.runs().monitor() != null
                    ? "The run is still under way."
                    : summary != null
                        ? "This is the part as it is. To optimise it, go back to Run."
                        : "There is no result yet. Go back to Run, and press Optimise.")
        | Widgets.setText(
            stale,
            run != null && session.runs().isStale(run)
                ? "Stale: the study or its part has changed since this run. Run it again for a result that fits."
                : "")
        | Widgets.show(runs, run != null)
        | card.show(summary, run != null)
        | Widgets.show(displayChoices, summary != null)
        | Widgets.show(before, run != null)
        | Widgets.show(actions, run != null);
  }
}
