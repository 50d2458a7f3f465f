package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.entasis.analysis.derivative.GeometricDerivative;
import org.entasis.analysis.response.ResponseFunction;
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

/** The cost and the limits of one shape step. */
public final class Objective {
  /** What a unit of a manufacturing charge costs at first, in volumes of a layer one cell thick. */
  private static final double FIRST_FINE = 10;

  private static final double LARGEST_FINE = 90;

  final List<Constraint> limits;

  /** Those of the limits that are on manufacture. */
  final List<Constraint> rules;

  final ResponseFunction criterion;

  /**
   * For each two-sided limit, the side that the optimiser sees: at first the one that the cost
   * pushes against. Convex models of both would leave no room between them.
   */
  final Map<Constraint, Boolean> isMaxInForce = new HashMap<>();

  private final ShapePlan plan;
  private final double penalty;

  /** What a layer one cell thick is worth, per unit of surface. */
  final double layerPrice;

  private final double cell;
  private final Gradient worth;
  private final double correction;
  private final double thickness;
  private final List<Penalty> penalties = new ArrayList<>();
  private final Map<Constraint, Double> fines = new LinkedHashMap<>();
  private final Map<Constraint, ManufacturingPenalty> charges = new LinkedHashMap<>();
  private @Nullable Design base;
  private int level;

  public Objective(ShapePlan plan, List<Constraint> limits, SolvedDesign start, double cell) {
    this.plan = plan;
    this.limits = limits;
    rules = limits.stream().filter(Constraint::isPenalised).toList();
    penalty = plan.settings().surfacePenalty();
    thickness = start.thickness();
    criterion = plan.settings().cost();
    correction = criterion.value(start) / criterion.smooth(start);
    this.cell = cell;
    worth = new Gradient(start.design()).plus(correction, gradient(criterion, start));
    layerPrice = criterion.value(start) / start.design().surface().volume() * cell;
    level = plan.firstLevel();
    fairFrom(start.design());
  }

  /** Takes a design as the one whose bends cost nothing. */
  void fairFrom(Design design) {
    if (design == base) {
      return;
    }
    base = design;
    double price = layerPrice / cell;
    penalties.clear();
    for (int shape : plan.moving()) {
      penalties.add(
          new CurvaturePenalty(design, shape, plan.settings().fairingRadius(), cell, worth));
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

  boolean breaksRules(SolvedDesign response) {
    return Constraint.violation(rules, response) > 0;
  }

  /** Whether a spot that the survey leaves out breaks a rule. */
  boolean hasThinSpots(SolvedDesign response) {
    return rules.stream()
        .anyMatch(
            limit ->
                limit.criterion() instanceof Manufacturability making
                    && !limit.isMetBy(making.reading(making.survey(response), true)));
  }

  public void enterLevel(int next, Design start) {
    level = next;
    if (rules.isEmpty() || start == base) {
      penalties.forEach(term -> term.enterLevel(level));
    } else {
      // Earlier levels moved the base, and a resumed run has not seen them.
      fairFrom(start);
    }
    rules.forEach(limit -> fines.put(limit, FIRST_FINE));
  }

  /** Settles what is charged for manufacturing limits, for designs near one. */
  void settleCharges(SolvedDesign response) {
    fines
        .keySet()
        .forEach(
            limit -> charges.put(limit, ((Manufacturability) limit.criterion()).charges(response)));
  }

  boolean hasCharges() {
    return !charges.isEmpty();
  }

  private double fine(Constraint limit) {
    return layerPrice * requireNonNull(fines.get(limit));
  }

  /** Raises the fine on each manufacturing limit that a design breaks. Returns whether any rose. */
  boolean tighten(SolvedDesign response) {
    List<Constraint> broken =
        fines.keySet().stream()
            .filter(
                limit ->
                    requireNonNull(fines.get(limit)) < LARGEST_FINE
                        && limit.violation(limit.value(response)) > 0)
            .toList();
    broken.forEach(limit -> fines.merge(limit, 3.0, (fine, factor) -> fine * factor));
    return !broken.isEmpty();
  }

  private double surfaceCost(SolvedDesign response) {
    return penalty * Math.pow(surface(response.design()), 2);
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
  double statedCost(SolvedDesign response) {
    return criterion.value(response) + surfaceCost(response);
  }

  /** What designs that meet the limits are compared by. */
  double merit(SolvedDesign response) {
    return statedCost(response) + shapeCost(response.design());
  }

  /** What the optimiser minimises. */
  public double cost(SolvedDesign response) {
    return correction * criterion.smooth(response)
        + surfaceCost(response)
        + shapeCost(response.design())
        + charges.entrySet().stream()
            .mapToDouble(each -> fine(each.getKey()) * each.getValue().value(response.design()))
            .sum();
  }

  public Gradient gradient(ResponseFunction of, SolvedDesign response) {
    return response.derived(
        List.of(of, plan.moving()), Gradient.class, () -> of.gradient(response, plan.moving()));
  }

  public Gradient costGradient(SolvedDesign response) {
    Design design = response.design();
    Gradient gradient = shapeGradient(design).plus(correction, gradient(criterion, response));
    for (int shape : penalty == 0 ? List.<Integer>of() : plan.moving()) {
      GeometricDerivative area = GeometricDerivative.on(design, shape);
      area.addGained(thickness);
      gradient = gradient.plus(2 * penalty * surface(design), area.gradient());
    }
    for (Map.Entry<Constraint, ManufacturingPenalty> each : charges.entrySet()) {
      gradient = gradient.plus(fine(each.getKey()), each.getValue().gradient(design));
    }
    return gradient;
  }

  double violation(SolvedDesign response) {
    return Constraint.violation(limits, response);
  }

  private double surface(Design design) {
    return penalty == 0
        ? 0
        : plan.moving().stream()
            .mapToDouble(shape -> thickness * design.shapes().get(shape).surface().measure())
            .sum();
  }
}
