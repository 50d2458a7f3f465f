package org.entasis.shape.optimise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;
import org.entasis.plugin.Options;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.variables.DesignSpace;
import org.jspecify.annotations.Nullable;

/** One run of the optimiser, in one design space. */
final class OptimiserRound implements Search {
  /** How many steps a manufacturing limit gets, before its fine rises. */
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
  private record Side(Constraint limit, boolean isMax, double correction) {
    double scale() {
      return correction * (isMax ? 1 / limit.max() : -1 / limit.min());
    }

    /**
     * The share by which the corrected stand-in has parted from a quantity that is near its limit.
     */
    double drift(SolvedDesign response) {
      double value = limit.value(response);
      double modelled = correction * limit.criterion().smooth(response);
      return Math.min(limit.margin(value), limit.margin(modelled)) > 0.02
          ? 0
          : Math.abs(modelled / value - 1);
    }

    /** By how much the side that is not in force is broken. */
    double neglect(SolvedDesign response) {
      double value = limit.value(response);
      return isMax == value > limit.max() ? 0 : limit.violation(value);
    }
  }

  OptimiserRound(
      ShapeOptimisation run, Objective objective, DesignSpace space, SolvedDesign origin) {
    this.run = run;
    this.objective = objective;
    this.space = space;
    evaluated = origin;
    objective.settleCharges(origin);
    double[] cost = space.pullBack(origin.design(), objective.costGradient(origin));
    for (Constraint limit :
        objective.limits.stream().filter(each -> !each.isPenalised()).toList()) {
      boolean isMax =
          Double.isFinite(limit.max())
              && (Double.isInfinite(limit.min())
                  || objective.isMaxInForce.computeIfAbsent(
                      limit, key -> Vectors.dot(cost, slope(limit, origin)) < 0));
      if (isMax || Double.isFinite(limit.min())) {
        sides.add(new Side(limit, isMax, limit.value(origin) / limit.criterion().smooth(origin)));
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
    SolvedDesign response = run.trial(space.designAt(point));
    if (response == null) {
      return null;
    }
    evaluated = response;
    return sample(point.clone(), response);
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
            && (steps >= PATIENCE / 2 && hasDrifted(0.01)
                || steps % PATIENCE == 0
                    && objective.hasCharges()
                    && (objective.tighten(evaluated) || steps > PATIENCE));
    return goesOn && !isStale;
  }

  /** Whether a stand-in needs a fresh correction at the last accepted design. */
  boolean hasDrifted(double share) {
    return sides.stream().anyMatch(side -> side.drift(accepted.getLast()) > share);
  }

  /**
   * Puts in force each side that the last accepted design breaks. Returns whether there was one.
   */
  boolean switchBrokenSides() {
    return switchSides(side -> side.neglect(accepted.getLast()) > 10 * Constraint.SLACK);
  }

  private boolean switchSides(Predicate<Side> isWrong) {
    List<Side> wrong = sides.stream().filter(isWrong).toList();
    wrong.forEach(side -> objective.isMaxInForce.put(side.limit, !side.isMax));
    return !wrong.isEmpty();
  }

  private double[] slope(Constraint limit, SolvedDesign response) {
    return space.pullBack(response.design(), objective.gradient(limit.criterion(), response));
  }

  private Sample sample(double[] point, SolvedDesign response) {
    double[] values = new double[1 + sides.size()];
    double[][] gradients = new double[values.length][];
    values[0] = objective.cost(response) / run.firstCost();
    gradients[0] =
        Vectors.times(
            1 / run.firstCost(),
            space.pullBack(response.design(), objective.costGradient(response)));
    for (int i = 0; i < sides.size(); i++) {
      Side side = sides.get(i);
      values[i + 1] =
          side.scale() * side.limit.criterion().smooth(response) - (side.isMax ? 1 : -1);
      gradients[i + 1] = Vectors.times(side.scale(), slope(side.limit, response));
    }
    return new Sample(point, values, gradients);
  }
}
