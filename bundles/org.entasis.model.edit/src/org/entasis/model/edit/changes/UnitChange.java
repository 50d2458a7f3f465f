package org.entasis.model.edit.changes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.check.Costs;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.yaml.Containment;
import org.entasis.model.yaml.UnitConverter;

/**
 * Converts a study, with all its numbers, to another system of units.
 *
 * @param keepsLengths whether lengths keep their numbers, which resizes the part. That is needed if
 *     a geometry file has no unit of its own.
 */
public record UnitChange(Units from, Units to, boolean keepsLengths) {

  /** Converted values keep their physical meaning. A study that had no units keeps its numbers. */
  public static void apply(Study study, LengthUnit units, boolean keepsLengths) {
    UnitChange change =
        new UnitChange(UnitConverter.unitsOf(study), Units.valueOf(units.name()), keepsLengths);
    study.setUnits(units);
    if (change.from != Units.NONE && change.from != change.to) {
      Containment.find(study, EObject.class).forEach(change::convert);
    }
  }

  private void convert(EObject object) {
    for (EAttribute attribute : object.eClass().getEAllAttributes()) {
      Optional<Dimension> dimension = UnitConverter.dimensionOf(object, attribute);
      if (object.eIsSet(attribute)
          && dimension.isPresent()
          && !(keepsLengths && isGeometric(object, dimension.get()))) {
        Dimension known = dimension.get();
        object.eSet(
            attribute,
            scaled(object.eGet(attribute), value -> to.of(value * from.size(known), known)));
      }
    }
    if (object instanceof ShapeStep step && step.getSurfacePenalty() != null && !keepsLengths) {
      // The penalty has the dimension of the cost over an area squared.
      double area = from.size(Dimension.AREA) / to.size(Dimension.AREA);
      double cost =
          Dimension.ofCriterion(Costs.id(step))
              .map(each -> from.size(each) / to.size(each))
              .orElse(1.0);
      step.setSurfacePenalty(step.getSurfacePenalty() * cost / (area * area));
    }
  }

  /** Whether a value scales with the part. A limit on displacement does not. */
  private static boolean isGeometric(EObject object, Dimension dimension) {
    return dimension == Dimension.LENGTH
        ? !(object instanceof Constraint)
        : dimension == Dimension.AREA || dimension == Dimension.VOLUME;
  }

  private static Object scaled(Object value, DoubleUnaryOperator convert) {
    if (value instanceof List<?> items) {
      return items.stream().map(item -> scaled(item, convert)).toList();
    }
    if (value instanceof Point point) {
      return Point.of(Arrays.stream(point.toArray()).map(convert).toArray());
    }
    if (value instanceof Sizes sizes) {
      return new Sizes((Point) scaled(sizes.lengths(), convert));
    }
    if (value instanceof Bounds bounds) {
      return new Bounds(
          (Point) scaled(bounds.min(), convert), (Point) scaled(bounds.max(), convert));
    }
    if (value instanceof Amount amount) {
      return amount.percent() ? amount : new Amount(convert.applyAsDouble(amount.number()), false);
    }
    return convert.applyAsDouble((Double) value);
  }
}
