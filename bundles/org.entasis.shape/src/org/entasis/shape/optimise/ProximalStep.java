package org.entasis.shape.optimise;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.shapeintegral.GeometricDerivative;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.shape.penalty.Penalty;
import org.entasis.shape.variables.DesignSpace;
import org.jspecify.annotations.Nullable;

/**
 * A proximal step: it lowers a geometric penalty P while staying near the start and keeping the
 * volume V. It needs no analysis:
 *
 * <pre>minimise  P + a·|Δx|² + k·ΔV²</pre>
 *
 * <p>Hundreds of its steps cost less than a few of the optimiser's.
 *
 * @param price what a unit of volume is worth in the penalty
 * @param volume the V to keep, per unit thickness, or null if it may change
 */
record ProximalStep(
    double price, double cell, @Nullable Double volume, Predicate<Design> isAllowed) {
  private static final int STEPS = 30;

  /** In volumes of a layer one cell thick: what moving by a cell costs. */
  private static final double INERTIA = 0.3;

  /** A change of 1% in the volume costs as much as that material is worth. */
  private static final double VOLUME_STIFFNESS = 100;

  /** A move that is not allowed is halved, down to this fraction. */
  private static final double MIN_FRACTION = 0.1;

  /** Null if nothing can move, or nothing on the way is allowed. */
  @Nullable Design minimise(Penalty penalty, DesignSpace space, Design from) {
    if (space.size() == 0) {
      return null;
    }
    double inertia = INERTIA * price * from.surface().measure() / space.size() / cell;
    GeometricDerivative swept = GeometricDerivative.on(from, Design.BODY);
    swept.addSwept(1);
    double[] swelling = space.pullBack(from, swept.gradient());
    double excess = volume == null ? 0 : from.surface().volume() - volume;
    double stiffness = volume == null ? 0 : VOLUME_STIFFNESS * price / from.surface().volume();
    Function<double[], BoundedLbfgs.Value> function =
        point -> {
          Design sketch = space.sketchAt(point);
          double swollen = excess + Vectors.dot(swelling, point);
          double[] pull = new double[point.length];
          Arrays.setAll(pull, i -> inertia * space.stride(i) * space.stride(i) * point[i]);
          return new BoundedLbfgs.Value(
              penalty.value(sketch) + Vectors.dot(pull, point) + stiffness * swollen * swollen,
              () ->
                  Vectors.plus(
                      Vectors.plus(space.pullBack(sketch, penalty.gradient(sketch)), 2, pull),
                      2 * stiffness * swollen,
                      swelling));
        };
    double[] point =
        space.untangled(BoundedLbfgs.minimise(function, space.lower(), space.upper(), STEPS));
    for (double fraction = 1; fraction > MIN_FRACTION; fraction /= 2) {
      Design design = space.designAt(Vectors.times(fraction, point));
      if (design != null && isAllowed.test(design)) {
        return design;
      }
    }
    return null;
  }

  /** Whether a design has the supports and the loads that another had. */
  static Predicate<Design> keeping(BoundaryConditions conditions, Analyser analyser) {
    return design -> {
      try {
        return analyser.conditions(design).preserves(conditions);
      } catch (BadInput e) {
        // A support or a load has lost its surface.
        return false;
      }
    };
  }
}
