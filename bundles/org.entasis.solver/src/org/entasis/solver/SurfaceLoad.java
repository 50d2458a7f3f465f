package org.entasis.solver;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A traction (Neumann) boundary condition on part of the body's surface: a uniform traction, and a
 * pressure that is positive inward.
 *
 * @param varying a further traction as a thread-safe function of position, or null. It needs {@code
 *     Ability.VARYING_LOADS}.
 */
public record SurfaceLoad(
    Surface surface,
    double[] traction,
    double pressure,
    @Nullable UnaryOperator<double[]> varying) {
  /** This quadrature is exact for a linear traction's moment, and ample for a bearing's cosine. */
  private static final int DEGREE = 4;

  public SurfaceLoad(Surface surface, double[] traction, double pressure) {
    this(surface, traction, pressure, null);
  }

  /** The force per unit area at a facet's centroid. */
  public double[] on(int facet) {
    return at(surface.centroid(facet), surface.normal(facet));
  }

  /** The force per unit area at a point with a given outward normal. */
  public double[] at(double[] point, double[] normal) {
    double[] uniform = Vectors.plus(traction, -pressure, normal);
    return varying == null ? uniform : Vectors.plus(uniform, 1, varying.apply(point));
  }

  /** The same load on other facets. */
  public SurfaceLoad on(Surface other) {
    return new SurfaceLoad(other, traction, pressure, varying);
  }

  /** Visits point forces that are statically equivalent to the load. */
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
