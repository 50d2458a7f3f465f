package org.entasis.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.entasis.geometry.graph.Graph;

/**
 * Which facet of a closed surface lies across each of its {@link Ridges}.
 *
 * @hidden
 */
public final class FacetAdjacency implements Graph {
  private final int dimension;
  private final int[] neighbours;

  /** A test on two neighbouring facets. */
  public interface Link {
    boolean joins(int facet, int neighbour);
  }

  FacetAdjacency(Surface surface) {
    Ridges ridges = surface.ridges();
    dimension = surface.dimension();
    neighbours = new int[surface.facets().length];
    Arrays.fill(neighbours, -1);
    // Each ridge waits in a linked list at its lowest vertex until its twin turns up.
    int[] waiting = new int[surface.pointCount()];
    int[] next = new int[neighbours.length];
    Arrays.fill(waiting, -1);
    for (int ridge = 0; ridge < neighbours.length; ridge++) {
      int lowest = Math.min(ridges.start(ridge), ridges.end(ridge));
      int previous = -1;
      int other = waiting[lowest];
      while (other >= 0 && !areTwins(ridges, ridge, other)) {
        previous = other;
        other = next[other];
      }
      if (other < 0) {
        next[ridge] = waiting[lowest];
        waiting[lowest] = ridge;
        continue;
      }
      neighbours[ridge] = other / dimension;
      neighbours[other] = ridge / dimension;
      if (previous < 0) {
        waiting[lowest] = next[other];
      } else {
        next[previous] = next[other];
      }
    }
    for (int ridge = 0; ridge < neighbours.length; ridge++) {
      if (neighbours[ridge] < 0) {
        throw new GeometryException("is not closed", surface.point(ridges.start(ridge)));
      }
    }
  }

  private boolean areTwins(Ridges ridges, int first, int second) {
    return dimension == 2
        ? first % 2 != second % 2
        : ridges.start(first) == ridges.end(second) && ridges.end(first) == ridges.start(second);
  }

  /** The facet across the ridge that is opposite a corner. */
  public int neighbour(int facet, int corner) {
    return neighbours[facet * dimension + corner];
  }

  @Override
  public void forNeighbours(int facet, IntConsumer visitor) {
    for (int corner = 0; corner < dimension; corner++) {
      visitor.accept(neighbour(facet, corner));
    }
  }

  /** The graph that has only the links which pass a test. */
  public Graph where(Link link) {
    return (facet, visitor) ->
        forNeighbours(
            facet,
            other -> {
              if (link.joins(facet, other)) {
                visitor.accept(other);
              }
            });
  }
}
