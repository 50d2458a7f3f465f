package org.entasis.solver;

import java.util.List;

/**
 * The constrained directions of a support that does not act along the global axes, such as a roller
 * on a slope or a pin.
 */
public interface Directions {
  /** The orthonormal constrained directions at or near the support. Must be thread-safe. */
  List<double[]> at(double[] point);
}
