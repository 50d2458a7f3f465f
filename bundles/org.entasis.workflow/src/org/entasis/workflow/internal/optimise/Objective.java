package org.entasis.workflow.internal.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  private final List<Fairing> fairings;

  Objective(ShapePlan plan, Response start, double cell, Workers workers) {
    this.plan = plan;
    this.workers = workers;
    limits =
        plan.step().getConstraints().stream()
            .map(constraint -> Limit.of(constraint, start))
            .toList();
    penalty = requireNonNullElse(plan.step().getSurfacePenalty(), 0.0);
    surfaces =
        penalty == 0
            ? List.of()
            : plan.moving().stream()
                .map(shape -> new Measure(false, shape, start.thickness()))
                .toList();
    Gradient compliance = complianceGradient(start);
    fairings =
        plan.moving().stream()
            .map(
                shape ->
                    new Fairing(
                        start.design(), shape, plan.step().getFairingRadius(), cell, compliance))
            .toList();
  }

  void enterLevel(int level) {
    fairings.forEach(fairing -> fairing.enterLevel(level));
  }

  /** The cost that the study asks for. */
  double statedCost(Response response) {
    return response.compliance() + penalty * Math.pow(surface(response.design()), 2);
  }

  /** What the optimiser minimises. */
  double cost(Response response) {
    return statedCost(response)
        + fairings.stream().mapToDouble(fairing -> fairing.value(response.design())).sum();
  }

  Gradient complianceGradient(Response response) {
    return response.complianceGradient(plan.moving(), workers);
  }

  Gradient costGradient(Design design, Gradient compliance) {
    Gradient gradient = compliance;
    for (Measure measure : surfaces) {
      gradient = gradient.plus(2 * penalty * surface(design), measure.gradient(design));
    }
    for (Fairing fairing : fairings) {
      gradient = gradient.plus(1, fairing.gradient(design));
    }
    return gradient;
  }

  double violation(Response response) {
    return limits.stream()
        .mapToDouble(limit -> limit.violation(limit.value(response)))
        .max()
        .orElse(0);
  }

  private double surface(Design design) {
    return surfaces.stream().mapToDouble(measure -> measure.value(design)).sum();
  }
}
