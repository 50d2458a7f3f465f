package org.entasis.model.edit;

import java.util.List;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Source;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Indices;

/** The steps that the guide records. */
public final class StepEdits {
  private static final StudyFactory FACTORY = StudyFactory.eINSTANCE;

  private StepEdits() {}

  public static void addHoles(Study study, List<Boundary> holes) {
    HolesStep step = FACTORY.createHolesStep();
    step.getAdd().addAll(holes);
    study.getSteps().add(step);
  }

  /** The holes that the last step adds by hand. Empty if it is another kind of step. */
  public static List<Boundary> lastHoles(Study study) {
    Step last =
        study.getSteps().isEmpty() ? null : study.getSteps().get(study.getSteps().size() - 1);
    return last instanceof HolesStep holes && !(last instanceof TopologyStep)
        ? holes.getAdd()
        : List.of();
  }

  /** Joins the last step if that adds holes. */
  public static void addHole(Study study, Source source) {
    Boundary hole = FACTORY.createBoundary();
    hole.setSource(source);
    if (lastHoles(study).isEmpty()) {
      addHoles(study, List.of(hole));
    } else {
      lastHoles(study).add(hole);
    }
  }

  /** The step goes with its last hole. */
  public static void removeHole(Study study, int index) {
    lastHoles(study).remove(index);
    if (lastHoles(study).isEmpty()) {
      study.getSteps().remove(study.getSteps().size() - 1);
    }
  }

  /**
   * Shapes some boundaries, or the usual ones if none is named, within a percentage of the volume.
   */
  public static void addShaping(Study study, List<String> names, double percent) {
    ShapeStep step = StudyEdits.addShapeStep(study);
    if (!names.isEmpty()) {
      step.getMove().clear();
      step.getMove().addAll(names);
      step.setLevels(Indices.of(0, 0));
      step.setTolerance(StudyChecker.dimension(study) == 2 ? 2e-4 : 2e-3);
    }
    step.getConstraints().get(0).setMax(new Amount(percent, true));
  }

  public static void addTopology(Study study, double percent) {
    TopologyStep step = FACTORY.createTopologyStep();
    step.setVolume(new Amount(percent, true));
    study.getSteps().add(step);
  }
}
