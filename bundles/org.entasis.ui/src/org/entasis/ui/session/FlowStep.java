package org.entasis.ui.session;

import java.util.Locale;
import org.eclipse.emf.ecore.EObject;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Load;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Material;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;

/** The steps of the guided workflow, from a part to a finished solid. */
public enum FlowStep {
  PART("Import the part, or build the space that it may fill."),
  MATERIAL("Choose what the part is made of."),
  SUPPORTS("Click the faces where the part is held. Shift adds more. Then say how they are held."),
  LOADS("Click the faces that take a load. Then say what kind it is."),
  GOAL("Say what the best part is. Supported and loaded faces stay as they are."),
  RUN("Optimise the part, or first see how it does as it is."),
  RESULT(""),
  EXPORT("Save the shape that the view shows.");

  private final String purpose;

  FlowStep(String purpose) {
    this.purpose = purpose;
  }

  /** Its name in the ids of commands and icons. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return Labels.inWords(key());
  }

  /** Whether the view shows a run's result in this step, if there is one. */
  public boolean showsResult() {
    return this == RESULT || this == EXPORT;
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
