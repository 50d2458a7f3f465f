package org.entasis.subdivision.catmullclark.internal;

import java.util.Arrays;
import org.entasis.subdivision.Topology;

/**
 * The Catmull-Clark mask of a vertex point.
 *
 * @param neighbours the weight of each adjacent vertex
 * @param face the weight of each adjacent face's centroid
 */
record VertexMask(double self, double[] neighbours, double face) {
  /** Blends the parent's and child's masks where a fractional sharpness decays to zero. */
  static VertexMask of(double corner, double[] edges) {
    double[] decayed = new double[edges.length];
    double vanishingSharpness = corner > 0 && Topology.childSharpness(corner) == 0 ? corner : 0;
    int vanishingCount = vanishingSharpness > 0 ? 1 : 0;
    for (int i = 0; i < edges.length; i++) {
      decayed[i] = Topology.childSharpness(edges[i]);
      if (edges[i] > 0 && decayed[i] == 0) {
        vanishingSharpness += edges[i];
        vanishingCount++;
      }
    }
    VertexMask before = unblended(corner, edges);
    if (vanishingCount == 0) {
      return before;
    }
    VertexMask after = unblended(Topology.childSharpness(corner), decayed);
    double share = vanishingSharpness / vanishingCount;
    Arrays.setAll(decayed, i -> share * before.neighbours[i] + (1 - share) * after.neighbours[i]);
    return new VertexMask(
        share * before.self + (1 - share) * after.self,
        decayed,
        share * before.face + (1 - share) * after.face);
  }

  static int sharpCount(double[] edges) {
    int sharp = 0;
    for (double sharpness : edges) {
      sharp += sharpness > 0 ? 1 : 0;
    }
    return sharp;
  }

  private static VertexMask unblended(double corner, double[] edges) {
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
