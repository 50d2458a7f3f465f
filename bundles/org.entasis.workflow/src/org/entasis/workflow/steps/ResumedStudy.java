package org.entasis.workflow.steps;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.analysis.check.ManufacturingCheck;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.cage.design.Design;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Indices;
import org.entasis.model.yaml.Containment;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;

/**
 * Rewrites a copy of a study so that its steps continue from the middle of a run, with percentage
 * limits turned into the same absolute values.
 */
final class ResumedStudy {
  private ResumedStudy() {}

  static Consumer<Study> after(int index) {
    return study ->
        study.getSteps().subList(0, Math.min(index + 1, study.getSteps().size())).clear();
  }

  /** A topology step goes on as a shape step on the boundaries that it has made. */
  static Consumer<Study> within(
      PreparedStep running,
      ShapePlan plan,
      Design design,
      int level,
      List<Constraint> constraints) {
    return study -> {
      after(running.index - 1).accept(study);
      if (study.getSteps().isEmpty()
          || !(study.getSteps().get(0) instanceof ShapeStep given)
          || !EcoreUtil.equals(given, running.step)) {
        return;
      }
      ShapeStep step = given;
      if (given instanceof TopologyStep) {
        step = Containment.copyCommonFeatures(StudyFactory.eINSTANCE.createShapeStep(), given);
        for (int shape : plan.moving()) {
          step.getMove().add(design.shapes().get(shape).name());
        }
        study.getSteps().set(0, step);
      }
      step.setLevels(Indices.of(level, plan.lastLevel()));
      step.setGrow(null);
      int index = 0;
      for (Constraint constraint : constraints) {
        if (!(constraint.measure() instanceof ManufacturingCheck)) {
          state(constraint, step, index++, design);
        }
      }
    };
  }

  /** Limits beyond the step's own constraints are on volumes. */
  private static void state(Constraint constraint, ShapeStep step, int index, Design design) {
    GeometricResponse measure = constraint.geometric();
    double outside = 0;
    if (index == step.getConstraints().size() && measure != null) {
      org.entasis.model.study.Constraint added = StudyFactory.eINSTANCE.createConstraint();
      VolumeQuantity volume = StudyFactory.eINSTANCE.createVolumeQuantity();
      added.setQuantity(volume);
      int boundary = measure.boundary();
      volume.setOf(boundary == Design.BODY ? "body" : design.shapes().get(boundary).name());
      step.getConstraints().add(added);
      GeometricResponse whole = new GeometricResponse(measure.applied(), boundary, false);
      outside = whole.value(design) - measure.value(design);
    }
    org.entasis.model.study.Constraint stated = step.getConstraints().get(index);
    stated.setMin(new Amount(Math.max(0, constraint.min() + outside), false));
    stated.setMax(Double.isFinite(constraint.max()) ? new Amount(constraint.max(), false) : null);
  }
}
