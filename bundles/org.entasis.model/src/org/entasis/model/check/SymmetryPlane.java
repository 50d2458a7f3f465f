package org.entasis.model.check;

import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EAttribute;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.study.SymmetryElement;

/** A plane of symmetry, normal to a coordinate axis. */
public record SymmetryPlane(int axis, double position) {
  /** Empty for cyclic symmetry. */
  public static Optional<SymmetryPlane> of(SymmetryElement element) {
    return IntStream.range(0, 3)
        .filter(axis -> element.eIsSet(attribute(axis)))
        .mapToObj(axis -> new SymmetryPlane(axis, (Double) element.eGet(attribute(axis))))
        .findFirst();
  }

  /** The attribute x, y or z. */
  public static EAttribute attribute(int axis) {
    return StudyPackage.Literals.SYMMETRY_ELEMENT.getEAllAttributes().get(axis);
  }

  public String axisName() {
    return attribute(axis).getName();
  }
}
