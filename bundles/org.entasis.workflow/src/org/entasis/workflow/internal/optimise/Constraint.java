package org.entasis.workflow.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.internal.analysis.Measure;
import org.entasis.workflow.internal.analysis.ResponseFunction;
import org.entasis.workflow.internal.analysis.SolvedDesign;
import org.entasis.workflow.internal.making.Manufacturability;
import org.entasis.workflow.internal.making.ManufacturingRule;
import org.jspecify.annotations.Nullable;

/** A constraint, with its amounts as numbers. A missing side is infinite. */
public record Constraint(
    Place place, String label, ResponseFunction criterion, double min, double max) {
  /** A limit counts as met within this share of it. */
  public static final double SLACK = 1e-3;

  /** In percent: how much of the surface may break a rule on draw or overhang. */
  private static final double MOST_BROKEN = 1;

  /** Null unless the quantity depends on the shape alone. */
  public @Nullable Measure measure() {
    return criterion instanceof Measure measure ? measure : null;
  }

  /** Whether a penalty holds the limit, and the optimiser does not see it as a constraint. */
  public boolean isPenalised() {
    return criterion instanceof Manufacturability;
  }

  /**
   * A step's constraints in their order, what {@code grow} asks of each hole, and its manufacturing
   * limits.
   */
  public static List<Constraint> allOf(ShapeStep step, SolvedDesign start, Workers workers) {
    List<Constraint> limits =
        new ArrayList<>(
            step.getConstraints().stream().map(constraint -> of(constraint, step, start)).toList());
    Design design = start.design();
    for (int hole : step.getGrow() == null ? List.<Integer>of() : ShapePlan.holes(step, design)) {
      Shape shape = design.shapes().get(hole);
      Measure measure = new Measure(true, hole, shape.isFree(), start.thickness());
      limits.add(
          new Constraint(
              StudyResource.placeOf(step, "grow", -1),
              "volume removed by " + shape.name(),
              measure,
              step.getGrow() * measure.value(design),
              Double.POSITIVE_INFINITY));
    }
    Set<String> moving =
        step instanceof TopologyStep
            ? Set.of()
            : ShapePlan.moving(step, design).stream()
                .map(i -> design.shapes().get(i).name())
                .collect(Collectors.toSet());
    for (ManufacturingRule rule : ManufacturingRule.of(step, design.dimension())) {
      Place place = StudyResource.placeOf(step, rule.feature(), -1);
      ResponseFunction criterion =
          new Manufacturability(
              rule,
              shape -> moving.isEmpty() ? shape.isFree() : moving.contains(shape.name()),
              workers);
      limits.add(
          rule instanceof ManufacturingRule.Thickness thickness
              ? new Constraint(
                  place, "wall thickness", criterion, thickness.least(), Double.POSITIVE_INFINITY)
              : new Constraint(
                  place,
                  "percentage of surface with "
                      + (rule instanceof ManufacturingRule.Draw ? "an undercut" : "an overhang"),
                  criterion,
                  Double.NEGATIVE_INFINITY,
                  MOST_BROKEN));
    }
    return limits;
  }

  /** The volume that a step is to leave. */
  public static Constraint volumeOf(HolesStep step, Design start, double thickness) {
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
    return new Constraint(place, "volume of body", measure, volume, volume);
  }

  private static Constraint of(
      org.entasis.model.study.Constraint constraint, ShapeStep step, SolvedDesign start) {
    Quantity quantity = constraint.getQuantity();
    ResponseFunction criterion = Criteria.of(quantity, start);
    double initial = criterion.value(start);
    double min =
        constraint.getMin() == null || constraint.getMin().number() == 0
            ? Double.NEGATIVE_INFINITY
            : constraint.getMin().given(initial);
    double max =
        constraint.getMax() == null ? Double.POSITIVE_INFINITY : constraint.getMax().given(initial);
    return new Constraint(
        StudyResource.placeOf(constraint), Criteria.label(quantity, step), criterion, min, max);
  }

  /** The largest share by which a design is beyond any of some limits. */
  public static double violation(List<Constraint> limits, SolvedDesign response) {
    return limits.stream()
        .mapToDouble(limit -> limit.violation(limit.value(response)))
        .max()
        .orElse(0);
  }

  public double value(SolvedDesign response) {
    return criterion.value(response);
  }

  /** The share by which a value is further beyond the limit than can be helped, or 0. */
  double violation(double value) {
    double allowance =
        criterion instanceof Manufacturability making
            ? making.rule() instanceof ManufacturingRule.Thickness
                ? ManufacturingRule.Thickness.SLACK - SLACK
                : -SLACK
            : measure() == null ? SLACK / 2 : 0;
    return Math.max(0, -margin(value) - allowance);
  }

  /** The share by which a value is within the limit. It is negative beyond it. */
  public double margin(double value) {
    return Math.min(
        Double.isFinite(min) ? value / min - 1 : Double.MAX_VALUE,
        Double.isFinite(max) ? 1 - value / max : Double.MAX_VALUE);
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
