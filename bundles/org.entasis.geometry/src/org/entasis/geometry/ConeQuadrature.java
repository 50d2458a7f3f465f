package org.entasis.geometry;

/**
 * Volume quadrature for the region that a closed surface encloses. The region is the signed sum of
 * the simplices between one apex and each facet.
 *
 * @hidden
 */
public final class ConeQuadrature {
  private ConeQuadrature() {}

  /**
   * Visits points and weights that are exact for quadratics. Some points may be outside, with
   * weights that cancel.
   */
  public static void integrate(Surface surface, Fragment.PointSink sink) {
    int d = surface.dimension();
    double[] apex = surface.bounds().centre();
    // The rule of Hammer and Stroud: each point is this far from the centroid towards one corner.
    double pull = 1 / Math.sqrt(d + 2);
    for (int f = 0; f < surface.facetCount(); f++) {
      double[] arm = Vectors.minus(surface.centroid(f), apex);
      double weight = Vectors.dot(arm, surface.areaNormal(f)) / (d * (d + 1));
      double[] centroid = Vectors.plus(apex, d / (d + 1.0), arm);
      for (int c = 0; c <= d; c++) {
        sink.accept(Vectors.lerp(centroid, c < d ? surface.corner(f, c) : apex, pull), weight);
      }
    }
  }
}
