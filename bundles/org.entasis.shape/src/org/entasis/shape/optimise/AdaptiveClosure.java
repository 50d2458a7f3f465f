package org.entasis.shape.optimise;

import java.util.List;
import java.util.function.BiFunction;
import org.entasis.analysis.adapt.ErrorEstimate;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.shape.plan.Constraint;

/**
 * Ends a step that has limits on the solution. It refines the design in full, and closes those
 * limits with room for the error that is left, so that the true values meet them too.
 */
final class AdaptiveClosure {
  /** Closing a limit moves the hot spots a little, so refinement and closing take turns. */
  private static final int MAX_TURNS = 3;

  /** The most room that is left under a limit. A larger error is reported, and not paid for. */
  private static final double MAX_ROOM = 0.05;

  private AdaptiveClosure() {}

  /** The closing gives the nearest design that meets some limits, on the same cells. */
  static SolvedDesign of(
      SolvedDesign end,
      List<Constraint> limits,
      Refiner refiner,
      BiFunction<SolvedDesign, List<Constraint>, SolvedDesign> closing) {
    SolvedDesign best = end;
    for (int turn = 0; turn < MAX_TURNS && !refiner.isCancelled().getAsBoolean(); turn++) {
      best = refiner.refine(best);
      ErrorEstimate error = refiner.estimate(best);
      List<Constraint> tighter =
          limits.stream()
              .map(each -> each.withRoom(Math.min(MAX_ROOM, each.error(error))))
              .toList();
      SolvedDesign closed =
          Constraint.violation(tighter, best) > Constraint.SLACK / 2
              ? closing.apply(best, tighter)
              : best;
      // Room under one limit is not worth breaking another.
      if (closed == best
          || Constraint.violation(limits, closed)
              > Math.max(Constraint.SLACK, Constraint.violation(limits, best))) {
        break;
      }
      best = closed;
    }
    return Refiner.settle(best);
  }
}
