package org.entasis.workflow.reading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Surface;
import org.entasis.seeder.Goal;
import org.entasis.shape.plan.Constraint;
import org.entasis.workflow.plugins.Extensions;
import org.jspecify.annotations.Nullable;

/**
 * Translates a topology step's objective and constraints into the {@link Goal} that a seeder
 * understands.
 */
public final class GoalReader {
  private GoalReader() {}

  /** The constraints begin with those of the criteria, in their order. */
  public static Goal of(
      List<CriterionUse> criteria,
      List<Constraint> constraints,
      SolvedDesign start,
      Extensions extensions) {
    Goal.Limit cost = Goal.STIFFEST.cost();
    List<Goal.Limit> limits = new ArrayList<>();
    Iterator<Constraint> stated = constraints.iterator();
    for (CriterionUse use : criteria) {
      Goal.Quantity quantity = quantity(use, extensions);
      Surface region =
          quantity == Goal.Quantity.DISPLACEMENT ? start.surfaceOf(use.region()) : null;
      if (use.isCost()) {
        // A layout minimises, so maximising a frequency becomes minimising the period.
        cost =
            quantity == null || use.isMaximised() != (quantity == Goal.Quantity.PERIOD)
                ? cost
                : new Goal.Limit(quantity, 1, region);
        continue;
      }
      Constraint constraint = stated.next();
      if (quantity != null && quantity != Goal.Quantity.VOLUME) {
        double most =
            switch (quantity) {
              case COMPLIANCE -> constraint.max() / start.thickness();
              case PERIOD ->
                  1
                      / (2
                          * Math.PI
                          * constraint.min()
                          * Math.sqrt(requireNonNull(start.conditions().setup().density())));
              default -> constraint.max();
            };
        if (most > 0 && Double.isFinite(most)) {
          limits.add(new Goal.Limit(quantity, most, region));
        }
      }
    }
    return new Goal(cost, limits);
  }

  /** As the criterion's plugin.xml declares it. A layout knows the volume of the body alone. */
  private static Goal.@Nullable Quantity quantity(CriterionUse use, Extensions extensions) {
    String declared = extensions.criteria().element(use.id()).getAttribute("quantity");
    return Arrays.stream(Goal.Quantity.values())
        .filter(each -> each.name().equalsIgnoreCase(declared))
        .filter(each -> each != Goal.Quantity.VOLUME || use.of().equals(CriterionUse.BODY))
        .findFirst()
        .orElse(null);
  }
}
