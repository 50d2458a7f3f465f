package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.shape.penalty.GaussianCurvaturePenalty;
import org.entasis.shape.penalty.NeckPenalty;
import org.entasis.shape.penalty.Penalty;
import org.entasis.shape.penalty.ThinPlatePenalty;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.shape.variables.DesignSpace;

/**
 * Smooths subdivision surfaces that have just been fitted to a layout, at constant volume, before
 * shape optimisation starts.
 */
public final class Fairing {

  private Fairing() {}

  /**
   * It is the design itself if the study turns fairing off, or no cage is smooth.
   *
   * @param volume what the body is to have
   */
  public static Design of(ShapePlan plan, Analyser analyser, Design design, double volume) {
    double cell = plan.boundaries().cell(analyser, design);
    List<Penalty> terms = new ArrayList<>();
    for (int shape : plan.moving()) {
      if (plan.isFaired(design.cage(shape))) {
        terms.add(
            new GaussianCurvaturePenalty(
                design, shape, cell, GaussianCurvaturePenalty.STRONG_WEIGHT));
        terms.add(new ThinPlatePenalty(design, shape, cell, 1));
        terms.add(plan.boundaries().keepOut().on(design, shape, cell, 1, analyser.workers()));
      }
    }
    if (terms.isEmpty()) {
      return design;
    }
    terms.add(NeckPenalty.on(design, plan.moving(), cell, 1, analyser.workers()));
    BoundaryConditions conditions = analyser.conditions(design);
    DesignSpace space = new DesignSpace(plan.boundaries(), design, conditions, 0, cell);
    ProximalStep step =
        new ProximalStep(1, cell, volume, ProximalStep.keeping(conditions, analyser));
    return requireNonNullElse(step.minimise(Penalty.sum(1, terms), space, design), design);
  }
}
