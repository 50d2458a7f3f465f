package org.entasis.criterion;

import java.util.List;

/**
 * A scalar field on the surface, such as von Mises stress: its maximum as results report it, and
 * quadrature samples from which to build a p-norm.
 */
public interface PeakField {
  /** Surface where the field is below this fraction of its peak may have no samples. */
  double IDLE_SHARE = 0.5;

  /**
   * A quadrature point of the surface.
   *
   * @param weight the area that it stands for
   * @param value the field there, times {@link #fade}
   */
  record Sample(double[] point, double weight, double value) {}

  /** The largest value that counts. */
  double largest();

  List<Sample> samples();

  /**
   * How much a point counts, from 1 down to 0 where the exact field is unbounded. Any thread may
   * ask.
   */
  double fade(double[] point);
}
