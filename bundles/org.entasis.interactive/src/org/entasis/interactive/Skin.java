package org.entasis.interactive;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.entasis.analysis.region.FacePartition;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;

/**
 * A closed surface, ready to draw. It may be empty.
 *
 * @param edges the two ends of each line between a solid's faces, with three numbers for each
 */
public record Skin(Surface surface, Box bounds, DisplayMesh mesh, double[] edges) {
  /** One that is only passing by, and has no edges. */
  public static Skin of(Surface surface) {
    return new Skin(surface, boundsOf(surface), DisplayMesh.of(surface), new double[0]);
  }

  static Skin of(Surface surface, FacePartition faces) {
    DoubleStream.Builder edges = DoubleStream.builder();
    FacetAdjacency adjacency = surface.adjacency();
    for (int i = 0; i < surface.facets().length && surface.dimension() == 3; i++) {
      int other = adjacency.neighbour(i / 3, i % 3);
      if (other > i / 3 && faces.of(other) != faces.of(i / 3)) {
        Arrays.stream(surface.corner(i / 3, (i + 1) % 3)).forEach(edges::add);
        Arrays.stream(surface.corner(i / 3, (i + 2) % 3)).forEach(edges::add);
      }
    }
    return new Skin(
        surface,
        boundsOf(surface),
        DisplayMesh.of(surface, null, faces::of),
        edges.build().toArray());
  }

  private static Box boundsOf(Surface surface) {
    return surface.facetCount() > 0
        ? surface.bounds()
        : new Box(new double[surface.dimension()], new double[surface.dimension()]);
  }

  public boolean isEmpty() {
    return surface.facetCount() == 0;
  }
}
