package org.entasis.geometry;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The ridges of a surface, where two facets meet: edges in 3D, and vertices in 2D. Ridge {@code
 * dimension * f + c} is the one of facet f that lies opposite its corner c.
 */
public record Ridges(Surface surface) {
  /** The point at which a ridge starts, as its facet is wound. */
  public int start(int ridge) {
    return vertex(ridge, 1);
  }

  /** The point at which a ridge ends. In 2D that is its start. */
  public int end(int ridge) {
    return vertex(ridge, surface.dimension() - 1);
  }

  private int vertex(int ridge, int step) {
    int d = surface.dimension();
    return surface.vertex(ridge / d, (ridge % d + step) % d);
  }

  /** In 2D, the vertices of each closed loop in order. */
  public List<int[]> loops() {
    FacetAdjacency adjacency = surface.adjacency();
    return surface.shells().stream()
        .map(
            shell ->
                IntStream.iterate(shell[0], f -> adjacency.neighbour(f, 0))
                    .limit(shell.length)
                    .map(f -> surface.vertex(f, 0))
                    .toArray())
        .toList();
  }
}
