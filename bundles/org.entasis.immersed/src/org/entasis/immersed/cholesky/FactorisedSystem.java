package org.entasis.immersed.cholesky;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.Elements;
import org.entasis.immersed.SplineSpace;
import org.entasis.immersed.algebra.LinearSystem;

/** The stiffness matrix as a sum of elements, and its multifrontal Cholesky factor. */
public final class FactorisedSystem implements LinearSystem {
  private final SplineSpace space;
  private final List<Elements.Element> elements;
  private final Dissection dissection;
  private final Front[] fronts;
  private final int size;

  public FactorisedSystem(Discretisation model, Workers workers) {
    space = model.space();
    Elements assembly = new Elements(model, true);
    int[] cells =
        IntStream.range(0, model.cells().count()).filter(model.cells()::isActive).toArray();
    elements = workers.map(cells.length, i -> assembly.of(cells[i]));
    int[] nodes =
        IntStream.range(0, space.nodeCount()).filter(model.extension()::isInner).toArray();
    size = nodes.length;
    dissection =
        new Dissection(space, nodes, elements.stream().map(Elements.Element::nodes).toList());
    List<Dissection.Part> parts = dissection.parts();
    fronts = new Front[parts.size()];
    // An element enters where the first of its nodes is eliminated.
    Map<Integer, List<Elements.Element>> byRank =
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

  private int[] ranks(Elements.Element element) {
    int[] ranks = new int[element.nodes().length];
    Arrays.setAll(ranks, n -> dissection.rank(element.nodes()[n]));
    return ranks;
  }

  private Front factor(
      Dissection.Part part, Map<Integer, List<Elements.Element>> byRank, Workers workers) {
    List<Elements.Element> entering =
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
    Front front =
        new Front(
            members.stream().map(member -> member + part.from()).toArray(),
            part.to() - part.from(),
            space.dimension());
    entering.forEach(element -> front.add(ranks(element), element.blocks()));
    for (int child : part.children()) {
      front.absorb(fronts[child]);
    }
    front.eliminate(workers);
    return front;
  }

  @Override
  public void multiply(double[] displacement, double[] force) {
    Arrays.fill(force, 0);
    int d = space.dimension();
    for (Elements.Element element : elements) {
      int[] nodes = element.nodes();
      for (int b = 0; b < d * d; b++) {
        double[] block = element.blocks()[b];
        int trial = space.index(b % d, 0);
        for (int m = 0; m < nodes.length; m++) {
          double sum = 0;
          for (int n = 0; n < nodes.length; n++) {
            sum += block[m * nodes.length + n] * displacement[trial + nodes[n]];
          }
          force[space.index(b / d, nodes[m])] += sum;
        }
      }
    }
  }

  @Override
  public void precondition(double[] force, double[] displacement) {
    int d = space.dimension();
    double[] ranked = new double[size * d];
    Arrays.setAll(ranked, i -> force[space.index(i % d, dissection.node(i / d))]);
    for (Front front : fronts) {
      front.substitute(ranked, true);
    }
    for (int f = fronts.length - 1; f >= 0; f--) {
      fronts[f].substitute(ranked, false);
    }
    for (int i = 0; i < ranked.length; i++) {
      displacement[space.index(i % d, dissection.node(i / d))] = ranked[i];
    }
  }
}
