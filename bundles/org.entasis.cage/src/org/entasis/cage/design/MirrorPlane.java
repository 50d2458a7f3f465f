package org.entasis.cage.design;

import org.entasis.geometry.Box;
import org.entasis.io.Origin;

/** A plane across an axis. */
public record MirrorPlane(int axis, double place, Origin origin) {

  /** As a share of the diagonal. Studies give coordinates to about six digits. */
  private static final double ON_PLANE = 1e-5;

  /** How far a point is above the plane. */
  public double height(double[] point) {
    return point[axis] - place;
  }

  public double[] image(double[] point) {
    double[] image = point.clone();
    image[axis] = 2 * place - point[axis];
    return image;
  }

  /** Whether a body with these bounds ends at the plane, as a half model does. */
  public boolean ends(Box bounds) {
    return Math.min(Math.abs(height(bounds.min())), Math.abs(height(bounds.max())))
        <= bounds.tolerance(ON_PLANE);
  }

  public boolean divides(Box bounds) {
    return height(bounds.min()) < 0 && height(bounds.max()) > 0;
  }
}
