package org.entasis.shape.check;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.shape.local.LocalResponse;
import org.entasis.shape.optimise.Objective;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.shape.variables.DesignSpace;

/**
 * Compares the gradients that a shape step uses with central differences along one direction d:
 *
 * <pre>∇J·d  against  (J(x + h·d) − J(x − h·d)) / 2h</pre>
 */
public final class GradientChecker {

  /** In strides: the range of the bumps that roughen the design. */
  private static final double BUMP = 0.2;

  /** A function whose tolerance is above this depends on the grid, and needs a longer step. */
  private static final double ROUGH = 1e-3;

  /** In cells: the step h for such a function. A shorter one would drown in the solver's error. */
  private static final double ROUGH_STEP = 1e-2;

  /** In cells: the step h for an exact function. */
  private static final double EXACT_STEP = 1e-4;

  /** As a fraction of a function's value: its rounding error. */
  private static final double ROUNDING = 1e-14;

  private final ShapePlan plan;
  private final Analyser analyser;
  private final double cell;
  private final SolvedDesign centre;
  private final Objective objective;
  private final int step;

  /** Central differences are taken at a design that has small bumps at every level. */
  public GradientChecker(int step, ShapePlan plan, Analyser analyser, Design design) {
    this.step = step;
    this.plan = plan;
    this.analyser = analyser;
    cell = analyser.cell(design);
    centre = analyser.solve(roughened(design));
    objective = new Objective(plan, List.of(), centre, cell);
  }

  /** The design at which derivatives are taken. */
  public SolvedDesign centre() {
    return centre;
  }

  /** Checks some functions, given by their labels, at each level of the plan. */
  public void check(Map<String, ResponseFunction> functions, Consumer<GradientCheck> results) {
    for (int level = plan.firstLevel(); level <= plan.lastLevel(); level++) {
      checkLevel(level, functions, results);
    }
  }

  /** Small bumps at every level put details on the shape, so that their frames are tested too. */
  private Design roughened(Design design) {
    Design rough = design;
    Random random = new Random(1);
    int finest = plan.moving().stream().mapToInt(s -> design.cage(s).level()).min().orElseThrow();
    for (int level = 0; level <= finest; level++) {
      DesignSpace space =
          new DesignSpace(plan.boundaries(), rough, analyser.conditions(rough), level, cell);
      double[] lower = space.lower();
      double[] upper = space.upper();
      double[] bumps = new double[lower.length];
      Arrays.setAll(
          bumps, i -> Scalars.clamp(BUMP * (random.nextDouble() - 0.5), lower[i], upper[i]));
      rough = requireNonNullElse(space.designAt(bumps), rough);
    }
    return rough;
  }

  private void checkLevel(
      int level, Map<String, ResponseFunction> functions, Consumer<GradientCheck> results) {
    objective.enterLevel(level, centre.design());
    DesignSpace space =
        new DesignSpace(plan.boundaries(), centre.design(), centre.conditions(), level, cell);
    if (space.size() == 0) {
      return;
    }
    for (Map.Entry<String, ResponseFunction> entry : functions.entrySet()) {
      ResponseFunction function = entry.getValue();
      Gradient gradient = objective.gradient(function, centre);
      double allowed = function.derivativeTolerance();
      results.accept(compare(space, level, entry.getKey(), gradient, valueOf(function), allowed));
    }
    if (plan.settings().surfacePenalty() > 0) {
      ToDoubleFunction<Design> cost = trial -> objective.cost(analyser.solve(trial));
      double allowed = plan.settings().cost().derivativeTolerance();
      results.accept(compare(space, level, "cost", objective.costGradient(centre), cost, allowed));
    }
  }

  /** What a function's gradient is the derivative of. It solves only where it must. */
  private ToDoubleFunction<Design> valueOf(ResponseFunction function) {
    if (function instanceof LocalResponse local) {
      return local.penalty(centre)::value;
    }
    return function instanceof GeometricResponse geometric
        ? geometric::smooth
        : trial -> function.smooth(analyser.solve(trial));
  }

  /**
   * The analysis jumps a little where a cell is first cut. A shorter step tells that from a wrong
   * gradient.
   */
  private GradientCheck compare(
      DesignSpace space,
      int level,
      String label,
      Gradient gradient,
      ToDoubleFunction<Design> function,
      double allowed) {
    double[] slopes = space.pullBack(centre.design(), gradient);
    double fraction = allowed > ROUGH ? ROUGH_STEP : EXACT_STEP;
    for (int tries = 1; ; tries++, fraction /= 10) {
      double[] move = uphill(space, level, slopes, fraction);
      Design ahead = space.designAt(move);
      Design behind = space.designAt(Vectors.times(-1, move));
      double derivative = Vectors.dot(slopes, move) / fraction;
      double difference = Double.NaN;
      double error = Double.NaN;
      if (ahead != null && behind != null) {
        double value = function.applyAsDouble(ahead);
        difference = (value - function.applyAsDouble(behind)) / (2 * fraction);
        // Where a quantity does not depend on the shape, the difference is all rounding.
        double floor = ROUNDING * Math.abs(value) / fraction / allowed + Double.MIN_NORMAL;
        error = Math.abs(derivative - difference) / Math.max(floor, Math.abs(difference));
      }
      if (error <= allowed || tries == 3) {
        return new GradientCheck(step, level, label, derivative, difference, error, allowed);
      }
    }
  }

  /** The direction is irregular, but goes uphill in every variable so that nothing cancels. */
  private double[] uphill(DesignSpace space, int level, double[] slopes, double fraction) {
    Random random = new Random(level);
    double[] move = new double[slopes.length];
    for (int i = 0; i < move.length; i++) {
      double size = fraction * (0.3 + random.nextDouble()) * Math.min(1, cell / space.stride(i));
      move[i] = Math.copySign(size, slopes[i]);
    }
    return move;
  }
}
