package org.entasis.analysis.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Finds walls and gaps that the grid is too coarse to see. */
public final class ResolutionCheck {
  private static final int PROBES = 4000;

  private ResolutionCheck() {}

  public static List<String> warnings(Surface surface, Grid grid, int degree) {
    FacetTree tree = new FacetTree(surface);
    List<String> warnings = new ArrayList<>();
    FacetTree.Hit wall = typicalNarrow(tree, grid, -1, 1);
    FacetTree.Hit gap = typicalNarrow(tree, grid, 1, degree);
    if (wall != null) {
      warnings.add(
          "The wall near "
              + Vectors.describe(wall.point())
              + " is thinner than a cell, so its stresses are rough. A cell of "
              + Vectors.describe(wall.distance() / 2, 2)
              + " would resolve it.");
    }
    if (gap != null) {
      warnings.add(
          "The gap near "
              + Vectors.describe(gap.point())
              + " is so narrow that the grid joins its sides, which stiffens the part. A cell of "
              + Vectors.describe(gap.distance() / (degree + 1), 2)
              + " would resolve it.");
    }
    return warnings;
  }

  /**
   * Of the places where opposite faces are closer than some cells, the one at the lower quartile.
   */
  private static FacetTree.@Nullable Hit typicalNarrow(
      FacetTree tree, Grid grid, int side, double cells) {
    Surface surface = tree.surface();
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
              Vectors.times(side, normal),
              0.99 * cells * width,
              other -> Vectors.dot(surface.normal(other), normal) < -0.9);
      if (hit != null) {
        hits.add(hit);
      }
    }
    hits.sort(Comparator.comparingDouble(FacetTree.Hit::distance));
    return hits.isEmpty() ? null : hits.get(hits.size() / 4);
  }
}
