package org.entasis.analysis.shapeintegral;

import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The derivative of a faceted surface's area. Where two facets meet and turn by the angle θ, moving
 * one outward by v adds v·tan(θ/2) of area per unit length of the edge. Summed over the edges, that
 * is the discrete form of δ(dΓ) = κ v dΓ, with κ the sum of the principal curvatures.
 */
final class AreaDerivative {
  /** The least 1 + cos θ. It keeps the gain finite at a knife edge. */
  private static final double KNIFE_EDGE = 1e-9;

  private AreaDerivative() {}

  /** Along one whole edge of a facet, for v = 1. In 2D an edge is an end of the facet. */
  static double at(Surface surface, int facet, int ridge) {
    int d = surface.dimension();
    double[] along = Vectors.minus(end(surface, facet, ridge), start(surface, facet, ridge));
    double[] normal = surface.normal(facet);
    double[] next = surface.normal(surface.adjacency().neighbour(facet, ridge));
    double sine =
        d == 2
            ? (normal[0] * next[1] - normal[1] * next[0]) * (ridge == 0 ? 1 : -1)
            : Vectors.dot(Vectors.cross(normal, next), along);
    return sine / Math.max(KNIFE_EDGE, 1 + Vectors.dot(normal, next));
  }

  /**
   * Takes a point of an edge by its weights at the facet's corners, and the gain that it stands
   * for.
   */
  interface Sink {
    void accept(double[] weights, double gain);
  }

  /** Visits Gauss points on each edge of a facet. */
  static void integrate(Surface surface, int facet, Sink sink) {
    int d = surface.dimension();
    GaussRule rule = GaussRule.of(d == 2 ? 1 : 3);
    for (int ridge = 0; ridge < d; ridge++) {
      double gain = at(surface, facet, ridge);
      for (int q = 0; q < rule.size(); q++) {
        double[] weights = new double[d];
        weights[(ridge + 1) % d] += rule.points()[q];
        weights[(ridge + d - 1) % d] += 1 - rule.points()[q];
        sink.accept(weights, gain * rule.weights()[q]);
      }
    }
  }

  static double[] start(Surface surface, int facet, int ridge) {
    return surface.corner(facet, (ridge + 1) % surface.dimension());
  }

  static double[] end(Surface surface, int facet, int ridge) {
    return surface.corner(facet, (ridge + surface.dimension() - 1) % surface.dimension());
  }
}
