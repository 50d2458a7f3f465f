package org.entasis.model.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Spelling;
import org.entasis.model.study.Axis;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.BoundaryRegion;
import org.entasis.model.study.BoxRegion;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.FaceRegion;
import org.entasis.model.study.GroupRegion;
import org.entasis.model.study.PickedFace;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/** Collects validation faults with their locations, and has the checks that the checkers share. */
final class FaultCollector {
  final Study study;
  final int dimension;
  private final List<LocatedFault> faults = new ArrayList<>();

  record LocatedFault(EObject object, EStructuralFeature feature, Fault fault) {}

  FaultCollector(Study study) {
    this.study = study;
    dimension = StudyChecker.dimension(study);
  }

  List<LocatedFault> all() {
    return faults;
  }

  void throwAny() {
    BadInput.throwAll(
        faults.stream()
            .map(found -> new BadInput(found.fault.place(), found.fault.message()))
            .toList());
  }

  void add(EObject object, String feature, String message) {
    require(false, object, feature, message);
  }

  /** Records a fault at a feature unless the condition holds. Returns the condition. */
  boolean require(boolean condition, EObject object, String feature, String message) {
    return require(condition, object, feature, -1, message);
  }

  boolean require(boolean condition, EObject object, String feature, int item, String message) {
    if (!condition) {
      Fault fault = new Fault(StudyResource.placeOf(object, feature, item), message);
      faults.add(new LocatedFault(object, object.eClass().getEStructuralFeature(feature), fault));
    }
    return condition;
  }

  void checkPositive(EObject object, String feature) {
    if (get(object, feature) instanceof Number number && !(number.doubleValue() > 0)) {
      add(
          object,
          feature,
          key(object, feature) + " must be greater than 0. Give a positive number.");
    }
  }

  void checkNotNegative(EObject object, String feature, String message) {
    require(
        !(get(object, feature) instanceof Double number && number < 0), object, feature, message);
  }

  /** Reports each of some features that is set. */
  void forbid(EObject object, String message, String... features) {
    for (String feature : features) {
      require(countSet(object, feature) == 0, object, feature, message);
    }
  }

  /** Reports each object whose name an earlier one has. */
  void checkDistinctNames(List<? extends EObject> objects, String noun) {
    Set<Object> taken = new HashSet<>();
    for (EObject object : objects) {
      Object name = get(object, "name");
      if (name != null && !taken.add(name)) {
        add(object, "name", "an earlier " + noun + " has this name. Give each its own.");
      }
    }
  }

  /** Reports the use of z in a plane analysis. */
  boolean checkNoZInPlane(boolean usesZ, EObject object, String feature, int item) {
    String message = "a 2D analysis has no z axis. Use x or y.";
    return require(!usesZ || dimension == 3, object, feature, item, message);
  }

  void checkRegion(Region region) {
    if (region instanceof BoundaryRegion named) {
      List<String> known = study.getBoundaries().stream().map(Boundary::getName).toList();
      checkBoundaryName(named.getName(), known, region, "name", -1);
    } else if (!(region instanceof GroupRegion)) {
      String feature = region instanceof FaceRegion ? "point" : "points";
      checkCoordinates(region, region instanceof BoxRegion ? "bounds" : feature);
      for (Point point : PickPoints.of(region)) {
        PickPoints.storedSignature(region, point).ifPresent(this::checkPickedFace);
      }
    }
  }

  void checkPickedFace(PickedFace face) {
    checkCoordinates(face, "at", "center", "direction", "patternCenter");
    checkPositive(face, "size");
  }

  /** Reports the use of a feature that needs a density, if the material has none. */
  void checkHasDensity(boolean isUsed, EObject object, String feature) {
    if (isUsed && MaterialValues.of(study).density() == null) {
      add(object, feature, "this needs the material's mass. Add 'density' under 'material'.");
    }
  }

  void checkRange(EObject object, String feature, int min, int max) {
    if (get(object, feature) instanceof Integer number && (number < min || number > max)) {
      String advice = "Give a whole number from " + min + " to " + max + ".";
      add(object, feature, key(object, feature) + " is " + number + ". " + advice);
    }
  }

  /** Checks that the points, boxes and axes in some features suit the study's dimension. */
  boolean checkCoordinates(EObject object, String... features) {
    boolean isValid = true;
    for (String feature : features) {
      Object value = get(object, feature);
      List<?> items =
          value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
      for (int i = 0; i < items.size() && isValid; i++) {
        isValid = checkCoordinates(items.get(i), object, feature, value instanceof List ? i : -1);
      }
    }
    return isValid;
  }

  private boolean checkCoordinates(Object value, EObject object, String feature, int item) {
    if (value instanceof ControlVertex vertex) {
      return checkCoordinates(vertex.getPosition(), object, feature, item);
    }
    if (value instanceof Bounds bounds) {
      return checkCoordinates(bounds.min(), object, feature, 0)
          && checkCoordinates(bounds.max(), object, feature, 1)
          && require(
              IntStream.range(0, dimension)
                  .allMatch(a -> bounds.min().get(a) <= bounds.max().get(a)),
              object,
              feature,
              "the first corner of this box is beyond the second. Give the lowest coordinates first.");
    }
    if (value instanceof Point point && point.size() != dimension) {
      String fault =
          "this has " + point.size() + " numbers, and the analysis is " + dimension + "D.";
      String advice = " Give " + dimension + ", with a decimal point in each.";
      return require(false, object, feature, item, fault + advice);
    }
    return checkNoZInPlane(value == Axis.Z, object, feature, item);
  }

  /** How many of the named features are set. */
  static long countSet(EObject object, String... features) {
    return Arrays.stream(features)
        .filter(feature -> object.eIsSet(object.eClass().getEStructuralFeature(feature)))
        .count();
  }

  void checkBoundaryName(
      String name, List<String> known, EObject object, String feature, int item) {
    if (!known.contains(name)) {
      String fault = "no boundary is named " + Spelling.quote(name) + ". ";
      require(false, object, feature, item, fault + Spelling.suggest(name, known));
    }
  }

  private static @Nullable Object get(EObject object, String feature) {
    return object.eGet(object.eClass().getEStructuralFeature(feature));
  }

  private static String key(EObject object, String feature) {
    return "'" + Keys.of(object.eClass().getEStructuralFeature(feature)) + "'";
  }
}
