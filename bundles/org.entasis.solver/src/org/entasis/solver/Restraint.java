package org.entasis.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A displacement (Dirichlet) boundary condition on part of the body's surface, along some global
 * axes or along local directions.
 *
 * @param fixed for each axis, whether it is constrained. All are false if there are directions.
 * @param directions null if global axes are constrained. Otherwise it needs {@code
 *     Ability.SLANTED_SUPPORTS}.
 * @param displacement the prescribed displacement. Unless it is zero it needs {@code
 *     Ability.PRESCRIBED_DISPLACEMENTS}.
 */
public record Restraint(
    Surface surface, boolean[] fixed, @Nullable Directions directions, double[] displacement) {
  /** Fixes some global axes at zero displacement. */
  public Restraint(Surface surface, boolean[] fixed) {
    this(surface, fixed, null, new double[fixed.length]);
  }

  /** The same restraint on other facets. */
  public Restraint on(Surface other) {
    return new Restraint(other, fixed, directions, displacement);
  }

  /** The orthonormal constrained directions at a point, whether or not they are global axes. */
  public List<double[]> heldAt(double[] point) {
    return directions != null
        ? directions.at(point)
        : IntStream.range(0, fixed.length)
            .filter(a -> fixed[a])
            .mapToObj(a -> Vectors.axis(fixed.length, a))
            .toList();
  }

  /** The projection of a vector on the constrained directions at a point. */
  public double[] heldPart(double[] point, double[] vector) {
    double[] part = new double[vector.length];
    if (directions == null) {
      Arrays.setAll(part, a -> fixed[a] ? vector[a] : 0);
    } else {
      directions.at(point).forEach(held -> Vectors.addAt(part, 0, Vectors.dot(held, vector), held));
    }
    return part;
  }

  public boolean moves() {
    return Vectors.norm(displacement) > 0;
  }

  /**
   * The width of the strips, one on each adjoining face, that replace a support or load on an edge.
   * At 0.2% of the typical wall thickness 2V/A, they act as a hinge.
   */
  public static double edgeWidth(Surface body) {
    return 0.002 * 2 * Math.abs(body.volume()) / body.measure();
  }
}
