package org.entasis.cage.symmetry;

import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Origin;

/** A plane across an axis. */
public record MirrorPlane(int axis, double place, Origin origin) {

  /** As a fraction of the diagonal. Studies give coordinates to about six digits. */
  private static final double ON_PLANE = 1e-5;

  private double height(double[] point) {
    return point[axis] - place;
  }

  /** Whether a body with these bounds ends at the plane, as a half model does. */
  public boolean ends(Box bounds) {
    return Math.min(Math.abs(height(bounds.min())), Math.abs(height(bounds.max())))
        <= bounds.tolerance(ON_PLANE);
  }

  public boolean divides(Box bounds) {
    return height(bounds.min()) < 0 && height(bounds.max()) > 0;
  }

  public Isometry reflection(int dimension) {
    double[] normal = Vectors.axis(dimension, axis);
    return Isometry.reflection(normal, Vectors.times(place, normal));
  }
}
