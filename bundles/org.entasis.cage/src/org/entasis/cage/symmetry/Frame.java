package org.entasis.cage.symmetry;

import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;

/**
 * A right-handed orthonormal frame: two coordinates perpendicular to a direction, and a height
 * along it.
 */
public record Frame(double[] first, double[] second, double[] direction) {
  /** For an axis, the coordinates are along the other two. A plane has only z. */
  public static Frame across(double[] direction) {
    int main = Vectors.mainAxis(direction);
    double[] up = Vectors.times(Math.signum(direction[main]), direction);
    double[] next = Vectors.axis(3, (main + 1) % 3);
    double[] first = Vectors.unit(Vectors.perpendicularPart(next, up));
    return new Frame(first, Vectors.cross(up, first), up);
  }

  public double[] flat(double[] point) {
    return new double[] {Vectors.dot(point, first), Vectors.dot(point, second)};
  }

  public double height(double[] point) {
    return Vectors.dot(point, direction);
  }

  public double[] lifted(double[] flat, double height) {
    return Vectors.plus(
        Vectors.plus(Vectors.times(height, direction), flat[0], first), flat[1], second);
  }

  /** The box of some points in space, in this frame's coordinates and height. */
  public Box bounds(double[] points) {
    return Box.around(
        new Isometry(new double[][] {first, second, direction}, new double[3]).points(points), 3);
  }
}
