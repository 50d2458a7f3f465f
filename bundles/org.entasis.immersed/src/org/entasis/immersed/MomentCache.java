package org.entasis.immersed;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.entasis.geometry.Vectors;

/**
 * Remembers the moments of the fragments in a cell, by the fragments' own coordinates. A cell whose
 * surface has not changed since the last discretisation is then not integrated again, and neither
 * is one that is congruent to another, as along an extrusion.
 */
final class MomentCache {
  private Map<Long, double[]> earlier = Map.of();
  private Map<Long, double[]> current = new ConcurrentHashMap<>();

  /** Forgets what the last discretisation did not use. */
  void age() {
    earlier = current;
    current = new ConcurrentHashMap<>();
  }

  /** The moments of the flux along x, laid out as by {@link LagrangeMoments#take}. Read-only. */
  double[] fluxMoments(List<CellFacet> facets, CellGaussPoints points, LagrangeMoments sums) {
    Long key = fingerprint(facets, points.size());
    double[] moments = current.get(key);
    if (moments == null) {
      moments = earlier.get(key);
      moments = moments != null ? moments : integrated(facets, points, sums);
      current.put(key, moments);
    }
    return moments;
  }

  private static double[] integrated(
      List<CellFacet> facets, CellGaussPoints points, LagrangeMoments sums) {
    for (CellFacet facet : facets) {
      double facing = facet.normal()[0];
      if (facet.section() != null) {
        // A complete cross-section is the only fragment in its cell.
        return Vectors.times(facing, facet.moments(points, true));
      }
      if (facing != 0) {
        sums.add(facet.fragment(), facing);
      }
    }
    return sums.take();
  }

  /** A 64-bit hash. Two of a million cells share one by chance once in 10⁷ runs. */
  private static long fingerprint(List<CellFacet> facets, long seed) {
    long hash = seed;
    for (CellFacet facet : facets) {
      for (double coordinate : facet.outline().corners()) {
        hash = mixed(hash ^ Double.doubleToRawLongBits(coordinate));
      }
      hash = mixed(hash + (facet.section() == null ? 1 : 2));
    }
    return hash;
  }

  private static long mixed(long bits) {
    long spread = (bits ^ bits >>> 32) * 0x9E3779B97F4A7C15L;
    spread = (spread ^ spread >>> 29) * 0xBF58476D1CE4E5B9L;
    return spread ^ spread >>> 32;
  }
}
