package org.entasis.solver;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A uniform traction, and a pressure that pushes inward, on part of the body's surface.
 *
 * @param varying a further traction by the place, or null. Several threads may ask it. Needs {@code
 *     Ability.VARYING_LOADS}.
 */
public record SurfaceLoad(
    Surface surface,
    double[] traction,
    double pressure,
    @Nullable UnaryOperator<double[]> varying) {
  /**
   * It gives the moment of a linear traction exactly, and follows a cosine over a facet of a bore.
   */
  private static final int DEGREE = 4;

  public SurfaceLoad(Surface surface, double[] traction, double pressure) {
    this(surface, traction, pressure, null);
  }

  /** The force per unit area on one facet, at its middle. */
  public double[] on(int facet) {
    return at(surface.centroid(facet), surface.normal(facet));
  }

  /** The force per unit area at a point, where the surface has an outward normal. */
  public double[] at(double[] point, double[] normal) {
    double[] uniform = Vectors.plus(traction, -pressure, normal);
    return varying == null ? uniform : Vectors.plus(uniform, 1, varying.apply(point));
  }

  /** The same load on other facets. */
  public SurfaceLoad on(Surface other) {
    return new SurfaceLoad(other, traction, pressure, varying);
  }

  /** Visits points and forces at them that have the load's sum and moment. */
  public void forEachForce(BiConsumer<double[], double[]> action) {
    for (int f = 0; f < surface.facetCount(); f++) {
      double[] normal = surface.normal(f);
      if (varying == null) {
        action.accept(surface.centroid(f), Vectors.times(surface.measure(f), on(f)));
      } else {
        Fragment.of(surface, f)
            .integrate(
                DEGREE,
                (point, weight) -> action.accept(point, Vectors.times(weight, at(point, normal))));
      }
    }
  }
}
