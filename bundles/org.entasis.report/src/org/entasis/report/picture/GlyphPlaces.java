package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Where to draw the arrows and marks of a load or a support. */
public final class GlyphPlaces {
  private GlyphPlaces() {}

  /** The points of a patch that are nearest to an even lattice, none too near another. */
  public static List<FacetTree.Hit> on(Surface patch, double spacing) {
    FacetTree tree = new FacetTree(patch);
    Box bounds = patch.bounds();
    Grid lattice =
        new Grid(
            IntStream.range(0, bounds.dimension())
                .mapToObj(
                    a -> {
                      int count = (int) Math.max(1, Math.round(bounds.extent(a) / spacing));
                      return IntStream.range(0, count)
                          .mapToDouble(i -> bounds.min()[a] + (i + 0.5) / count * bounds.extent(a))
                          .toArray();
                    })
                .toArray(double[][]::new));
    List<FacetTree.Hit> placed = new ArrayList<>();
    for (int node = 0; node < lattice.nodeCount(); node++) {
      FacetTree.Hit hit = tree.nearest(lattice.node(node));
      if (placed.stream()
          .allMatch(other -> Vectors.distance(other.point(), hit.point()) > 0.6 * spacing)) {
        placed.add(hit);
      }
    }
    return placed;
  }
}
