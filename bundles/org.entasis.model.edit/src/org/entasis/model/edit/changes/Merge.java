package org.entasis.model.edit.changes;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * Makes one object tree equal to another in place, so that unchanged objects keep their identity
 * for selections and listeners.
 */
public final class Merge {
  private Merge() {}

  /** Both have the same class. New children are moved out of the source. */
  public static void into(EObject target, EObject source) {
    for (EStructuralFeature feature : target.eClass().getEAllStructuralFeatures()) {
      Object wanted = source.eGet(feature);
      Object present = target.eGet(feature);
      if (!source.eIsSet(feature)) {
        if (target.eIsSet(feature)) {
          target.eUnset(feature);
        }
      } else if (feature instanceof EReference && feature.isMany()) {
        into(objects(present), List.copyOf(objects(wanted)));
      } else if (present instanceof EObject kept
          && wanted instanceof EObject other
          && kept.eClass() == other.eClass()) {
        into(kept, other);
      } else if (!target.eIsSet(feature) || !wanted.equals(present)) {
        target.eSet(feature, wanted instanceof List<?> items ? List.copyOf(items) : wanted);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static List<EObject> objects(Object list) {
    return (List<EObject>) list;
  }

  /** Matches the lists' common suffix, and inserts or removes items just before it. */
  private static void into(List<EObject> present, List<EObject> wanted) {
    int shared = Math.min(present.size(), wanted.size());
    int tail = 0;
    while (present.size() != wanted.size()
        && tail < shared
        && EcoreUtil.equals(
            present.get(present.size() - 1 - tail), wanted.get(wanted.size() - 1 - tail))) {
      tail++;
    }
    for (int i = 0; i < shared - tail; i++) {
      if (present.get(i).eClass() == wanted.get(i).eClass()) {
        into(present.get(i), wanted.get(i));
      } else {
        present.set(i, wanted.get(i));
      }
    }
    present.removeAll(List.copyOf(present.subList(shared - tail, present.size() - tail)));
    present.addAll(shared - tail, wanted.subList(shared - tail, wanted.size() - tail));
  }
}
