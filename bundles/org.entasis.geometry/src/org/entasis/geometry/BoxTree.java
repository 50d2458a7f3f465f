package org.entasis.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A bounding volume hierarchy of axis-aligned boxes over a surface's facets. It is a balanced
 * binary tree in an array: node n has the children 2n and 2n + 1.
 */
final class BoxTree {
  private static final int LEAF_SIZE = 4;

  private final int dimension;
  private final int[] order;
  private final double[] facetBoxes;
  private final double[] nodeBoxes;

  /** Rates a box, whose lower and then upper corner start at an offset. Lower rates come first. */
  interface Rating {
    /** Returns infinity for a box that need not be visited. */
    double of(double[] boxes, int offset);
  }

  BoxTree(Surface surface) {
    dimension = surface.dimension();
    int count = surface.facetCount();
    order = IntStream.range(0, count).toArray();
    facetBoxes = new double[2 * dimension * count];
    for (int f = 0; f < count; f++) {
      Fragment facet = Fragment.of(surface, f);
      for (int a = 0; a < dimension; a++) {
        facetBoxes[2 * dimension * f + a] = facet.min(a);
        facetBoxes[2 * dimension * f + dimension + a] = facet.max(a);
      }
    }
    nodeBoxes = new double[2 * dimension * 4 * Integer.highestOneBit(count / LEAF_SIZE + 1)];
    build(1, 0, count, new long[count]);
  }

  private void build(int node, int from, int to, long[] keys) {
    int at = 2 * dimension * node;
    int widest = 0;
    for (int a = 0; a < dimension; a++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        min = Math.min(min, facetBoxes[2 * dimension * order[i] + a]);
        max = Math.max(max, facetBoxes[2 * dimension * order[i] + dimension + a]);
      }
      nodeBoxes[at + a] = min;
      nodeBoxes[at + dimension + a] = max;
      widest = max - min > extent(at, widest) ? a : widest;
    }
    if (to - from <= LEAF_SIZE) {
      return;
    }
    for (int i = from; i < to; i++) {
      int box = 2 * dimension * order[i] + widest;
      double middle = (facetBoxes[box] + facetBoxes[box + dimension]) / 2 - nodeBoxes[at + widest];
      keys[i] = (long) (middle / extent(at, widest) * (1 << 30)) << 32 | order[i];
    }
    Arrays.sort(keys, from, to);
    for (int i = from; i < to; i++) {
      order[i] = (int) keys[i];
    }
    build(2 * node, from, (from + to) / 2, keys);
    build(2 * node + 1, (from + to) / 2, to, keys);
  }

  private double extent(int at, int axis) {
    return nodeBoxes[at + dimension + axis] - nodeBoxes[at + axis];
  }

  /** Visits the facets whose boxes have a finite rating. The rating may tighten on the way. */
  void search(Rating rating, IntConsumer visitor) {
    if (order.length > 0) {
      search(1, 0, order.length, rating, visitor);
    }
  }

  private void search(int node, int from, int to, Rating rating, IntConsumer visitor) {
    int size = 2 * dimension;
    if (to - from <= LEAF_SIZE) {
      for (int i = from; i < to; i++) {
        if (rating.of(facetBoxes, size * order[i]) < Double.POSITIVE_INFINITY) {
          visitor.accept(order[i]);
        }
      }
      return;
    }
    int middle = (from + to) / 2;
    double left = rating.of(nodeBoxes, size * 2 * node);
    double right = rating.of(nodeBoxes, size * (2 * node + 1));
    if (right < left) {
      search(2 * node + 1, middle, to, rating, visitor);
    }
    if (left < Double.POSITIVE_INFINITY) {
      search(2 * node, from, middle, rating, visitor);
    }
    if (right >= left && right < Double.POSITIVE_INFINITY) {
      search(2 * node + 1, middle, to, rating, visitor);
    }
  }
}
