package org.entasis.ui.guide;

import java.util.List;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.entasis.model.check.Cases;
import org.entasis.model.study.Study;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Widgets;

/** The guide's page for supports, or for loads. */
final class ConditionsPage extends Page {
  private final boolean isOfLoads;
  private final Label picked;
  private final Button selectEqualBores;
  private final ItemList list;
  private final FormPanel relief;

  ConditionsPage(Composite control, Session session, boolean isOfLoads) {
    super(control, session);
    this.isOfLoads = isOfLoads;
    picked = Widgets.heading(control, "", 0);
    if (isOfLoads) {
      Composite buttons =
          buttons(
              "Force|force|load.force",
              "Bearing load|bearing|load.bearing",
              "Pressure|pressure|load.pressure");
      menuButton(
          buttons,
          "Other loads",
          "load.moment moment",
          "load.mass mass",
          "load.gravity gravity",
          "load.spin spin",
          "load.temperature temperature");
    } else {
      Control[] buttons =
          buttons(
                  "Fixed|fixed|support.fixed",
                  "Bolt|bolt|support.bolt",
                  "Pin|pin|support.pin",
                  "Sliding|sliding|support.sliding")
              .getChildren();
      buttons[0].setToolTipText("The faces cannot move at all");
      buttons[1].setToolTipText(
          "The bores are clamped, and the material under their washers stays");
      buttons[2].setToolTipText("The bores can turn about their axes");
      buttons[3].setToolTipText("The faces slide along themselves, without friction");
    }
    selectEqualBores = Widgets.command(control, "Select all of this size", "", "select.alike");
    list = new ItemList(control, session);
    relief = new FormPanel(control, session);
  }

  @Override
  boolean refresh() {
    Study study = session.study();
    boolean isFree =
        !isOfLoads
            && (study.isInertiaRelief()
                || Cases.supports(study).isEmpty() && !Cases.loads(study).isEmpty());
    return Widgets.setText(
            picked,
            session.selection().hasRegion()
                ? "Selected: " + session.selection().describe(session.units())
                : "No face is selected.")
        | Widgets.show(selectEqualBores, session.selection().areRound())
        | list.show(isOfLoads ? Cases.loads(study) : Cases.supports(study), session.forms()::of)
        | relief.show(study, isFree ? session.forms().inertiaRelief() : List.of());
  }
}
