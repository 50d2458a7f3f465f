package org.entasis.workflow.reading;

import org.eclipse.emf.ecore.EObject;
import org.entasis.io.Origin;
import org.entasis.io.Place;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;

/** The object of a study that a value was read from. */
public record ModelOrigin(EObject object) implements Origin {
  @Override
  public Place placeOf(String key, int item) {
    return object.eClass().getEAllStructuralFeatures().stream()
        .filter(feature -> Keys.of(feature).equals(key))
        .findFirst()
        .map(feature -> StudyResource.placeOf(object, feature.getName(), item))
        .orElseGet(() -> StudyResource.placeOf(object));
  }
}
