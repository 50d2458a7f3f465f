package org.entasis.solver;

import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Vectors;

/**
 * An infinitesimal rigid-body motion, u(x) = shift + turn × (x − centre). All three vectors have
 * three entries.
 *
 * @param shift the translation
 * @param turn the rotation vector
 */
public record RigidMotion(double[] centre, double[] shift, double[] turn) {
  /** The displacement of a point with two or three coordinates. */
  public double[] at(double[] point) {
    double[] arm = Vectors.minus(Arrays.copyOf(point, 3), centre);
    return Arrays.copyOf(Vectors.plus(shift, 1, Vectors.cross(turn, arm)), point.length);
  }

  /** Laid out like {@link Deformation#gradient}. */
  public double[] gradient(int dimension) {
    return dimension == 2
        ? new double[] {0, -turn[2], turn[2], 0}
        : new double[] {0, -turn[2], turn[1], turn[2], 0, -turn[0], -turn[1], turn[0], 0};
  }

  /** Words for a message, such as "slide along x". */
  public String describe(int dimension) {
    double squared = Vectors.dot(turn, turn);
    if (squared == 0) {
      return "slide along " + direction(shift);
    }
    double[] pivot = Vectors.plus(centre, 1 / squared, Vectors.cross(turn, shift));
    Arrays.setAll(pivot, a -> Math.abs(pivot[a]) < 1e-9 / Math.sqrt(squared) ? 0 : pivot[a]);
    String place = Vectors.describe(Arrays.copyOf(pivot, dimension));
    return dimension == 2
        ? "turn about " + place
        : "turn about the line along " + direction(turn) + " through " + place;
  }

  private static String direction(double[] vector) {
    double[] unit = Vectors.unit(vector);
    for (int a = 0; a < 3; a++) {
      if (Math.abs(unit[a]) > 1 - 1e-9) {
        return "xyz".substring(a, a + 1);
      }
    }
    return Vectors.describe(unit);
  }

  /** A linear combination of motions that have the same centre. */
  public static RigidMotion blend(List<RigidMotion> motions, double[] weights) {
    double[] shift = new double[3];
    double[] turn = new double[3];
    for (int i = 0; i < weights.length; i++) {
      Vectors.addAt(shift, 0, weights[i], motions.get(i).shift());
      Vectors.addAt(turn, 0, weights[i], motions.get(i).turn());
    }
    return new RigidMotion(motions.get(0).centre(), shift, turn);
  }
}
