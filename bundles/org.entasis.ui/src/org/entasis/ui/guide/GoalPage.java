package org.entasis.ui.guide;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.entasis.geometry.Box;
import org.entasis.model.check.Costs;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.ui.session.AnalysisController;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Widgets;

/**
 * The guide's page for the objective, kept material, symmetry and constraints. Holes can also be
 * previewed and added by hand here.
 */
final class GoalPage extends Page {
  /** The slider's initial value and its maximum. */
  private static final int INITIAL_REMOVED_PERCENT = 25;

  private static final int MAX_REMOVED_PERCENT = 80;

  private final FormPanel form;
  private final ItemList list;
  private final Button manualHoles;
  private final Composite holes;
  private final Label amount;
  private final Scale slider;

  GoalPage(Composite control, Session session) {
    super(control, session);
    AnalysisController analysis = session.analysis();
    form = new FormPanel(control, session);
    Composite buttons =
        buttons(
            "Keep faces|keep|goal.keep",
            "Symmetry|symmetry|goal.symmetry",
            "Equal sectors|sectors|goal.sectors");
    buttons.getChildren()[0].setToolTipText(
        "Keep the material around the faces that are selected in the view");
    menuButton(
        buttons,
        "Add a limit",
        "limit.stress limit",
        "limit.displacement limit",
        "limit.frequency limit",
        "limit.buckling limit");
    list = new ItemList(control, session);
    manualHoles = Widgets.wide(new Button(control, SWT.CHECK));
    manualHoles.setText("Preview holes, and open them myself");
    Widgets.onSelection(
        manualHoles,
        session,
        () ->
            analysis.setPercentToRemove(manualHoles.getSelection() ? INITIAL_REMOVED_PERCENT : 0));
    holes = Widgets.column(control);
    amount = Widgets.wrappedLabel(holes, "");
    slider = Widgets.wide(Widgets.ignoreMouseWheel(new Scale(holes, SWT.HORIZONTAL)));
    slider.setMinimum(1);
    slider.setMaximum(MAX_REMOVED_PERCENT);
    Widgets.onSelection(slider, session, () -> analysis.setPercentToRemove(slider.getSelection()));
    Widgets.button(holes, "Open these holes", "", () -> session.runUserAction(analysis::openHoles));
  }

  /** The steps themselves are listed only where there are several. */
  private List<EObject> items() {
    List<EObject> items = new ArrayList<>();
    List<Step> steps = session.study().getSteps();
    ShapeStep goal = Goals.of(session.study());
    for (Step step : steps) {
      items.addAll(steps.size() > 1 || goal == null ? List.of(step) : List.of());
      items.addAll(step.getKeep());
      items.addAll(step.getSymmetry());
      if (step instanceof ShapeStep shape) {
        items.addAll(shape.getConstraints());
        items.addAll(shape.getVertices());
      }
    }
    if (goal != null) {
      // This constraint is already in the form above.
      (Costs.isVolume(goal)
              ? Goals.findConstraint(goal, StressQuantity.class)
                  .filter(limit -> Goals.safetyFactor(goal, session.study()).isPresent())
              : Goals.findConstraint(goal, VolumeQuantity.class)
                  .filter(limit -> !(goal instanceof TopologyStep) && limit.getMin() == null))
          .ifPresent(items::remove);
    }
    return items;
  }

  @Override
  boolean refresh() {
    int percent = session.analysis().percentToRemove();
    manualHoles.setSelection(percent > 0);
    if (percent > 0 && slider.getSelection() != percent) {
      slider.setSelection(percent);
    }
    Box bounds = session.bounds();
    return form.show(session.study(), session.forms().goal(volume(), bounds))
        | list.show(items(), session.forms()::of)
        | Widgets.show(holes, percent > 0)
        | Widgets.setText(
            amount,
            "Material is worth least where the colours are dark. " + percent + "% of it would go.");
  }
}
