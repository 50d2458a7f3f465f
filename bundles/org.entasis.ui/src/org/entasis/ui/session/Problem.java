package org.entasis.ui.session;

import org.eclipse.emf.ecore.EObject;
import org.entasis.io.Fault;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * A fault, with the object and the workflow step in which to fix it.
 *
 * @param fragment the URI fragment of the object, or empty
 */
public record Problem(Fault fault, String fragment, FlowStep step) {
  /** Locates a fault in the parsed copy of the study in which it was found. */
  static Problem of(Fault fault, Study study) {
    StudyResource resource = StudyResource.of(study);
    EObject object =
        fault.place().file().equals(resource.file().toString())
            ? resource.objectAt(fault.place())
            : study;
    return new Problem(fault, resource.getURIFragment(object), FlowStep.of(object));
  }

  /** The list item of the live study that contains the fault, or null. */
  public @Nullable EObject item(Study live) {
    EObject object = fragment.isEmpty() ? null : live.eResource().getEObject(fragment);
    while (object != null
        && object.eContainingFeature() != null
        && !object.eContainingFeature().isMany()) {
      object = object.eContainer();
    }
    return object == live ? null : object;
  }
}
