package org.entasis.model.value;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/**
 * A way through space.
 *
 * @param axis such as z or -x, or empty if the direction was given as a vector
 * @param vector an axis has only as many numbers as it needs
 */
public record Direction(String axis, Point vector) {
  public double[] unit(int dimension) {
    return Vectors.unit(Arrays.copyOf(vector.toArray(), dimension));
  }
}
