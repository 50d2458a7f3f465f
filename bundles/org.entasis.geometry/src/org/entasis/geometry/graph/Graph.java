package org.entasis.geometry.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** A graph that is given by each node's neighbours, with breadth-first search. */
public interface Graph {
  void forNeighbours(int node, IntConsumer visitor);

  /**
   * The nodes that can be reached from a start, in breadth-first order.
   *
   * @param unvisited the nodes that the search may enter. Those that it finds are cleared.
   */
  default int[] reachable(int start, BitSet unvisited) {
    class Queue implements IntConsumer {
      int[] nodes = {start};
      int size = 1;

      @Override
      public void accept(int node) {
        if (unvisited.get(node)) {
          unvisited.clear(node);
          nodes = size < nodes.length ? nodes : Arrays.copyOf(nodes, 2 * size);
          nodes[size++] = node;
        }
      }
    }
    Queue queue = new Queue();
    unvisited.clear(start);
    for (int next = 0; next < queue.size; next++) {
      forNeighbours(queue.nodes[next], queue);
    }
    return Arrays.copyOf(queue.nodes, queue.size);
  }

  /** The connected components of the subgraph on some nodes, ordered by their lowest nodes. */
  default List<int[]> components(BitSet nodes) {
    List<int[]> components = new ArrayList<>();
    BitSet unvisited = (BitSet) nodes.clone();
    for (int seed = unvisited.nextSetBit(0); seed >= 0; seed = unvisited.nextSetBit(seed)) {
      components.add(reachable(seed, unvisited));
    }
    return components;
  }

  /** The nodes from 0 up to a count. */
  static BitSet all(int count) {
    BitSet nodes = new BitSet(count);
    nodes.set(0, count);
    return nodes;
  }
}
