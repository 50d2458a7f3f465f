package org.entasis.geometry.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a count, with path halving. */
public final class UnionFind {
  private final int[] parents;

  public UnionFind(int count) {
    parents = IntStream.range(0, count).toArray();
  }

  /** The representative of a member's set. */
  public int find(int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** Merges two members' sets. The representative of the second stands for the union. */
  public void union(int member, int into) {
    parents[find(member)] = find(into);
  }

  /** The members of each set in rising order. The sets are ordered by their first members. */
  public List<int[]> sets() {
    Map<Integer, IntStream.Builder> sets = new LinkedHashMap<>();
    for (int member = 0; member < parents.length; member++) {
      sets.computeIfAbsent(find(member), root -> IntStream.builder()).add(member);
    }
    return sets.values().stream().map(set -> set.build().toArray()).toList();
  }
}
