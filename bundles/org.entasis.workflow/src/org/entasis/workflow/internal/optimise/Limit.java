package org.entasis.workflow.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import org.entasis.geometry.Vectors;
import org.entasis.model.io.BadInput;
import org.entasis.model.io.Place;
import org.entasis.model.study.ComplianceQuantity;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.internal.analysis.Measure;
import org.entasis.workflow.internal.analysis.Response;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A constraint, with its amounts as numbers. A missing side is infinite.
 *
 * @param measure null if the quantity is the compliance
 */
public record Limit(Place place, String label, @Nullable Measure measure, double min, double max) {
  /** A limit counts as met within this share of it. */
  public static final double SLACK = 1e-3;

  /** A step's constraints in their order, and then what {@code grow} asks of each hole. */
  public static List<Limit> allOf(ShapeStep step, Response start) {
    List<Limit> limits =
        new ArrayList<>(
            step.getConstraints().stream().map(constraint -> of(constraint, start)).toList());
    Design design = start.design();
    for (int hole : step.getGrow() == null ? List.<Integer>of() : ShapePlan.holes(step, design)) {
      Shape shape = design.shapes().get(hole);
      Measure measure = new Measure(true, hole, shape.isFree(), start.thickness());
      limits.add(
          new Limit(
              StudyResource.placeOf(step, "grow", -1),
              "volume removed by " + shape.name(),
              measure,
              step.getGrow() * measure.value(design),
              Double.POSITIVE_INFINITY));
    }
    return limits;
  }

  /** The volume that a step is to leave. */
  public static Limit volumeOf(HolesStep step, Design start, double thickness) {
    Measure measure = new Measure(true, -1, thickness);
    double before = measure.value(start);
    double volume = step.getVolume().given(before);
    Place place = StudyResource.placeOf(step, "volume", -1);
    if (volume >= before) {
      throw new BadInput(
          place,
          "'volume' is what is left, and the body has only "
              + Vectors.describe(before, 6)
              + ". Give less, or a percentage such as 40%.");
    }
    return new Limit(place, "volume of body", measure, volume, volume);
  }

  private static Limit of(Constraint constraint, Response start) {
    Quantity quantity = constraint.getQuantity();
    Measure measure =
        quantity instanceof ComplianceQuantity
            ? null
            : new Measure(
                quantity instanceof VolumeQuantity,
                quantity.getOf().equals("body")
                    ? -1
                    : start.design().indexOf(quantity.getOf(), StudyResource.placeOf(quantity)),
                start.thickness());
    double initial = measure == null ? start.compliance() : measure.value(start.design());
    double min =
        constraint.getMin() == null || constraint.getMin().number() == 0
            ? Double.NEGATIVE_INFINITY
            : constraint.getMin().given(initial);
    double max =
        constraint.getMax() == null ? Double.POSITIVE_INFINITY : constraint.getMax().given(initial);
    return new Limit(
        StudyResource.placeOf(constraint),
        Keys.of(quantity.eClass()) + " of " + quantity.getOf(),
        measure,
        min,
        max);
  }

  /** The largest share by which a design is beyond any of some limits. */
  public static double violation(List<Limit> limits, Response response) {
    return limits.stream()
        .mapToDouble(limit -> limit.violation(limit.value(response)))
        .max()
        .orElse(0);
  }

  public double value(Response response) {
    return measure == null ? response.compliance() : measure.value(response.design());
  }

  /** The share by which a value is beyond the limit, or 0. */
  double violation(double value) {
    return value < min ? 1 - value / min : value > max ? value / max - 1 : 0;
  }

  public boolean isMetBy(double value) {
    return violation(value) <= SLACK;
  }

  /** Words such as "at least 0.785". */
  public String wanted() {
    String least = Vectors.describe(min, 6);
    String most = Vectors.describe(max, 6);
    return Double.isInfinite(min)
        ? Double.isInfinite(max) ? "any" : "at most " + most
        : Double.isInfinite(max)
            ? "at least " + least
            : min == max ? most : "from " + least + " to " + most;
  }
}
