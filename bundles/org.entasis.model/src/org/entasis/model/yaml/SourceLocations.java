package org.entasis.model.yaml;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.entasis.io.Place;
import org.jspecify.annotations.Nullable;

/** The line and column at which each object and each value of a study was read. */
final class SourceLocations {
  private final Map<EObject, Place> objects = new IdentityHashMap<>();
  private final Map<Slot, Node> values = new HashMap<>();
  private final Place start;

  private record Slot(EObject object, EStructuralFeature feature) {}

  SourceLocations(Place start) {
    this.start = start;
  }

  void put(EObject object, Node node) {
    objects.put(object, node.place);
  }

  void put(EObject object, EStructuralFeature feature, Node node) {
    values.put(new Slot(object, feature), node);
  }

  /** An object that was not read from the text gets its container's location. */
  Place of(@Nullable EObject object) {
    return object == null
        ? start
        : requireNonNullElse(objects.get(object), of(object.eContainer()));
  }

  /** The place of a feature's value, or of one item of it if the index is not negative. */
  Place of(EObject object, EStructuralFeature feature, int index) {
    Node node = values.get(new Slot(object, feature));
    return node == null
        ? of(object)
        : index >= 0 && index < node.children.size() ? node.children.get(index).place : node.place;
  }

  Optional<EObject> objectAt(Place place) {
    List<EObject> found = new ArrayList<>(objects.keySet());
    found.removeIf(object -> !place.equals(objects.get(object)));
    values.forEach(
        (slot, node) -> {
          if (node.place.equals(place)
              || node.children.stream().anyMatch(item -> item.place.equals(place))) {
            found.add(slot.object);
          }
        });
    return found.stream().max(Comparator.comparingInt(SourceLocations::depth));
  }

  private static int depth(EObject object) {
    return object.eContainer() == null ? 0 : 1 + depth(object.eContainer());
  }
}
