package org.entasis.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A fill-reducing elimination order, by geometric nested dissection along grid planes. A node's
 * rank is its position in that order. The separator tree is listed in postorder.
 */
final class NestedDissection {

  /** Fewer nodes than this are eliminated as one dense block. */
  private static final int LEAF_SIZE = 24;

  private final int[][] positions;

  /** For each axis and node, the largest grid index of any node that shares an element with it. */
  private final int[][] furthestCoupled;

  private final List<Separator> separators = new ArrayList<>();
  private final int[] ranks;
  private final int[] order;
  private int ranked;

  /** The nodes with ranks in a range, which are eliminated after those of the children. */
  record Separator(int from, int to, int[] children, int height) {}

  NestedDissection(int[] nodes, IntFunction<int[]> position, List<int[]> elements) {
    int nodeCount = Arrays.stream(nodes).max().orElse(0) + 1;
    positions = new int[3][nodeCount];
    furthestCoupled = new int[3][nodeCount];
    ranks = new int[nodeCount];
    order = new int[nodes.length];
    for (int node : nodes) {
      int[] at = position.apply(node);
      for (int a = 0; a < 3; a++) {
        positions[a][node] = at[a];
      }
    }
    for (int[] element : elements) {
      for (int a = 0; a < 3; a++) {
        int furthest = 0;
        for (int node : element) {
          furthest = Math.max(furthest, positions[a][node]);
        }
        for (int node : element) {
          furthestCoupled[a][node] = Math.max(furthestCoupled[a][node], furthest);
        }
      }
    }
    split(nodes);
  }

  List<Separator> separators() {
    return separators;
  }

  int size() {
    return order.length;
  }

  int rank(int node) {
    return ranks[node];
  }

  int node(int rank) {
    return order[rank];
  }

  private int split(int[] nodes) {
    int[][] best = {{}, {}, nodes};
    for (int a = 0; a < 3 && nodes.length > LEAF_SIZE; a++) {
      int[] position = positions[a];
      int[] reach = furthestCoupled[a];
      int cut =
          (int)
              Math.round(
                  Arrays.stream(nodes)
                      .mapToDouble(node -> (position[node] + reach[node] + 1) / 2.0)
                      .average()
                      .orElse(0));
      int[][] sides = {
        Arrays.stream(nodes).filter(node -> reach[node] < cut).toArray(),
        Arrays.stream(nodes).filter(node -> position[node] >= cut).toArray(),
        Arrays.stream(nodes).filter(node -> position[node] < cut && reach[node] >= cut).toArray()
      };
      if (sides[0].length > 0 && sides[1].length > 0 && sides[2].length < best[2].length) {
        best = sides;
      }
    }
    int[] children = best[0].length == 0 ? new int[0] : new int[] {split(best[0]), split(best[1])};
    int from = ranked;
    for (int node : best[2]) {
      ranks[node] = ranked;
      order[ranked++] = node;
    }
    separators.add(
        new Separator(
            from,
            ranked,
            children,
            Arrays.stream(children)
                .map(child -> separators.get(child).height() + 1)
                .max()
                .orElse(0)));
    return separators.size() - 1;
  }
}
