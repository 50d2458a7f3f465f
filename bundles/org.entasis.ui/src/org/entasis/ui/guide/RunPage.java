package org.entasis.ui.guide;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.entasis.model.check.Cases;
import org.entasis.model.check.Costs;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.Study;
import org.entasis.ui.session.RunMonitor;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Widgets;

/**
 * The guide's page for starting and stopping runs, with their progress and the analysis of the
 * unoptimised part.
 */
final class RunPage extends Page {
  private final Label plan;
  private final Composite idle;
  private final Composite busy;
  private final Label state;
  private final ProgressBar bar;
  private final CostChart chart;
  private final ResultCard card;
  private final FormPanel settings;
  private final ItemList probes;

  RunPage(Composite control, Session session) {
    super(control, session);
    plan = Widgets.wrappedLabel(control, "");
    idle = Widgets.column(control);
    Widgets.mainCommand(idle, "Optimise", "optimise", "run.optimise");
    Widgets.command(idle, "Analyse the part as it is", "solve", "run.solve");
    busy = Widgets.column(control);
    state = Widgets.wrappedLabel(busy, "");
    bar = Widgets.wide(new ProgressBar(busy, SWT.HORIZONTAL));
    Widgets.command(busy, "Stop", "stop", "run.stop");
    chart = new CostChart(control);
    card = new ResultCard(control, session);
    Widgets.heading(control, "Settings", 0);
    settings = new FormPanel(control, session);
    probes = new ItemList(control, session);
  }

  @Override
  boolean refresh() {
    Study study = session.study();
    RunMonitor monitor = session.runs().monitor();
    boolean isBusy = monitor != null || session.analysis().isSolving();
    bar.setSelection(monitor == null ? 0 : (int) (100 * monitor.fractionDone()));
    String goal = study.getSteps().isEmpty() ? "" : "Goal: " + Labels.goal(study) + ".";
    String next = Cases.isEmpty(study) ? "There is no load yet. Go back to Loads." : goal;
    String cost = Optional.ofNullable(Goals.of(study)).map(Costs::id).orElse(Costs.DEFAULT_ID);
    return Widgets.setText(plan, study.getBoundaries().isEmpty() ? "There is no part yet." : next)
        | Widgets.show(idle, monitor == null)
        | Widgets.show(busy, isBusy)
        | Widgets.show(bar, monitor != null)
        | Widgets.setText(state, monitor != null ? monitor.state() : "Analysing…")
        | chart.show(session.runs().costs(), cost, session.units())
        | card.show(monitor == null ? session.analysis().summary() : null, false)
        | settings.show(study, session.forms().analysis())
        | probes.show(study.getProbes(), session.forms()::of);
  }
}
