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
  private record Side(Constraint constraint, boolean isMax, double correction) {
    double scale() {
      return correction * (isMax ? 1 / constraint.max() : -1 / constraint.min());
    }

    /**
     * The share by which the corrected stand-in has parted from a quantity that is near its limit.
     */
    double drift(SolvedDesign solved) {
      double value = constraint.value(solved);
      double modelled = correction * constraint.response().smooth(solved);
      return Math.min(constraint.margin(value), constraint.margin(modelled)) > 0.02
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
    SolvedDesign solved = run.trial(space.designAt(point));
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
            && (steps >= PATIENCE / 2 && hasDrifted(0.01)
                || steps % PATIENCE == 0
                    && objective.hasManufacturingPenalties()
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
    return new Sample(point, values, gradients);
  }
}
