package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.shape.penalty.Penalty;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.variables.DesignSpace;
import org.jspecify.annotations.Nullable;

/**
 * Projects a design onto the manufacturing limits by a penalty method. Each pass takes a {@link
 * ProximalStep} on w·Σ Pₘ + Σ Pₛ, with the penalties of {@link Objective}, and raises the weight w.
 */
record FeasibilityProjection(Objective objective, Predicate<Design> keepsConditions, double cell) {
  /** The factor on the penalty weight from one pass to the next. */
  private static final double GROWTH = 4;

  /** A larger fault pays in proportion, and not as its square. */
  private static final double KNEE = 0.03;

  /** In volumes of a layer one cell thick: what a fault of 1 costs at first. */
  private static final double FIRST_WEIGHT = 8;

  /** A pass that leaves this fraction of a large shortfall lacks the freedom to meet the limits. */
  private static final double SLOW = 0.8;

  /**
   * Which passes to make.
   *
   * @param mayGiveUp whether finer control points can be tried next
   */
  record Passes(int first, int last, boolean mayGiveUp) {
    /** Before the optimiser it need only come near, since that strays again. */
    static final Passes ROUGH = new Passes(0, 1, false);

    static Passes thorough(boolean mayGiveUp) {
      return new Passes(1, 5, mayGiveUp);
    }
  }

  /** Designs that come ever nearer to the limits, the nearest first. There may be none. */
  List<Design> project(
      SolvedDesign start,
      Passes passes,
      Function<Design, DesignSpace> spaces,
      BooleanSupplier isCancelled) {
    List<Design> nearer = new ArrayList<>();
    double least = objective.shortfall(measure -> measure.value(start));
    Design design = start.design();
    ProximalStep nearby =
        new ProximalStep(objective.layerPrice / cell, cell, volumeToKeep(start), keepsConditions);
    for (int pass = passes.first;
        pass <= passes.last && least > 0 && !isCancelled.getAsBoolean();
        pass++) {
      Design moved = nearby.minimise(penalty(design, pass), spaces.apply(design), design);
      if (moved == null) {
        break;
      }
      design = moved;
      double shortfall = objective.shortfall(measure -> measure.value(moved));
      boolean isStuck = pass > passes.first && shortfall > Math.max(1, SLOW * least);
      if (shortfall < least) {
        nearer.add(0, design);
        least = shortfall;
      }
      if (isStuck && passes.mayGiveUp) {
        break;
      }
    }
    return nearer;
  }

  /**
   * Null if the volume may change. Where it is the cost, what a limit adds is not to be taken from
   * members that other limits need.
   */
  private @Nullable Double volumeToKeep(SolvedDesign start) {
    List<Constraint> geometric =
        objective.constraints.stream().filter(limit -> limit.geometric() != null).toList();
    return geometric.isEmpty()
        ? null
        : geometric.stream()
            .filter(
                limit ->
                    limit.min() == limit.max()
                        && requireNonNull(limit.geometric()).boundary() == Design.BODY)
            .mapToDouble(limit -> limit.max() / start.thickness())
            .findFirst()
            .orElse(start.design().surface().volume());
  }

  private Penalty penalty(Design from, int pass) {
    Penalty faults =
        Penalty.sum(
            objective.layerPrice * FIRST_WEIGHT * Math.pow(GROWTH, pass) / (2 * KNEE),
            objective.localLimits.stream()
                .map(limit -> Objective.local(limit).penalty(from, cell, KNEE))
                .toList());
    return Penalty.sum(1, List.of(objective.fairness(), faults));
  }
}
