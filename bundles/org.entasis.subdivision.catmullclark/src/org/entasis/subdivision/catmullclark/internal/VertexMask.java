package org.entasis.subdivision.catmullclark.internal;

import java.util.Arrays;
import org.entasis.subdivision.Topology;

/**
 * The weights that give an old vertex its new place.
 *
 * @param neighbours the weight of the far end of each of its edges
 * @param face the weight of each face's centroid
 */
record VertexMask(double self, double[] neighbours, double face) {
  /** Where sharpness runs out at this level, the rules before and after are blended. */
  static VertexMask of(double corner, double[] edges) {
    double[] worn = new double[edges.length];
    double fading = corner > 0 && Topology.worn(corner) == 0 ? corner : 0;
    int faded = fading > 0 ? 1 : 0;
    for (int i = 0; i < edges.length; i++) {
      worn[i] = Topology.worn(edges[i]);
      if (edges[i] > 0 && worn[i] == 0) {
        fading += edges[i];
        faded++;
      }
    }
    VertexMask before = pure(corner, edges);
    if (faded == 0) {
      return before;
    }
    VertexMask after = pure(Topology.worn(corner), worn);
    double share = fading / faded;
    Arrays.setAll(worn, i -> share * before.neighbours[i] + (1 - share) * after.neighbours[i]);
    return new VertexMask(
        share * before.self + (1 - share) * after.self,
        worn,
        share * before.face + (1 - share) * after.face);
  }

  static int sharpCount(double[] edges) {
    int sharp = 0;
    for (double sharpness : edges) {
      sharp += sharpness > 0 ? 1 : 0;
    }
    return sharp;
  }

  private static VertexMask pure(double corner, double[] edges) {
    int sharp = sharpCount(edges);
    double valence = edges.length;
    double[] weights = new double[edges.length];
    if (corner > 0 || sharp > 2 || valence == 0) {
      return new VertexMask(1, weights, 0);
    }
    Arrays.setAll(weights, i -> sharp < 2 ? 1 / (valence * valence) : edges[i] > 0 ? 0.125 : 0);
    return sharp == 2
        ? new VertexMask(0.75, weights, 0)
        : new VertexMask(1 - 2 / valence, weights, weights[0]);
  }
}
