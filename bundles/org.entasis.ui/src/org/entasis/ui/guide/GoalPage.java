package org.entasis.ui.guide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.entasis.geometry.Box;
import org.entasis.interactive.BodyPreview;
import org.entasis.interactive.Preview;
import org.entasis.model.check.Costs;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.FormPanel;
import org.entasis.ui.widgets.Widgets;

/**
 * What is to be optimised, what must stay, and the limits. Holes may also be opened by hand here.
 */
final class GoalPage extends Page {
  /** In per cent of the volume: what the slider starts at, and goes up to. */
  private static final int FIRST_REMOVED = 25;

  private static final int MOST_REMOVED = 80;

  private final FormPanel form;
  private final ItemList list;
  private final Button byHand;
  private final Composite holes;
  private final Label amount;
  private final Scale slider;

  GoalPage(Composite control, Session session) {
    super(control, session);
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
    byHand = Widgets.wide(new Button(control, SWT.CHECK));
    byHand.setText("Preview holes, and open them myself");
    byHand.addListener(
        SWT.Selection,
        event ->
            session.attempt(
                () ->
                    session
                        .analysis()
                        .setPercentToRemove(byHand.getSelection() ? FIRST_REMOVED : 0)));
    holes = Widgets.column(control);
    amount = Widgets.sentence(holes, "");
    slider = Widgets.wide(Widgets.withoutWheel(new Scale(holes, SWT.HORIZONTAL)));
    slider.setMinimum(1);
    slider.setMaximum(MOST_REMOVED);
    slider.addListener(
        SWT.Selection,
        event ->
            session.attempt(() -> session.analysis().setPercentToRemove(slider.getSelection())));
    Widgets.button(
        holes, "Open these holes", "", () -> session.attempt(session.analysis()::openHoles));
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
      // The form above shows this one.
      (Costs.isVolume(goal)
              ? Goals.limit(goal, StressQuantity.class)
                  .filter(limit -> Goals.safety(goal, session.study()).isPresent())
              : Goals.limit(goal, VolumeQuantity.class)
                  .filter(limit -> !(goal instanceof TopologyStep) && limit.getMin() == null))
          .ifPresent(items::remove);
    }
    return items;
  }

  @Override
  boolean refresh() {
    int percent = session.analysis().percentToRemove();
    byHand.setSelection(percent > 0);
    if (percent > 0 && slider.getSelection() != percent) {
      slider.setSelection(percent);
    }
    BodyPreview body = Optional.ofNullable(session.preview()).map(Preview::body).orElse(null);
    Box bounds = body == null || body.skin().isEmpty() ? null : body.skin().bounds();
    return form.show(session.study(), session.forms().goal(volume(), bounds))
        | list.show(items(), session.forms()::of)
        | Widgets.show(holes, percent > 0)
        | Widgets.say(
            amount,
            "Material is worth least where the colours are dark. " + percent + "% of it would go.");
  }
}
