package org.entasis.workflow.interactive;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.entasis.analysis.region.FacePartition;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;

/**
 * A surface with its display mesh and its feature edges. It may be empty.
 *
 * @param edges the end points of the segments between a solid's faces, with three coordinates each
 */
public record DisplaySurface(Surface surface, Box bounds, DisplayMesh mesh, double[] edges) {
  /** Without feature edges, which is quicker, for a shape that is shown only briefly. */
  public static DisplaySurface of(Surface surface) {
    return new DisplaySurface(surface, boundsOf(surface), DisplayMesh.of(surface), new double[0]);
  }

  static DisplaySurface of(Surface surface, FacePartition faces) {
    DoubleStream.Builder edges = DoubleStream.builder();
    FacetAdjacency adjacency = surface.adjacency();
    for (int i = 0; i < surface.facets().length && surface.dimension() == 3; i++) {
      int other = adjacency.neighbour(i / 3, i % 3);
      if (other > i / 3 && faces.of(other) != faces.of(i / 3)) {
        Arrays.stream(surface.corner(i / 3, (i + 1) % 3)).forEach(edges::add);
        Arrays.stream(surface.corner(i / 3, (i + 2) % 3)).forEach(edges::add);
      }
    }
    return new DisplaySurface(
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
