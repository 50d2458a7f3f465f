package org.entasis.cage.facets;

/** The surface that some triangles stand for. One thread uses it. */
public interface TrueSurface {
  /** The point of it that a vertex of the triangles stands for. */
  double[] corner(int facet, int corner);

  /**
   * Its point halfway between two that lie over one facet. On a facet's edge, both facets give the
   * same point.
   */
  double[] middle(int facet, Spot from, Spot to);

  /**
   * A point of the true surface.
   *
   * @param weights its barycentric coordinates in the facet that it lies over
   */
  record Spot(double[] point, double[] weights) {
    /** The corner that is opposite the facet's edge on which both spots lie, or -1. */
    int sharedEdge(Spot other) {
      for (int c = 0; c < 3; c++) {
        if (weights[c] == 0 && other.weights[c] == 0) {
          return c;
        }
      }
      return -1;
    }
  }
}
