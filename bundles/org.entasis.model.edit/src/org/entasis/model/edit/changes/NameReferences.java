package org.entasis.model.edit.changes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.Spelling;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Cost;
import org.entasis.model.study.FaceGroup;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.yaml.Containment;
import org.entasis.model.yaml.StudyResource;

/**
 * A study refers to boundaries and groups by name. This keeps those references valid when one is
 * renamed or deleted.
 */
public final class NameReferences {
  /** The attributes that may hold a boundary's name. */
  private static final List<EAttribute> TO_BOUNDARIES =
      List.of(
          StudyPackage.Literals.BOUNDARY_REGION__NAME,
          StudyPackage.Literals.NAMED_QUANTITY__OF,
          StudyPackage.Literals.PLUGIN_QUANTITY__OF,
          StudyPackage.Literals.SHAPE_STEP__MOVE);

  private NameReferences() {}

  /** The map gives each object's copy from before the edit. */
  public static void updateAfterRenaming(Study study, Map<EObject, EObject> before) {
    Map<String, String> boundaries = new HashMap<>();
    Map<String, String> groups = new HashMap<>();
    before.forEach(
        (now, then) -> {
          if (now instanceof Boundary renamed
              && !(now instanceof KeptMaterial)
              && EcoreUtil.isAncestor(study, now)
              && renamed.getName() != null
              && !renamed.getName().equals(((Boundary) then).getName())) {
            checkUnique(study, renamed);
            boundaries.put(((Boundary) then).getName(), renamed.getName());
          } else if (now instanceof FaceGroup renamed
              && !renamed.getName().equals(((FaceGroup) then).getName())) {
            groups.put(((FaceGroup) then).getName(), renamed.getName());
          }
        });
    if (!boundaries.isEmpty() || !groups.isEmpty()) {
      for (EObject object : Containment.find(study, EObject.class)) {
        TO_BOUNDARIES.forEach(reference -> rename(object, reference, boundaries));
        rename(object, StudyPackage.Literals.GROUP_REGION__NAME, groups);
      }
    }
  }

  /** Duplicate names would merge their references beyond repair. */
  private static void checkUnique(Study study, Boundary renamed) {
    if (List.of("body", "holes").contains(renamed.getName())
        || study.getBoundaries().stream()
            .anyMatch(other -> other != renamed && other.getName().equals(renamed.getName()))) {
      throw StudyResource.fault(
          renamed, "the name " + Spelling.quote(renamed.getName()) + " is taken. Choose another.");
    }
  }

  private static void rename(EObject object, EAttribute reference, Map<String, String> names) {
    if (reference.getEContainingClass().isInstance(object) && object.eIsSet(reference)) {
      Object value = object.eGet(reference);
      object.eSet(
          reference,
          value instanceof List<?> all
              ? all.stream().map(name -> names.getOrDefault(name, (String) name)).toList()
              : names.getOrDefault(value, (String) value));
    }
  }

  /**
   * Removes an object. For a boundary, also removes the supports, loads and constraints that name
   * it.
   */
  public static void delete(EObject object) {
    EObject study = EcoreUtil.getRootContainer(object);
    EObject owner = object.eContainer();
    EcoreUtil.remove(object);
    if (owner instanceof LoadCase emptied
        && emptied.getLoads().isEmpty()
        && emptied.getSupports().isEmpty()) {
      EcoreUtil.remove(emptied);
    }
    if (!(object instanceof Boundary boundary) || !(owner instanceof Study)) {
      return;
    }
    List<EObject> users = new ArrayList<>();
    for (EObject each : Containment.find(study, EObject.class)) {
      if (each instanceof ShapeStep step
          && step.getMove().remove(boundary.getName())
          && step.getMove().isEmpty()) {
        step.unsetMove();
      } else if (TO_BOUNDARIES.stream()
          .filter(reference -> reference.getEContainingClass().isInstance(each))
          .anyMatch(reference -> boundary.getName().equals(each.eGet(reference)))) {
        users.add(each);
      }
    }
    for (EObject user : users) {
      EObject item = user;
      while (!item.eContainingFeature().isMany() && !(item instanceof Cost)) {
        item = item.eContainer();
      }
      delete(item);
    }
  }
}
