package org.entasis.analysis.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Finds walls that are thinner than a cell. */
public final class ResolutionCheck {
  /** About how many facets are measured. */
  private static final int PROBES = 4000;

  /** The cosine below which the far face is the other side of a wall. */
  private static final double OPPOSITE = -0.9;

  /** A smaller fraction of the surface is only the feather edge where two faces graze. */
  private static final double MIN_FRACTION = 0.01;

  private ResolutionCheck() {}

  /**
   * A typical place in such a wall, with the wall's thickness as its distance. Null if there is
   * none.
   */
  public static FacetTree.@Nullable Hit thinWall(Surface surface, Grid grid) {
    FacetTree tree = surface.tree();
    double probed = 0;
    double thin = 0;

    List<FacetTree.Hit> hits = new ArrayList<>();
    for (int f = 0; f < surface.facetCount(); f += 1 + surface.facetCount() / PROBES) {
      double[] normal = surface.normal(f);
      double[] centroid = surface.centroid(f);
      double width =
          IntStream.range(0, normal.length)
              .mapToDouble(a -> normal[a] * normal[a] * grid.width(a, grid.cellAt(a, centroid[a])))
              .sum();
      FacetTree.Hit hit =
          tree.firstHit(
              centroid,
              Vectors.times(-1, normal),
              0.99 * width,
              other -> Vectors.dot(surface.normal(other), normal) < OPPOSITE);
      probed += surface.measure(f);
      if (hit != null) {
        hits.add(hit);
        thin += surface.measure(f);
      }
    }
    hits.sort(Comparator.comparingDouble(FacetTree.Hit::distance));
    return thin < MIN_FRACTION * probed ? null : hits.get(hits.size() / 2);
  }
}
