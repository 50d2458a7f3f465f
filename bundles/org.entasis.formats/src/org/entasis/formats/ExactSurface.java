package org.entasis.formats;

import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;

/**
 * A surface that points can be projected onto, from any thread.
 *
 * @hidden
 */
public interface ExactSurface {
  /** A point of the surface, and the unit normal there. */
  record Foot(double[] point, double[] normal) {}

  /** The nearest point to one that is close to the surface. */
  Foot foot(double[] point);

  /** Whether it is known to lie in one plane. */
  default boolean isFlat() {
    return false;
  }

  /** Its image under a similarity, which is given with its inverse. */
  default ExactSurface mapped(UnaryOperator<double[]> map, UnaryOperator<double[]> inverse) {
    ExactSurface original = this;
    return new ExactSurface() {
      @Override
      public Foot foot(double[] point) {
        Foot foot = original.foot(inverse.apply(point));
        double[] image = map.apply(foot.point);
        return new Foot(
            image, Vectors.direction(image, map.apply(Vectors.plus(foot.point, 1, foot.normal))));
      }

      @Override
      public boolean isFlat() {
        return original.isFlat();
      }
    };
  }
}
