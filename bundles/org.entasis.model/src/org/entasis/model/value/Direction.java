package org.entasis.model.value;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/**
 * A direction, given as a signed axis or as a vector.
 *
 * @param axis such as z or -x, or empty if the direction was given as a vector
 * @param vector for an axis, the unit vector without its trailing zeros
 */
public record Direction(String axis, Point vector) {
  public double[] unit(int dimension) {
    return Vectors.unit(Arrays.copyOf(vector.toArray(), dimension));
  }
}
