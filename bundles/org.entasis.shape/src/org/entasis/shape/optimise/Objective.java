package org.entasis.shape.optimise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.response.SurfaceMeasure;
import org.entasis.analysis.shapeintegral.GeometricDerivative;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Workers;
import org.entasis.shape.local.LocalResponse;
import org.entasis.shape.penalty.CornerPenalty;
import org.entasis.shape.penalty.CurvaturePenalty;
import org.entasis.shape.penalty.GaussianCurvaturePenalty;
import org.entasis.shape.penalty.NeckPenalty;
import org.entasis.shape.penalty.Penalty;
import org.entasis.shape.penalty.ThinPlatePenalty;
import org.entasis.shape.penalty.TotalCurvaturePenalty;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.jspecify.annotations.Nullable;

/**
 * What a shape step minimises:
 *
 * <pre>F = c·J̃ + ρ·A² + Σ Pₛ + w·Σ Pₘ</pre>
 *
 * <p>J̃ is the smooth form of the cost J, and c = J / J̃ at the start. A is the area of the moving
 * boundaries, and ρ the study's surface penalty. The Pₛ keep the shape smooth and off what is kept.
 * The Pₘ are for breaking local limits. Only J + ρ·A² is reported.
 */
public final class Objective {

  /**
   * The weight of the local penalties, in the cost of a layer one cell thick. More would drown the
   * objective.
   */
  private static final double LOCAL_WEIGHT = 150;

  /** They are tightened at the end, to leave room for the error of the analysis. */
  List<Constraint> constraints;

  /** The constraints that hold at every point of the surface, such as manufacturing limits. */
  final List<Constraint> localLimits;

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
  private final Workers workers;
  private final List<Penalty> penalties = new ArrayList<>();

  private Penalty localPenalty = Penalty.sum(0, List.of());
  private @Nullable Design base;
  private int level;

  public Objective(ShapePlan plan, List<Constraint> constraints, SolvedDesign start, double cell) {
    this.plan = plan;
    this.constraints = constraints;
    localLimits = constraints.stream().filter(Constraint::isPenalised).toList();
    areaPenalty = plan.settings().surfacePenalty();
    thickness = start.thickness();
    workers = start.workers();
    costFunction = plan.settings().cost();
    correction = costFunction.value(start) / costFunction.smooth(start);
    this.cell = cell;
    costSensitivity = gradient(costFunction, start).times(correction);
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
    if (plan.boundaries().mayCrossPart()) {
      penalties.add(NeckPenalty.on(design, plan.moving(), cell, price, workers));
    }
    for (int shape : plan.moving()) {
      penalties.add(
          new CurvaturePenalty(
              design, shape, plan.settings().fairingRadius(), cell, costSensitivity));
      if (design.shapes().get(shape).isFree()) {
        penalties.add(plan.boundaries().keepOut().on(design, shape, cell, price, workers));
      }
      if (design.shapes().get(shape).isFree()
          && design.dimension() == 2
          && plan.settings().involvesStress()) {
        penalties.add(new CornerPenalty(design, shape, cell, price));
      }
      // Gables and draft need turns that would count as wobbles.
      if (design.dimension() == 2
          && localLimits.isEmpty()
          && plan.boundaries().mayCrossPart()
          && plan.settings().isFaired()) {
        penalties.add(new TotalCurvaturePenalty(design, shape, cell, price));
      }
      if (plan.isFaired(design.cage(shape))) {
        // Under a limit on stress, heavier fairing costs too much mass.
        boolean isStrong = !localLimits.isEmpty() && !plan.settings().involvesStress();
        double factor = isStrong ? GaussianCurvaturePenalty.STRONG_WEIGHT : 1;
        penalties.add(new GaussianCurvaturePenalty(design, shape, cell, factor * price));
        penalties.add(new ThinPlatePenalty(design, shape, cell, price));
      }
    }
    fairness().enterLevel(level);
  }

  /** By how much some measured values miss the aims of the local limits, in fractions of those. */
  double shortfall(ToDoubleFunction<SurfaceMeasure> values) {
    return localLimits.stream()
        .mapToDouble(
            limit -> Math.max(0, miss(limit, values.applyAsDouble(local(limit).measure()))))
        .sum();
  }

  private static double miss(Constraint limit, double value) {
    return local(limit).measure().aim() - limit.margin(value);
  }

  static LocalResponse local(Constraint limit) {
    return (LocalResponse) limit.response();
  }

  /** From 0 where each local limit has the room that it aims at, to 1 where one has none. */
  double missedShare(SolvedDesign solved) {
    double most = 0;
    for (Constraint limit : localLimits) {
      SurfaceMeasure measure = local(limit).measure();
      most = Math.max(most, miss(limit, limit.value(solved)) / (measure.aim() + measure.slack()));
    }
    return most;
  }

  public void enterLevel(int next, Design start) {
    level = next;
    if (localLimits.isEmpty() || start == base) {
      fairness().enterLevel(level);
    } else {
      // Earlier levels moved the base, and a resumed run has not seen them.
      fairFrom(start);
    }
  }

  /**
   * Chooses the facets that pay for local limits. Keeping that choice near one design keeps the
   * cost smooth.
   */
  void selectPenalisedFacets(SolvedDesign solved) {
    localPenalty =
        Penalty.sum(
            LOCAL_WEIGHT * layerPrice,
            localLimits.stream().map(limit -> local(limit).penalty(solved)).toList());
  }

  private double surfaceCost(SolvedDesign solved) {
    return areaPenalty * Math.pow(surface(solved.design()), 2);
  }

  /** The sum of the Pₛ. */
  Penalty fairness() {
    return Penalty.sum(1, penalties);
  }

  boolean forbids(Design design) {
    return fairness().forbids(design);
  }

  /** The cost that the study asks for. */
  double statedCost(SolvedDesign solved) {
    return costFunction.value(solved) + surfaceCost(solved);
  }

  /** What designs that meet the limits are compared by. */
  double merit(SolvedDesign solved) {
    return statedCost(solved) + fairness().value(solved.design());
  }

  /** What the optimiser minimises. */
  public double cost(SolvedDesign solved) {
    return correction * costFunction.smooth(solved)
        + surfaceCost(solved)
        + fairness().value(solved.design())
        + localPenalty.value(solved.design());
  }

  public Gradient gradient(ResponseFunction of, SolvedDesign solved) {
    return solved.derived(
        List.of(of, plan.moving()), Gradient.class, () -> of.gradient(solved, plan.moving()));
  }

  public Gradient costGradient(SolvedDesign solved) {
    Design design = solved.design();
    Gradient gradient =
        fairness().gradient(design).plus(correction, gradient(costFunction, solved));
    for (int shape : areaPenalty == 0 ? List.<Integer>of() : plan.moving()) {
      GeometricDerivative area = GeometricDerivative.on(design, shape);
      area.addGained(thickness);
      gradient = gradient.plus(2 * areaPenalty * surface(design), area.gradient());
    }
    return gradient.plus(1, localPenalty.gradient(design));
  }

  double violation(SolvedDesign solved) {
    return Constraint.violation(constraints, solved);
  }

  private double surface(Design design) {
    return areaPenalty == 0
        ? 0
        : plan.moving().stream()
            .mapToDouble(shape -> thickness * design.surface(shape).measure())
            .sum();
  }
}
