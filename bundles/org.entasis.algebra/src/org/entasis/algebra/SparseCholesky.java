package org.entasis.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Workers;

/** Multifrontal Cholesky factorisation of a sum of element matrices whose nodes lie on a grid. */
public final class SparseCholesky {
  private final int dimension;
  private final NestedDissection dissection;
  private final FrontalMatrix[] fronts;
  private final int size;

  /**
   * @param dimension the number of unknowns at each node
   * @param position gives a node's three grid indices, which guide the elimination order
   */
  public SparseCholesky(
      List<ElementMatrix> elements,
      int[] nodes,
      int dimension,
      IntFunction<int[]> position,
      Workers workers) {
    this.dimension = dimension;
    size = nodes.length;
    dissection =
        new NestedDissection(nodes, position, elements.stream().map(ElementMatrix::nodes).toList());
    List<NestedDissection.Separator> parts = dissection.parts();
    fronts = new FrontalMatrix[parts.size()];
    // An element enters where the first of its nodes is eliminated.
    Map<Integer, List<ElementMatrix>> byRank =
        elements.stream()
            .collect(
                Collectors.groupingBy(
                    element -> Arrays.stream(ranks(element)).min().orElseThrow()));
    for (int height = 0; height <= parts.get(parts.size() - 1).height(); height++) {
      int wanted = height;
      int[] ready =
          IntStream.range(0, parts.size()).filter(p -> parts.get(p).height() == wanted).toArray();
      workers.forEach(
          ready.length, i -> fronts[ready[i]] = factor(parts.get(ready[i]), byRank, workers));
    }
  }

  private int[] ranks(ElementMatrix element) {
    int[] ranks = new int[element.nodes().length];
    Arrays.setAll(ranks, n -> dissection.rank(element.nodes()[n]));
    return ranks;
  }

  private FrontalMatrix factor(
      NestedDissection.Separator part, Map<Integer, List<ElementMatrix>> byRank, Workers workers) {
    List<ElementMatrix> entering =
        IntStream.range(part.from(), part.to())
            .boxed()
            .flatMap(rank -> byRank.getOrDefault(rank, List.of()).stream())
            .toList();
    BitSet members = new BitSet();
    members.set(0, part.to() - part.from());
    Stream.concat(
            entering.stream().map(this::ranks),
            Arrays.stream(part.children()).mapToObj(child -> fronts[child].ranks))
        .forEach(
            ranks -> {
              for (int rank : ranks) {
                if (rank >= part.to()) {
                  members.set(rank - part.from());
                }
              }
            });
    FrontalMatrix front =
        new FrontalMatrix(
            members.stream().map(member -> member + part.from()).toArray(),
            part.to() - part.from(),
            dimension);
    entering.forEach(element -> front.add(ranks(element), element.blocks()));
    for (int child : part.children()) {
      front.extendAdd(fronts[child]);
    }
    front.eliminate(workers);
    return front;
  }

  /** Solves K u = f. The index maps a component and a node to a position in the two vectors. */
  public void solve(double[] force, double[] displacement, IntBinaryOperator index) {
    int d = dimension;
    double[] ranked = new double[size * d];
    Arrays.setAll(ranked, i -> force[index.applyAsInt(i % d, dissection.node(i / d))]);
    for (FrontalMatrix front : fronts) {
      front.substitute(ranked, true);
    }
    for (int f = fronts.length - 1; f >= 0; f--) {
      fronts[f].substitute(ranked, false);
    }
    for (int i = 0; i < ranked.length; i++) {
      displacement[index.applyAsInt(i % d, dissection.node(i / d))] = ranked[i];
    }
  }
}
