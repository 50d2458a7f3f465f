package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.shapeintegral.GeometricDerivative;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.shape.manufacture.Manufacturability;
import org.entasis.shape.manufacture.ManufacturingPenalty;
import org.entasis.shape.penalty.BendingPenalty;
import org.entasis.shape.penalty.CurvaturePenalty;
import org.entasis.shape.penalty.Penalty;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.jspecify.annotations.Nullable;

/**
 * What a shape step minimises:
 *
 * <pre>F = c·J̃ + ρ·A² + Σ Pₛ + Σ wₘ·Pₘ</pre>
 *
 * <p>J̃ is the smooth form of the cost J, and c = J / J̃ at the start. A is the area of the moving
 * boundaries, and ρ the study's surface penalty. The Pₛ keep the shape smooth and off what is kept.
 * The Pₘ are for breaking manufacturing limits, and each weight wₘ rises while its limit stays
 * broken. Only J + ρ·A² is reported.
 */
public final class Objective {

  /** The factor by which a weight rises. */
  private static final double WEIGHT_GROWTH = 3.0;

  /** A manufacturing penalty's first weight, in the worth of a layer one cell thick. */
  private static final double FIRST_WEIGHT = 10;

  /** After two rises. A larger weight would drown the cost. */
  private static final double LARGEST_WEIGHT = 90;

  final List<Constraint> constraints;

  /** Those of the limits that are on manufacture. */
  final List<Constraint> rules;

  final ResponseFunction costFunction;

  /**
   * For each two-sided limit, the side that the optimiser sees: at first the one that the cost
   * pushes against. Convex models of both would leave no room between them.
   */
  final Map<Constraint, Boolean> isMaxInForce = new HashMap<>();

  private final ShapePlan plan;
  private final double areaPenalty;

  /** What a layer one cell thick is worth, per unit of surface. */
  final double layerPrice;

  private final double cell;
  private final Gradient costSensitivity;
  private final double correction;
  private final double thickness;
  private final List<Penalty> penalties = new ArrayList<>();
  private final Map<Constraint, Double> penaltyWeights = new LinkedHashMap<>();
  private final Map<Constraint, ManufacturingPenalty> manufacturingPenalties =
      new LinkedHashMap<>();
  private @Nullable Design base;
  private int level;

  public Objective(ShapePlan plan, List<Constraint> constraints, SolvedDesign start, double cell) {
    this.plan = plan;
    this.constraints = constraints;
    rules = constraints.stream().filter(Constraint::isPenalised).toList();
    areaPenalty = plan.settings().surfacePenalty();
    thickness = start.thickness();
    costFunction = plan.settings().cost();
    correction = costFunction.value(start) / costFunction.smooth(start);
    this.cell = cell;
    costSensitivity = new Gradient(start.design()).plus(correction, gradient(costFunction, start));
    layerPrice = Math.abs(costFunction.value(start)) / start.design().surface().volume() * cell;
    level = plan.firstLevel();
    fairFrom(start.design());
  }

  /** Takes a design as the one whose bends are not penalised. */
  void fairFrom(Design design) {
    if (design == base) {
      return;
    }
    base = design;
    double price = layerPrice / cell;
    penalties.clear();
    for (int shape : plan.moving()) {
      penalties.add(
          new CurvaturePenalty(
              design, shape, plan.settings().fairingRadius(), cell, costSensitivity));
      if (design.shapes().get(shape).isFree()) {
        penalties.add(plan.boundaries().keepOut().on(design, shape, cell, price));
      }
      if (BendingPenalty.suits(design.shapes().get(shape))
          && !Objects.equals(plan.settings().fairingRadius(), 0.0)) {
        penalties.add(new BendingPenalty(design, shape, cell, price));
      }
    }
    penalties.forEach(term -> term.enterLevel(level));
  }

  boolean breaksRules(SolvedDesign solved) {
    return Constraint.violation(rules, solved) > 0;
  }

  /** Whether a spot that the check leaves out breaks a rule. */
  boolean hasThinSpots(SolvedDesign solved) {
    return rules.stream()
        .anyMatch(
            constraint ->
                constraint.response() instanceof Manufacturability manufacturability
                    && !constraint.isMetBy(
                        manufacturability.reading(manufacturability.check(solved), true)));
  }

  /**
   * Whether each limit on thickness is below a length. A cage cannot mend a spot that is so much
   * finer than itself.
   */
  boolean asksLessThan(double length) {
    return rules.stream().allMatch(rule -> rule.min() < length);
  }

  public void enterLevel(int next, Design start) {
    level = next;
    if (rules.isEmpty() || start == base) {
      penalties.forEach(term -> term.enterLevel(level));
    } else {
      // Earlier levels moved the base, and a resumed run has not seen them.
      fairFrom(start);
    }
    rules.forEach(constraint -> penaltyWeights.put(constraint, FIRST_WEIGHT));
  }

  /**
   * Chooses the facets that pay for manufacturing limits. Keeping that choice near one design keeps
   * the cost smooth.
   */
  void selectPenalisedFacets(SolvedDesign solved) {
    penaltyWeights
        .keySet()
        .forEach(
            constraint ->
                manufacturingPenalties.put(
                    constraint, ((Manufacturability) constraint.response()).penalty(solved)));
  }

  boolean hasManufacturingPenalties() {
    return !manufacturingPenalties.isEmpty();
  }

  private double weightOf(Constraint constraint) {
    return layerPrice * requireNonNull(penaltyWeights.get(constraint));
  }

  /**
   * Raises the weight of each manufacturing limit that a design breaks. Returns whether any rose.
   */
  boolean tighten(SolvedDesign solved) {
    List<Constraint> broken =
        penaltyWeights.keySet().stream()
            .filter(
                constraint ->
                    requireNonNull(penaltyWeights.get(constraint)) < LARGEST_WEIGHT
                        && constraint.violation(constraint.value(solved)) > 0)
            .toList();
    broken.forEach(
        constraint ->
            penaltyWeights.merge(constraint, WEIGHT_GROWTH, (weight, factor) -> weight * factor));
    return !broken.isEmpty();
  }

  private double surfaceCost(SolvedDesign solved) {
    return areaPenalty * Math.pow(surface(solved.design()), 2);
  }

  double shapeCost(Design design) {
    return penalties.stream().mapToDouble(term -> term.value(design)).sum();
  }

  Gradient shapeGradient(Design design) {
    Gradient gradient = new Gradient(design);
    for (Penalty term : penalties) {
      gradient = gradient.plus(1, term.gradient(design));
    }
    return gradient;
  }

  /** The cost that the study asks for. */
  double statedCost(SolvedDesign solved) {
    return costFunction.value(solved) + surfaceCost(solved);
  }

  /** What designs that meet the limits are compared by. */
  double merit(SolvedDesign solved) {
    return statedCost(solved) + shapeCost(solved.design());
  }

  /** What the optimiser minimises. */
  public double cost(SolvedDesign solved) {
    return correction * costFunction.smooth(solved)
        + surfaceCost(solved)
        + shapeCost(solved.design())
        + manufacturingPenalties.entrySet().stream()
            .mapToDouble(each -> weightOf(each.getKey()) * each.getValue().value(solved.design()))
            .sum();
  }

  public Gradient gradient(ResponseFunction of, SolvedDesign solved) {
    return solved.derived(
        List.of(of, plan.moving()), Gradient.class, () -> of.gradient(solved, plan.moving()));
  }

  public Gradient costGradient(SolvedDesign solved) {
    Design design = solved.design();
    Gradient gradient = shapeGradient(design).plus(correction, gradient(costFunction, solved));
    for (int shape : areaPenalty == 0 ? List.<Integer>of() : plan.moving()) {
      GeometricDerivative area = GeometricDerivative.on(design, shape);
      area.addGained(thickness);
      gradient = gradient.plus(2 * areaPenalty * surface(design), area.gradient());
    }
    for (Map.Entry<Constraint, ManufacturingPenalty> each : manufacturingPenalties.entrySet()) {
      gradient = gradient.plus(weightOf(each.getKey()), each.getValue().gradient(design));
    }
    return gradient;
  }

  double violation(SolvedDesign solved) {
    return Constraint.violation(constraints, solved);
  }

  private double surface(Design design) {
    return areaPenalty == 0
        ? 0
        : plan.moving().stream()
            .mapToDouble(shape -> thickness * design.shapes().get(shape).surface().measure())
            .sum();
  }
}
