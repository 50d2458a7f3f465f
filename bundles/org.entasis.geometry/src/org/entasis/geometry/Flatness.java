package org.entasis.geometry;

/**
 * Thresholds on the length of a patch's area-weighted mean normal. That is 1 for a plane, 0.64 for
 * half a cylinder, and 0 for a closed surface.
 *
 * @hidden
 */
public final class Flatness {
  /**
   * A patch with a longer mean normal is a plane. Its facets are then within about a degree of it.
   */
  public static final double PLANAR = 0.9999;

  /** A patch with a shorter mean normal wraps about half way round, or further. */
  public static final double HALF_ROUND = 0.7;

  private Flatness() {}
}
