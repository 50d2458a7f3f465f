package org.entasis.cage.symmetry;

import java.util.Arrays;
import org.entasis.geometry.Vectors;
import org.entasis.io.Origin;

/**
 * An axis about which a shape repeats so many times.
 *
 * @param direction of unit length. In 2D it is z, and the point has two coordinates.
 */
public record CyclicAxis(int count, double[] point, double[] direction, Origin origin) {
  /** The angle of one sector. */
  public double pitch() {
    return 2 * Math.PI / count;
  }

  /** A point's radius, its angle and its height along the axis. */
  public double[] polar(double[] other) {
    Frame frame = Frame.across(direction);
    double[] offset = Arrays.copyOf(Vectors.minus(other, point), 3);
    double[] flat = frame.flat(offset);
    return new double[] {Vectors.norm(flat), Math.atan2(flat[1], flat[0]), frame.height(offset)};
  }

  /** The inverse of {@link #polar}. */
  public double[] cartesian(double radius, double angle, double height) {
    return Vectors.plus(
        point,
        1,
        Frame.across(direction)
            .lifted(new double[] {radius * Math.cos(angle), radius * Math.sin(angle)}, height));
  }

  /** By so many sectors, towards larger angles. */
  public Isometry turn(int sectors) {
    double angle = sectors * pitch();
    double[] up = Frame.across(direction).direction();
    return Isometry.about(
        point,
        (row, column) ->
            (row.equals(column) ? Math.cos(angle) : 0)
                + (1 - Math.cos(angle)) * up[row] * up[column]
                + Math.sin(angle) * Vectors.cross(up, Vectors.axis(3, column))[row]);
  }
}
