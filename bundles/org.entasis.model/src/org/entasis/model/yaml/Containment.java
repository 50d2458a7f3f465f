package org.entasis.model.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.entasis.model.study.CageSource;
import org.entasis.model.study.FileSource;

/** Queries and edits on a study's containment tree. */
public final class Containment {
  private Containment() {}

  /** The objects of a class at or below a root, in the file's order. The list is a snapshot. */
  public static <T> List<T> find(EObject root, Class<T> type) {
    List<EObject> all = new ArrayList<>(List.of(root));
    root.eAllContents().forEachRemaining(all::add);
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** An object's index in the list that contains it, or 0 if it is in none. */
  public static int indexOf(EObject object) {
    return object.eContainer() != null
            && object.eContainer().eGet(object.eContainingFeature()) instanceof List<?> all
        ? all.indexOf(object)
        : 0;
  }

  /** Sets each feature that both classes have. Contained objects are moved out of the source. */
  public static <T extends EObject> T copyCommonFeatures(T target, EObject source) {
    for (EStructuralFeature feature : target.eClass().getEAllStructuralFeatures()) {
      if (source.eClass().getEAllStructuralFeatures().contains(feature) && source.eIsSet(feature)) {
        Object value = source.eGet(feature);
        target.eSet(feature, value instanceof List<?> items ? List.copyOf(items) : value);
      }
    }
    return target;
  }

  /** Replaces the path of each part file and cage file at or below a root. */
  public static void replacePaths(EObject root, UnaryOperator<String> change) {
    find(root, FileSource.class).forEach(part -> part.setPath(change.apply(part.getPath())));
    find(root, CageSource.class).forEach(cage -> cage.setPath(change.apply(cage.getPath())));
  }
}
