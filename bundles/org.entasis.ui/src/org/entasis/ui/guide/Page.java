package org.entasis.ui.guide;

import java.util.Arrays;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.entasis.model.check.MaterialValues;
import org.entasis.ui.session.FlowStep;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Widgets;
import org.entasis.workflow.interactive.Preview;

/** The controls of one workflow step in the guide. */
abstract class Page {
  final Composite control;
  final Session session;

  Page(Composite control, Session session) {
    this.control = control;
    this.session = session;
  }

  static Page of(FlowStep step, Composite control, Session session) {
    return switch (step) {
      case PART -> new PartPage(control, session);
      case MATERIAL -> new MaterialPage(control, session);
      case SUPPORTS, LOADS -> new ConditionsPage(control, session, step == FlowStep.LOADS);
      case GOAL -> new GoalPage(control, session);
      case RUN -> new RunPage(control, session);
      case RESULT -> new ResultPage(control, session);
      case EXPORT -> new ExportPage(control, session);
    };
  }

  /** Returns whether the page needs laying out again. */
  abstract boolean refresh();

  /** Adds command buttons in two columns. Each string is "label|icon|command". */
  Composite buttons(String... commands) {
    Composite grid = Widgets.grid(control, 2, true);
    Arrays.stream(commands)
        .map(each -> each.split("\\|"))
        .forEach(each -> Widgets.command(grid, each[0], each[1], each[2]));
    return grid;
  }

  /** The part's volume, or NaN. */
  double volume() {
    Preview preview = session.preview();
    return preview == null ? Double.NaN : preview.body().volume();
  }

  /** The part's mass with its unit. Empty if it is not known. */
  String mass() {
    Double density = MaterialValues.of(session.study()).density();
    return density == null || Double.isNaN(density * volume())
        ? ""
        : session.units().describeMass(density * volume());
  }

  /** Adds a button with a drop-down menu. See {@link Commands#addItems}. */
  static void menuButton(Composite parent, String label, String... commands) {
    MenuManager items = new MenuManager();
    Commands.addItems(items, commands);
    Button button = Widgets.wide(new Button(parent, SWT.PUSH));
    button.setText(label + " ▾");
    button.addListener(
        SWT.Selection,
        event -> {
          Menu menu = items.createContextMenu(button);
          menu.setLocation(button.toDisplay(0, button.getSize().y));
          menu.setVisible(true);
        });
    Widgets.onDispose(button, items::dispose);
  }
}
