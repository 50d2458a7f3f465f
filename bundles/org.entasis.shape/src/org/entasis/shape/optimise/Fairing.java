package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.shape.penalty.BendingPenalty;
import org.entasis.shape.penalty.BumpPenalty;
import org.entasis.shape.penalty.NeckPenalty;
import org.entasis.shape.penalty.Penalty;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.shape.variables.DesignSpace;

/** Takes the wobbles out of cages that have just been fitted to a solid's layout. */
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
        terms.add(new BumpPenalty(design, shape, cell, BumpPenalty.EAGERNESS));
        terms.add(new BendingPenalty(design, shape, cell, 1));
        terms.add(plan.boundaries().keepOut().on(design, shape, cell, 1, analyser.workers()));
      }
    }
    if (terms.isEmpty()) {
      return design;
    }
    terms.add(NeckPenalty.on(design, plan.moving(), cell, 1, analyser.workers()));
    BoundaryConditions conditions = analyser.conditions(design);
    return requireNonNullElse(
        new NearbyDesign(1, cell, volume, NearbyDesign.keeping(conditions, analyser))
            .paying(
                Penalty.sum(1, terms),
                new DesignSpace(plan.boundaries(), design, conditions, 0, cell),
                design),
        design);
  }
}
