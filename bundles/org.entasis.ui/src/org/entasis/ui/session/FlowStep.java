package org.entasis.ui.session;

import org.eclipse.emf.ecore.EObject;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Load;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Material;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;

/** The steps of the guided workflow, from a part to a finished solid. */
public enum FlowStep {
  PART("Part", "Import the part, or build the space that it may fill."),
  MATERIAL("Material", "Choose what the part is made of."),
  SUPPORTS(
      "Supports",
      "Click the faces where the part is held. Shift adds more. Then say how they are held."),
  LOADS("Loads", "Click the faces that take a load. Then say what kind it is."),
  GOAL("Goal", "Say what the best part is. Supported and loaded faces stay as they are."),
  RUN("Run", "Optimise the part, or first see how it does as it is."),
  RESULT("Result", ""),
  EXPORT("Export", "Save the shape that the view shows.");

  private final String label;
  private final String purpose;

  FlowStep(String label, String purpose) {
    this.label = label;
    this.purpose = purpose;
  }

  public String label() {
    return label;
  }

  public String purpose() {
    return purpose;
  }

  /** The step that an object of a study belongs to. */
  public static FlowStep of(EObject object) {
    for (EObject each = object; each != null; each = each.eContainer()) {
      if (each instanceof Material) {
        return MATERIAL;
      } else if (each instanceof Support) {
        return SUPPORTS;
      } else if (each instanceof Load || each instanceof LoadCase) {
        return LOADS;
      } else if (each instanceof Step) {
        return GOAL;
      } else if (each instanceof Boundary && each.eContainer() instanceof Study) {
        return PART;
      }
    }
    return RUN;
  }
}
