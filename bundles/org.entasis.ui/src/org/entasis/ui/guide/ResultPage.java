package org.entasis.ui.guide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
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
    ResultField.Quantity[] plots = ResultField.Quantity.values();
    DisplayOptions options = session.displayOptions();
    colours = combo(displayChoices, i -> options.quantity = i < plots.length ? plots[i] : null);
    cases = combo(displayChoices, i -> options.caseIndex = i);
    before = Widgets.wide(new Button(control, SWT.CHECK));
    before.setText("Show the part as it was before");
    Widgets.onSelection(before, session, () -> options.showsOriginal = before.getSelection());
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
    Widgets.onSelection(combo, session, () -> choose.accept(combo.getSelectionIndex()));
    return combo;
  }

  private String describe(Run run) {
    String mass = run.files().summary().massOrVolume(false);
    return run.name() + (session.runs().isStale(run) ? " (stale): " : ": ") + mass;
  }

  @Override
  boolean refresh() {
    Run run = session.runs().current();
    List<Run> all = session.runs().all();
    Summary summary = run != null ? run.files().summary() : session.analysis().summary();
    ResultField field = session.viewContent().field();
    DisplayOptions options = session.displayOptions();
    Widgets.setChoices(
        runs, all.stream().map(this::describe).toList(), run == null ? -1 : all.indexOf(run));
    List<String> plots = new ArrayList<>();
    Arrays.stream(ResultField.Quantity.values()).map(DisplayOptions::name).forEach(plots::add);
    plots.add("Plain material");
    int plot = options.quantity == null ? plots.size() - 1 : options.quantity.ordinal();
    Widgets.setChoices(colours, plots, plot);
    if (field != null) {
      List<ResultField> fields = field.casesAndModes();
      List<String> names =
          fields.stream().map(each -> each.name().isEmpty() ? "The loads" : each.name()).toList();
      Widgets.setChoices(cases, names, fields.indexOf(field));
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
