package org.entasis.workflow.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import org.entasis.geometry.Vectors;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;
import org.entasis.workflow.internal.analysis.Gradient;
import org.entasis.workflow.internal.analysis.Measure;
import org.entasis.workflow.internal.analysis.Response;
import org.jspecify.annotations.Nullable;

/** One run of the optimiser, in one design space. */
final class Round implements Search {
  private final ShapeRun run;
  private final Objective objective;
  private final DesignSpace space;
  private final List<Side> sides = new ArrayList<>();
  private final Sample start;
  private Response evaluated;
  private boolean isStale;

  /**
   * The side of a limit that is in force. Convex models of both would leave no room between them.
   */
  private record Side(Limit limit, boolean isMax) {
    double scale() {
      return isMax ? 1 / limit.max() : -1 / limit.min();
    }

    boolean isOtherBroken(double value) {
      return limit.violation(value) > 1e-3 && isMax != value > limit.max();
    }
  }

  Round(ShapeRun run, Objective objective, DesignSpace space, Response origin) {
    this.run = run;
    this.objective = objective;
    this.space = space;
    evaluated = origin;
    Gradient compliance = objective.complianceGradient(origin);
    double[] cost =
        space.pullBack(origin.design(), objective.costGradient(origin.design(), compliance));
    for (Limit limit : objective.limits) {
      double value = limit.value(origin);
      boolean isPushedUp = Vectors.dot(cost, slope(limit, origin, compliance)) < 0;
      boolean isMax =
          Double.isFinite(limit.max())
              && (Double.isInfinite(limit.min())
                  || (limit.isMetBy(value) ? isPushedUp : value > limit.max()));
      if (isMax || Double.isFinite(limit.min())) {
        sides.add(new Side(limit, isMax));
      }
    }
    start = sample(new double[space.size()], origin, compliance);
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
  public double[] lower() {
    return space.lower();
  }

  @Override
  public double[] upper() {
    return space.upper();
  }

  @Override
  public @Nullable Sample evaluate(double[] point) {
    Response response = run.trial(space.designAt(point));
    if (response == null) {
      return null;
    }
    evaluated = response;
    return sample(point.clone(), response, objective.complianceGradient(response));
  }

  @Override
  public boolean accept(Sample sample) {
    boolean goesOn = run.accept(evaluated);
    isStale =
        goesOn
            && (space.isAtReach(sample.point())
                || sides.stream()
                    .anyMatch(side -> side.isOtherBroken(side.limit.value(evaluated))));
    return goesOn && !isStale;
  }

  private double[] slope(Limit limit, Response response, Gradient compliance) {
    Measure measure = limit.measure();
    return space.pullBack(
        response.design(), measure == null ? compliance : measure.gradient(response.design()));
  }

  private Sample sample(double[] point, Response response, Gradient compliance) {
    double[] values = new double[1 + sides.size()];
    double[][] gradients = new double[values.length][];
    values[0] = objective.cost(response) / run.firstCost();
    gradients[0] =
        Vectors.times(
            1 / run.firstCost(),
            space.pullBack(
                response.design(), objective.costGradient(response.design(), compliance)));
    for (int i = 0; i < sides.size(); i++) {
      Side side = sides.get(i);
      values[i + 1] = side.scale() * side.limit.value(response) - (side.isMax ? 1 : -1);
      gradients[i + 1] = Vectors.times(side.scale(), slope(side.limit, response, compliance));
    }
    return new Sample(point, values, gradients);
  }
}
