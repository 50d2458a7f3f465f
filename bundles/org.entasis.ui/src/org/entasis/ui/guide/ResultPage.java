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
import org.entasis.interactive.ResultField;
import org.entasis.interactive.Summary;
import org.entasis.ui.session.Look;
import org.entasis.ui.session.Run;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Widgets;

/** The card of a run, and ways to look at its result. */
final class ResultPage extends Page {
  private final Label about;
  private final Combo runs;
  private final Label stale;
  private final ResultCard card;
  private final Composite looks;
  private final Button before;
  private final Combo colours;
  private final Combo cases;
  private final Composite actions;

  ResultPage(Composite control, Session session) {
    super(control, session);
    runs = combo(control, i -> session.runs().choose(session.runs().all().get(i)));
    about = Widgets.sentence(control, "");
    stale = Widgets.sentence(control, "", Widgets.DOUBTFUL);
    card = new ResultCard(control, session);
    looks = Widgets.grid(control, 2, true);
    colours =
        combo(
            looks,
            i ->
                session.look().quantity =
                    i < ResultField.Quantity.values().length
                        ? ResultField.Quantity.values()[i]
                        : null);
    cases = combo(looks, i -> session.look().view = i);
    before = Widgets.wide(new Button(control, SWT.CHECK));
    before.setText("Show the part as it was before");
    before.addListener(
        SWT.Selection,
        event -> session.attempt(() -> session.look().showsBefore = before.getSelection()));
    actions =
        buttons(
            "Edit this shape|cage|result.edit",
            "Compare runs|compare|result.compare",
            "Save the report…|report|export.report",
            "Delete this run|delete|result.delete");
    card.moveMessagesLast();
  }

  private Combo combo(Composite parent, IntConsumer choose) {
    Combo combo = Widgets.wide(Widgets.withoutWheel(new Combo(parent, SWT.READ_ONLY)));
    combo.addListener(
        SWT.Selection, event -> session.attempt(() -> choose.accept(combo.getSelectionIndex())));
    return combo;
  }

  @Override
  boolean refresh() {
    Run run = session.runs().current();
    List<Run> all = session.runs().all();
    Summary summary = run != null ? run.files().summary() : session.analysis().summary();
    ResultField field = session.shown().field();
    Look look = session.look();
    Widgets.offer(
        runs,
        all.stream()
            .map(
                each ->
                    each.name()
                        + (session.runs().isStale(each) ? " (stale): " : ": ")
                        + each.files().summary().amount(false))
            .toList(),
        run == null ? -1 : all.indexOf(run));
    Widgets.offer(
        colours,
        Stream.concat(
                Arrays.stream(ResultField.Quantity.values()).map(Look::name),
                Stream.of("Plain material"))
            .toList(),
        look.quantity == null ? ResultField.Quantity.values().length : look.quantity.ordinal());
    if (field != null) {
      Widgets.offer(
          cases,
          field.views().stream()
              .map(each -> each.name().isEmpty() ? "The loads" : each.name())
              .toList(),
          field.views().indexOf(field));
    }
    cases.setVisible(field != null && field.views().size() > 1);
    before.setSelection(look.showsBefore);
    return Widgets.say(
            about,
            run != null
                ? run.files().goal() + "."
                : session.runs().watch() != null
                    ? "The run is still under way."
                    : summary != null
                        ? "This is the part as it is. To optimise it, go back to Run."
                        : "There is no result yet. Go back to Run, and press Optimise.")
        | Widgets.say(
            stale,
            run != null && session.runs().isStale(run)
                ? "Stale: the study or its part has changed since this run. Run it again for a result that fits."
                : "")
        | Widgets.show(runs, run != null)
        | card.show(summary, run != null)
        | Widgets.show(looks, summary != null)
        | Widgets.show(before, run != null)
        | Widgets.show(actions, run != null);
  }
}
