package org.entasis.workflow.internal.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.entasis.geometry.Workers;
import org.entasis.workflow.internal.analysis.Gradient;
import org.entasis.workflow.internal.analysis.Measure;
import org.entasis.workflow.internal.analysis.Response;
import org.entasis.workflow.internal.shapes.Design;

/** The cost and the limits of one shape step. */
final class Objective {
  final List<Limit> limits;

  /**
   * For each two-sided limit, the side that the optimiser sees: at first the one that the cost
   * pushes against. Convex models of both would leave no room between them.
   */
  final Map<Limit, Boolean> isMaxInForce = new HashMap<>();

  private final ShapePlan plan;
  private final Workers workers;
  private final double penalty;
  private final List<Measure> surfaces;

  private final List<Penalty> penalties = new ArrayList<>();

  Objective(ShapePlan plan, List<Limit> limits, Response start, double cell, Workers workers) {
    this.plan = plan;
    this.workers = workers;
    this.limits = limits;
    penalty = requireNonNullElse(plan.step().getSurfacePenalty(), 0.0);
    surfaces =
        penalty == 0
            ? List.of()
            : plan.moving().stream()
                .map(shape -> new Measure(false, shape, start.thickness()))
                .toList();
    Gradient compliance = complianceGradient(start);
    Design design = start.design();
    for (int shape : plan.moving()) {
      penalties.add(new Fairing(design, shape, plan.step().getFairingRadius(), cell, compliance));
      double price = start.compliance() / design.surface().volume();
      if (design.shapes().get(shape).isFree()) {
        penalties.add(plan.guard().on(design, shape, cell, price));
      }
      if (Evenness.suits(design.shapes().get(shape))
          && !Objects.equals(plan.step().getFairingRadius(), 0.0)) {
        penalties.add(new Evenness(design, shape, cell, price));
      }
    }
  }

  void enterLevel(int level) {
    penalties.forEach(term -> term.enterLevel(level));
  }

  /** The cost that the study asks for. */
  double statedCost(Response response) {
    return response.compliance() + penalty * Math.pow(surface(response.design()), 2);
  }

  /** What the optimiser minimises. */
  double cost(Response response) {
    return statedCost(response)
        + penalties.stream().mapToDouble(term -> term.value(response.design())).sum();
  }

  Gradient complianceGradient(Response response) {
    return response.complianceGradient(plan.moving(), workers);
  }

  Gradient costGradient(Design design, Gradient compliance) {
    Gradient gradient = compliance;
    for (Measure measure : surfaces) {
      gradient = gradient.plus(2 * penalty * surface(design), measure.gradient(design));
    }
    for (Penalty term : penalties) {
      gradient = gradient.plus(1, term.gradient(design));
    }
    return gradient;
  }

  double violation(Response response) {
    return Limit.violation(limits, response);
  }

  private double surface(Design design) {
    return surfaces.stream().mapToDouble(measure -> measure.value(design)).sum();
  }
}
