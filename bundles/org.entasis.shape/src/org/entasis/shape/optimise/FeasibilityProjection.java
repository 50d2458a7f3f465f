package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.analysis.shapeintegral.GeometricDerivative;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Vectors;
import org.entasis.shape.manufacture.Manufacturability;
import org.entasis.shape.manufacture.ManufacturingPenalty;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.variables.DesignSpace;
import org.jspecify.annotations.Nullable;

/**
 * Moves a design as little as it can to meet the manufacturing limits, at the same volume V:
 *
 * <pre>minimise  w·Σ Pₘ + Σ Pₛ + a·|Δx|² + k·ΔV²</pre>
 *
 * <p>with the penalties of {@link Objective}. The weight w grows at each pass. Nothing here needs a
 * solve, so hundreds of steps cost less than a few of the optimiser's.
 */
final class FeasibilityProjection {
  /** Of the weight, in each pass. */
  private static final double GROWTH = 4;

  private static final int STEPS = 30;
  private static final double KNEE = 0.03;

  /**
   * In volumes of a layer one cell thick: what a fault of 1 costs at first, and what moving by a
   * cell costs.
   */
  private static final double FIRST_WEIGHT = 8;

  private static final double INERTIA = 0.3;
  private static final double VOLUME_STIFFNESS = 100;

  /** A pass that leaves this share of a large shortfall lacks the freedom to meet the limits. */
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

  private final Objective objective;
  private final List<Constraint> rules;
  private final List<Constraint> geometric;

  private final Predicate<Design> keepsConditions;
  private final double cell;

  FeasibilityProjection(Objective objective, Predicate<Design> keepsConditions, double cell) {

    this.keepsConditions = keepsConditions;
    this.objective = objective;

    this.cell = cell;
    rules = objective.rules;
    geometric =
        objective.constraints.stream()
            .filter(constraint -> constraint.geometric() != null)
            .toList();
  }

  /** Designs that come ever nearer to the limits, the nearest first. There may be none. */
  List<Design> project(
      SolvedDesign start,
      Passes passes,
      Function<Design, DesignSpace> spaces,
      BooleanSupplier isCancelled) {
    List<Design> nearer = new ArrayList<>();
    double least = objective.shortfall(rule -> rule.inspect(start));
    Design design = start.design();
    double volume =
        geometric.stream()
            .filter(
                limit ->
                    limit.min() == limit.max()
                        && requireNonNull(limit.geometric()).boundary() == Design.BODY)
            .mapToDouble(limit -> limit.max() / start.thickness())
            .findFirst()
            .orElse(design.surface().volume());
    for (int pass = passes.first;
        pass <= passes.last && least > 0 && !isCancelled.getAsBoolean();
        pass++) {
      DesignSpace space = spaces.apply(design);
      Design moved =
          space.size() == 0
              ? null
              : pass(space, design, FIRST_WEIGHT * Math.pow(GROWTH, pass), volume);
      if (moved == null) {
        break;
      }
      design = moved;
      double shortfall = measuredShortfall(design);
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

  private double measuredShortfall(Design design) {
    return objective.shortfall(rule -> rule.inspect(design));
  }

  private @Nullable Design pass(
      DesignSpace space, Design from, double weight, double wantedVolume) {
    List<ManufacturingPenalty> penalties =
        rules.stream()
            .map(
                constraint -> ((Manufacturability) constraint.response()).penalty(from, cell, KNEE))
            .toList();
    double penaltyWeight = objective.layerPrice * weight / (2 * KNEE);
    double inertia =
        INERTIA * objective.layerPrice * from.surface().measure() / space.size() / (cell * cell);
    GeometricDerivative volume = GeometricDerivative.on(from, Design.BODY);
    volume.addSwept(1);
    double excess = from.surface().volume() - wantedVolume;
    double[] swelling = space.pullBack(from, volume.gradient());
    double stiffness =
        geometric.isEmpty() && !(objective.costFunction instanceof GeometricResponse)
            ? 0
            : VOLUME_STIFFNESS * objective.layerPrice / cell / from.surface().volume();
    Function<double[], BoundedLbfgs.Value> function =
        point -> {
          Design sketch = space.sketchAt(point);
          double swollen = excess + Vectors.dot(swelling, point);
          double[] pull = new double[point.length];
          Arrays.setAll(pull, i -> inertia * space.stride(i) * space.stride(i) * point[i]);
          return new BoundedLbfgs.Value(
              objective.shapeCost(sketch)
                  + Vectors.dot(pull, point)
                  + stiffness * swollen * swollen
                  + penaltyWeight
                      * penalties.stream().mapToDouble(each -> each.value(sketch)).sum(),
              () -> {
                Gradient gradient = objective.shapeGradient(sketch);
                for (ManufacturingPenalty each : penalties) {
                  gradient = gradient.plus(penaltyWeight, each.gradient(sketch));
                }
                return Vectors.plus(
                    Vectors.plus(space.pullBack(sketch, gradient), 2, pull),
                    2 * stiffness * swollen,
                    swelling);
              });
        };
    double[] point =
        space.untangled(BoundedLbfgs.minimise(function, space.lower(), space.upper(), STEPS));
    for (double share = 1; share > 0.1; share /= 2) {
      Design design = space.designAt(Vectors.times(share, point));
      if (design != null && keepsConditions.test(design)) {
        return design;
      }
    }
    return null;
  }
}
