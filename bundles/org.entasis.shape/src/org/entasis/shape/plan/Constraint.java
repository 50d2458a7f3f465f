package org.entasis.shape.plan;

import java.util.List;
import java.util.Set;
import org.entasis.analysis.adapt.ErrorEstimate;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.response.SolutionResponse;
import org.entasis.analysis.response.SurfaceMeasure;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.criterion.Criterion;
import org.entasis.geometry.Vectors;
import org.entasis.io.Place;
import org.entasis.shape.local.LocalResponse;
import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A limit on a response: min ≤ value ≤ max. A missing side is infinite.
 *
 * @param label what results call the response
 * @param unit what follows its numbers: a space and a symbol, or nothing
 */
public record Constraint(
    Place place, String label, ResponseFunction response, double min, double max, String unit) {

  /**
   * A limit counts as met within this fraction of it, which is well below the error of the
   * analysis.
   */
  public static final double SLACK = 1e-3;

  /** Null unless the quantity depends on the shape alone. */
  public @Nullable GeometricResponse geometric() {
    return response instanceof GeometricResponse geometric ? geometric : null;
  }

  /** Null unless the limit is on every point of the surface. */
  public @Nullable SurfaceMeasure measure() {
    return response instanceof LocalResponse local ? local.measure() : null;
  }

  /** Whether the quantity is read from a solution, and so changes with the grid. */
  public boolean dependsOnGrid() {
    return geometric() == null && !isPenalised();
  }

  public boolean isOnStress() {
    return response instanceof SolutionResponse solution
        && solution.applied().criterion().basis() == Criterion.Basis.STRESS;
  }

  /** Of two values, the one that is nearer to breaking the limit, or further beyond it. */
  public double worse(double first, double second) {
    return margin(first) <= margin(second) ? first : second;
  }

  /** Whether a penalty holds the limit, and the optimiser does not see it as a constraint. */
  public boolean isPenalised() {
    return response instanceof LocalResponse;
  }

  /** The largest share by which a design is beyond any of some limits. */
  public static double violation(List<Constraint> constraints, SolvedDesign solved) {
    return constraints.stream()
        .mapToDouble(constraint -> constraint.violation(constraint.value(solved)))
        .max()
        .orElse(0);
  }

  public double value(SolvedDesign solved) {
    return response.value(solved);
  }

  /** The fraction by which a value is further beyond the limit than can be helped, or 0. */
  public double violation(double value) {
    double allowance =
        response instanceof LocalResponse local
            ? local.measure().slack() - SLACK
            : geometric() == null ? SLACK / 2 : 0;
    return Math.max(0, -margin(value) - allowance);
  }

  /** The fraction by which a value is within the limit. It is negative beyond it. */
  public double margin(double value) {
    return Math.min(
        Double.isFinite(min) ? value / min - 1 : Double.MAX_VALUE,
        Double.isFinite(max) ? 1 - value / max : Double.MAX_VALUE);
  }

  public boolean isMetBy(double value) {
    return violation(value) <= SLACK;
  }

  public String describe(double value) {
    return Vectors.describe(value, 6) + unit;
  }

  /** Words such as "at least 0.785". */
  public String wanted() {
    String least = describe(min);
    String most = describe(max);
    return Double.isInfinite(min)
        ? Double.isInfinite(max) ? "any" : "at most " + most
        : Double.isInfinite(max)
            ? "at least " + least
            : min == max ? most : "from " + least + " to " + most;
  }

  /** The fraction by which the quantity may be out. */
  public double error(ErrorEstimate estimate) {
    Set<Solver.Ability> needs =
        response instanceof SolutionResponse solution
            ? solution.applied().criterion().needs()
            : Set.of();
    if (needs.contains(Solver.Ability.BUCKLING) || needs.contains(Solver.Ability.MODES)) {
      return needs.contains(Solver.Ability.BUCKLING) ? estimate.buckling() : estimate.frequency();
    }
    return !dependsOnGrid() ? 0 : isOnStress() ? estimate.stress() : estimate.compliance();
  }

  /** The limit that leaves this one met even if the quantity is out by a fraction. */
  public Constraint withRoom(double error) {
    boolean hasRoom = min / (1 - error) < max / (1 + error);
    return hasRoom
        ? new Constraint(place, label, response, min / (1 - error), max / (1 + error), unit)
        : this;
  }
}
