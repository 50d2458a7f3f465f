package org.entasis.cage.facets;

/** Says which curved facets are to be split. */
public interface Sizing {
  /** A facet across which the surface turns by less is as good as flat, and is never split. */
  double FLAT_TURN = Math.toRadians(0.2);

  /**
   * @param parent the given facet that this one lies in
   * @param width in the direction in which the surface bends most
   * @param curvature in that direction. It is infinite where it is not known yet.
   */
  boolean isTooWide(int parent, double[][] corners, double width, double curvature);

  /** Once so many facets have been added, no more are split for their width. */
  int budget();
}
