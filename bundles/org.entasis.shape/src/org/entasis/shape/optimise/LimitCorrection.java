package org.entasis.shape.optimise;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.entasis.analysis.peak.StressCorrection;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.FinerSolve;
import org.entasis.shape.plan.ShapePlan;
import org.jspecify.annotations.Nullable;

/**
 * Corrects constraints for the discretisation error. The optimiser sees the grid's stress, but a
 * result is judged by the converged one. Where that violates a limit L, the finest level is
 * optimised again under L · (grid value) / (converged value). Where solves are expensive, each
 * converged peak gets a {@link StressCorrection} first.
 *
 * @param finer solves a design on the grid that will check the result. It gives null if there is
 *     none.
 */
public record LimitCorrection(
    ShapePlan plan,
    List<Constraint> constraints,
    Analyser analyser,
    Function<SolvedDesign, @Nullable FinerSolve> finer,
    BooleanSupplier isCancelled) {
  /** The ratio changes little with the shape, so what four passes leave broken is out of reach. */
  private static final int MAX_PASSES = 4;

  /**
   * Returns the design that is nearest to meeting the limits, which may be the one given.
   *
   * @param phases those of a pass, by its number
   */
  public SolvedDesign apply(
      SolvedDesign start,
      IntFunction<ShapeOptimisation.Phases> phases,
      Consumer<ShapeOptimisation> watcher) {
    ShapePlan finest =
        new ShapePlan(
            plan.settings(),
            plan.boundaries(),
            plan.lastLevel(),
            plan.lastLevel(),
            plan.mostIterations(),
            plan.tolerance(),
            plan.effort().correcting());
    SolvedDesign best = start;
    SolvedDesign last = start;
    List<Constraint> aimedAt = constraints;
    List<Constraint> emphasised = constraints;
    for (int pass = 1;
        pass <= MAX_PASSES
            && plan.mostIterations() > 0
            && !isCancelled.getAsBoolean()
            && last.converged()
            && (plan.effort().solvesAreExpensive()
                || Constraint.violation(aimedAt, last) <= Constraint.SLACK)
            && violation(last) > Constraint.SLACK;
        pass++) {
      SolvedDesign judged = last;
      emphasised =
          plan.effort().solvesAreExpensive()
              ? emphasised.stream().map(each -> each.withCorrections(judged)).toList()
              : emphasised;
      aimedAt = corrected(emphasised, last, pass * plan.effort().correctionAim());
      last =
          new ShapeOptimisation(finest, aimedAt, analyser, last, isCancelled, watcher)
              .run(phases.apply(pass));
      best = violation(last) < violation(best) ? last : best;
    }
    return best;
  }

  private double violation(SolvedDesign solved) {
    return constraints.stream()
        .mapToDouble(each -> each.violation(judged(each, solved)))
        .max()
        .orElse(0);
  }

  /**
   * Where trials are expensive the finer grid is not asked for a stress: curing the peaks that it
   * finds would only hide those that it cannot.
   */
  private double judged(Constraint limit, SolvedDesign solved) {
    double settled = limit.settled(solved);
    FinerSolve check =
        limit.dependsOnGrid() && !(limit.isOnStress() && plan.effort().solvesAreExpensive())
            ? finer.apply(solved)
            : null;
    return check == null ? settled : check.expected(limit, settled);
  }

  /**
   * The limits on the grid's values that would leave the settled ones a fraction within their own.
   */
  private List<Constraint> corrected(List<Constraint> limits, SolvedDesign solved, double aim) {
    return limits.stream()
        .map(
            each -> {
              double ratio = each.value(solved) / judged(each, solved);
              return !each.dependsOnGrid() || ratio == 1 && each.isMetBy(each.value(solved))
                  ? each
                  : each.scaled(ratio * (Double.isFinite(each.max()) ? 1 - aim : 1 + aim));
            })
        .toList();
  }
}
