package org.entasis.solver;

import java.util.List;

/**
 * Where a support holds the surface along directions that are not the axes, or that turn from place
 * to place.
 */
public interface Directions {
  /**
   * Those that are held at a point on or near the support: of unit length, and at right angles.
   * Several threads may ask.
   */
  List<double[]> at(double[] point);
}
