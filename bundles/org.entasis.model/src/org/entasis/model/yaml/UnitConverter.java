package org.entasis.model.yaml;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Measure;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyPackage;
import org.jspecify.annotations.Nullable;

/**
 * Converts a number with a unit, such as "2 kN", to the study's units.
 *
 * @param dimension the physical dimension that is expected, or null for a pure number
 * @param acceptsAnyDimension whether any unit will do, as for a plug-in's criterion
 */
public record UnitConverter(
    Units units, @Nullable Dimension dimension, boolean acceptsAnyDimension) {
  /** The bounds of a constraint take their dimension from the criterion's id. */
  static UnitConverter of(Units units, EStructuralFeature feature, String criterion) {
    if (feature.getEContainingClass() == StudyPackage.Literals.CONSTRAINT) {
      Optional<Dimension> known = Dimension.ofCriterion(criterion);
      return new UnitConverter(
          units, known.orElse(null), known.isEmpty() && !criterion.equals("buckling"));
    }
    return new UnitConverter(units, dimensionOf(feature).orElse(null), false);
  }

  public static Optional<Dimension> dimensionOf(EStructuralFeature feature) {
    String noted = Keys.annotation(feature, "measures");
    return !noted.isEmpty()
        ? Optional.of(Dimension.valueOf(noted.toUpperCase(Locale.ROOT)))
        : Optional.of(Dimension.LENGTH)
            .filter(length -> feature.getEType().getName().matches("Point|Bounds|Sizes"));
  }

  /** The bounds of a constraint have the dimension of its quantity. */
  public static Optional<Dimension> dimensionOf(EObject owner, EAttribute attribute) {
    return owner instanceof Constraint limit
        ? Dimension.ofCriterion(Keys.of(limit.getQuantity()))
        : dimensionOf(attribute);
  }

  public static Units unitsOf(Study study) {
    return study.isSetUnits() ? Units.valueOf(study.getUnits().name()) : Units.NONE;
  }

  /** Converts a scalar that ends in a unit. */
  double convert(Node node, String unit) {
    List<Measure> readings = Measure.readings(node.text);
    Dimension wanted = dimension;
    if (wanted == null && !acceptsAnyDimension) {
      throw ValueNodes.expected(node, ValueNodes.PLAIN_NUMBER);
    }
    String advice =
        wanted == null
            ? "Give a plain number."
            : "Give " + wanted.noun() + ", such as " + wanted.example() + ".";
    if (readings.isEmpty()) {
      throw node.fault(
          Measure.faultOfCase(unit).orElse("unknown unit " + Spelling.quote(unit) + ". " + advice));
    }
    Optional<Measure> measure =
        readings.stream()
            .filter(
                each -> acceptsAnyDimension || each.dimension().equals(Optional.ofNullable(wanted)))
            .findFirst();
    if (measure.isEmpty()) {
      String found =
          readings.get(0).dimension().map(Dimension::noun).orElse("another kind of quantity");
      throw node.fault(Spelling.quote(node.text) + " is " + found + ". " + advice);
    }
    if (units == Units.NONE && wanted != Dimension.ROTATION) {
      throw node.fault(
          Spelling.quote(node.text)
              + " has a unit, and the study has none to turn it into. Add 'units', as in 'units: mm'.");
    }
    return measure.get().in(units);
  }

  /** Parses a number, with or without a unit. Throws {@link BadInput}. */
  public double read(String text) {
    return ValueNodes.number(Node.of(Node.Kind.PLAIN, text), this);
  }
}
