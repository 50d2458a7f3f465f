package org.entasis.shape.optimise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;
import org.entasis.plugin.Options;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.variables.DesignSpace;
import org.jspecify.annotations.Nullable;

/**
 * One run of the optimiser with fixed design variables and move limits. It sees the objective
 * divided by its first value, and for a limit L on a response J,
 *
 * <pre>c·J̃ / L − 1 ≤ 0 for a maximum,   1 − c·J̃ / L ≤ 0 for a minimum</pre>
 *
 * <p>J̃ is the smooth aggregate of J, such as a p-norm, and c = J / J̃ at the round's start. The
 * round ends when c has drifted, or a variable reaches its move limit.
 */
final class OptimiserRound implements Search {

  /** A response within this fraction of its limit is active, so its correction c matters. */
  private static final double NEAR_LIMIT = 0.02;

  /** The fraction by which c·J̃ may part from J before c is taken afresh. */
  private static final double MAX_DRIFT = 0.01;

  /** In slacks: a side that is broken by more than this is worth a new round. */
  private static final int CLEARLY_BROKEN = 10;

  /** After so many steps, the facets that pay for manufacturing limits are chosen afresh. */
  private static final int PATIENCE = 6;

  private final ShapeOptimisation run;
  private final Objective objective;
  private final DesignSpace space;
  private final List<Side> sides = new ArrayList<>();
  private final Deque<SolvedDesign> accepted = new ArrayDeque<>();
  private final Sample start;
  private SolvedDesign evaluated;
  private boolean isStale;
  private int steps;

  /**
   * The side of a limit that is in force. Convex models of both would leave no room between them.
   */
  private record Side(Constraint constraint, boolean isMax, double correction) {
    double scale() {
      return correction * (isMax ? 1 / constraint.max() : -1 / constraint.min());
    }

    /** The fraction by which c·J̃ has parted from a response that is near its limit. */
    double drift(SolvedDesign solved) {
      double value = constraint.value(solved);
      double modelled = correction * constraint.response().smooth(solved);
      return Math.min(constraint.margin(value), constraint.margin(modelled)) > NEAR_LIMIT
          ? 0
          : Math.abs(modelled / value - 1);
    }

    /** By how much the side that is not in force is broken. */
    double neglect(SolvedDesign solved) {
      double value = constraint.value(solved);
      return isMax == value > constraint.max() ? 0 : constraint.violation(value);
    }
  }

  OptimiserRound(
      ShapeOptimisation run, Objective objective, DesignSpace space, SolvedDesign origin) {
    this.run = run;
    this.objective = objective;
    this.space = space;
    evaluated = origin;
    objective.selectPenalisedFacets(origin);
    double[] cost = space.pullBack(origin.design(), objective.costGradient(origin));
    for (Constraint constraint :
        objective.constraints.stream().filter(each -> !each.isPenalised()).toList()) {
      boolean isMax =
          Double.isFinite(constraint.max())
              && (Double.isInfinite(constraint.min())
                  || objective.isMaxInForce.computeIfAbsent(
                      constraint, key -> Vectors.dot(cost, slope(constraint, origin)) < 0));
      if (isMax || Double.isFinite(constraint.min())) {
        sides.add(
            new Side(
                constraint,
                isMax,
                constraint.value(origin) / constraint.response().smooth(origin)));
      }
    }
    accepted.add(origin);
    start = sample(new double[space.size()], origin);
  }

  /**
   * Whether the round ended because it needs a fresh design space, and not for want of progress.
   */
  boolean isStale() {
    return isStale;
  }

  @Override
  public Sample start() {
    return start;
  }

  @Override
  public Options options() {
    return run.options();
  }

  @Override
  public double[] lower() {
    return space.lower();
  }

  @Override
  public double[] upper() {
    return space.upper();
  }

  @Override
  public @Nullable Sample evaluate(double[] point) {
    if (point.length != space.size() || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "it tried a point that is not " + space.size() + " finite numbers");
    }
    SolvedDesign solved = run.optimisersTrial(space.designAt(point));
    if (solved == null) {
      return null;
    }
    evaluated = solved;
    return sample(point.clone(), solved);
  }

  @Override
  public boolean accept(Sample sample) {
    boolean goesOn = run.accept(evaluated);
    accepted.add(evaluated);
    isStale = goesOn && space.isAtReach(sample.point());
    if (accepted.size() > 2) {
      SolvedDesign earlier = accepted.remove();
      // Heading ever further past the side that is not in force shows that the guess was wrong.
      isStale |=
          switchSides(
              side ->
                  side.neglect(earlier) > Constraint.SLACK
                      && side.neglect(accepted.getFirst()) > side.neglect(earlier)
                      && side.neglect(evaluated) > side.neglect(accepted.getFirst()));
    }
    steps++;
    isStale |=
        goesOn
            && (steps >= PATIENCE / 2 && hasDrifted(MAX_DRIFT)
                || steps >= PATIENCE && !objective.localLimits.isEmpty());
    return goesOn && !isStale;
  }

  /** Whether a smooth form needs a fresh correction at the last accepted design. */
  boolean hasDrifted(double fraction) {
    return sides.stream().anyMatch(side -> side.drift(accepted.getLast()) > fraction);
  }

  /**
   * Puts in force each side that the last accepted design breaks. Returns whether there was one.
   */
  boolean switchBrokenSides() {
    return switchSides(
        side -> side.neglect(accepted.getLast()) > CLEARLY_BROKEN * Constraint.SLACK);
  }

  private boolean switchSides(Predicate<Side> isWrong) {
    List<Side> wrong = sides.stream().filter(isWrong).toList();
    wrong.forEach(side -> objective.isMaxInForce.put(side.constraint, !side.isMax));
    return !wrong.isEmpty();
  }

  private double[] slope(Constraint constraint, SolvedDesign solved) {
    return space.pullBack(solved.design(), objective.gradient(constraint.response(), solved));
  }

  private Sample sample(double[] point, SolvedDesign solved) {
    double[] values = new double[1 + sides.size()];
    double[][] gradients = new double[values.length][];
    values[0] = objective.cost(solved) / run.firstCost();
    gradients[0] =
        Vectors.times(
            1 / run.firstCost(), space.pullBack(solved.design(), objective.costGradient(solved)));
    for (int i = 0; i < sides.size(); i++) {
      Side side = sides.get(i);
      values[i + 1] =
          side.scale() * side.constraint.response().smooth(solved) - (side.isMax ? 1 : -1);
      gradients[i + 1] = Vectors.times(side.scale(), slope(side.constraint, solved));
    }
    if (!solved.converged()) {
      run.noteUnconvergedAdjoint();
    }
    return new Sample(point, values, gradients);
  }

  /**
   * The fraction of the cost that a unit step from the start could gain, to first order, without
   * changing an active constraint.
   */
  double gainAtHand() {
    double[] lower = space.lower();
    double[] upper = space.upper();
    OrthonormalBasis normals = new OrthonormalBasis();
    for (int f = 1; f < start.values().length; f++) {
      if (start.values()[f] > -NEAR_LIMIT) {
        normals.add(start.gradients()[f], 0);
      }
    }
    double[] descent = normals.orthogonalPart(Vectors.times(-1, start.gradients()[0]));
    double gain = 0;
    for (int i = 0; i < descent.length; i++) {
      gain += descent[i] * (descent[i] > 0 ? Math.min(1, upper[i]) : Math.max(-1, lower[i]));
    }
    return gain;
  }
}
