package org.entasis.ui.guide;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Widgets;

/** The guide's page for the material, with the part's mass. */
final class MaterialPage extends Page {
  private final FormPanel form;
  private final Label weight;

  MaterialPage(Composite control, Session session) {
    super(control, session);
    form = new FormPanel(control, session);
    weight = Widgets.heading(control, "", 0);
  }

  @Override
  boolean refresh() {
    return form.show(session.study(), session.forms().of(session.study().getMaterial()))
        | Widgets.setText(weight, mass().isEmpty() ? "" : "The part weighs " + mass() + ".");
  }
}
