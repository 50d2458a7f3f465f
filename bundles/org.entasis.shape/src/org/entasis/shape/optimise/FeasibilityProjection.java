package org.entasis.shape.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.entasis.analysis.response.GeometricResponse;
import org.entasis.analysis.shapeintegral.GeometricDerivative;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.shape.manufacture.Manufacturability;
import org.entasis.shape.manufacture.ManufacturingCheck;
import org.entasis.shape.manufacture.ManufacturingPenalty;
import org.entasis.shape.manufacture.ManufacturingRule;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.variables.DesignSpace;
import org.jspecify.annotations.Nullable;

/**
 * Moves a design as little as it can to meet the manufacturing limits, at the same volume V:
 *
 * <pre>minimise  w·Σ Pₘ + Σ Pₛ + a·|Δx|² + k·ΔV²</pre>
 *
 * <p>with the penalties of {@link Objective}. The weight w doubles at each pass. Nothing here needs
 * a solve, so hundreds of steps cost less than a few of the optimiser's.
 */
final class FeasibilityProjection {
  private static final int MOST_PASSES = 9;
  private static final int STEPS = 30;
  private static final double KNEE = 0.03;

  /**
   * It aims this share inside a limit on the percentage of surface, to leave room for closing other
   * limits.
   */
  private static final double ROOM = 0.2;

  /**
   * In volumes of a layer one cell thick: what a fault of 1 costs at first, and what moving by a
   * cell costs.
   */
  private static final double FIRST_WEIGHT = 4;

  private static final double INERTIA = 0.3;
  private static final double VOLUME_STIFFNESS = 100;

  private final Objective objective;
  private final List<Constraint> rules;
  private final List<Constraint> geometric;
  private final Function<Design, Grid> grids;
  private final double cell;
  private final boolean isStrict;

  FeasibilityProjection(
      Objective objective, Function<Design, Grid> grids, double cell, boolean isStrict) {
    this.isStrict = isStrict;
    this.objective = objective;
    this.grids = grids;
    this.cell = cell;
    rules = objective.rules;
    geometric =
        objective.constraints.stream()
            .filter(constraint -> constraint.geometric() != null)
            .toList();
  }

  /** Designs that come ever nearer to the limits, the nearest first. There may be none. */
  List<Design> project(
      SolvedDesign start, Function<Design, DesignSpace> spaces, BooleanSupplier isCancelled) {
    List<Design> nearer = new ArrayList<>();
    double least = shortfall(manufacturability -> manufacturability.check(start));
    Design design = start.design();
    for (int pass = 0; pass < MOST_PASSES && least > 0 && !isCancelled.getAsBoolean(); pass++) {
      try {
        DesignSpace space = spaces.apply(design);
        Design moved =
            space.size() == 0 ? null : pass(space, design, FIRST_WEIGHT * Math.pow(2, pass));
        if (moved == null) {
          break;
        }
        design = ConstraintRestoration.of(spaces.apply(moved), moved, geometric);
      } catch (BadInput e) {
        // A support or a load has lost its surface.
        break;
      }
      double shortfall = measuredShortfall(design);
      if (shortfall < least) {
        nearer.add(0, design);
        least = shortfall;
      }
    }
    return nearer;
  }

  private double measuredShortfall(Design design) {
    Grid grid = grids.apply(design);
    return shortfall(manufacturability -> manufacturability.check(design, grid));
  }

  private double shortfall(Function<Manufacturability, ManufacturingCheck> checks) {
    return rules.stream()
        .mapToDouble(
            constraint -> {
              Manufacturability manufacturability = (Manufacturability) constraint.response();
              double value = manufacturability.reading(checks.apply(manufacturability), isStrict);
              return Math.max(
                  0,
                  Double.isFinite(constraint.max())
                      ? ROOM - constraint.margin(value)
                      : -constraint.margin(value) - ManufacturingRule.Thickness.SLACK / 2);
            })
        .max()
        .orElse(0);
  }

  private @Nullable Design pass(DesignSpace space, Design from, double weight) {
    List<ManufacturingPenalty> penalties =
        rules.stream()
            .map(
                constraint ->
                    ((Manufacturability) constraint.response())
                        .penalty(from, grids.apply(from), cell, KNEE))
            .toList();
    double penaltyWeight = objective.layerPrice * weight / (2 * KNEE);
    double inertia =
        INERTIA * objective.layerPrice * from.surface().measure() / space.size() / (cell * cell);
    GeometricDerivative volume = GeometricDerivative.on(from, Design.BODY);
    volume.addSwept(1);
    double[] swelling = space.pullBack(from, volume.gradient());
    double stiffness =
        geometric.isEmpty() && !(objective.costFunction instanceof GeometricResponse)
            ? 0
            : VOLUME_STIFFNESS * objective.layerPrice / cell / from.surface().volume();
    Function<double[], BoundedLbfgs.Value> function =
        point -> {
          Design sketch = space.sketchAt(point);
          double swollen = Vectors.dot(swelling, point);
          double[] pull = new double[point.length];
          Arrays.setAll(
              pull,
              i ->
                  inertia * space.stride(i) * space.stride(i) * point[i]
                      + stiffness * swollen * swelling[i]);
          return new BoundedLbfgs.Value(
              objective.shapeCost(sketch)
                  + Vectors.dot(pull, point)
                  + penaltyWeight
                      * penalties.stream().mapToDouble(each -> each.value(sketch)).sum(),
              () -> {
                Gradient gradient = objective.shapeGradient(sketch);
                for (ManufacturingPenalty each : penalties) {
                  gradient = gradient.plus(penaltyWeight, each.gradient(sketch));
                }
                return Vectors.plus(space.pullBack(sketch, gradient), 2, pull);
              });
        };
    double[] point = BoundedLbfgs.minimise(function, space.lower(), space.upper(), STEPS);
    for (double share = 1; share > 0.1; share /= 2) {
      Design design = space.designAt(Vectors.times(share, point));
      if (design != null) {
        return design;
      }
    }
    return isStrict ? byLargestMoves(space, point) : null;
  }

  /**
   * The optimiser often ends where the least move of a cut's hidden side would leave a loose crumb.
   * The few moves that mend a spot are far larger than the drift of the rest.
   */
  private static @Nullable Design byLargestMoves(DesignSpace space, double[] point) {
    double largest = Arrays.stream(point).map(Math::abs).max().orElse(0);
    for (double share = 0.1; share < 1; share *= 2) {
      double least = share * largest;
      Design design =
          space.designAt(Arrays.stream(point).map(x -> Math.abs(x) < least ? 0 : x).toArray());
      if (design != null) {
        return design;
      }
    }
    return null;
  }
}
