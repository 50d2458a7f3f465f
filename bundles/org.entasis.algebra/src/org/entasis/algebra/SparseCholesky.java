package org.entasis.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Workers;

/**
 * Multifrontal Cholesky factorisation of K = Σ sₑ Kₑ, a weighted sum of element matrices whose
 * nodes lie on a grid. The constructor does the symbolic analysis, so K can be factorised again
 * cheaply with other weights.
 */
public final class SparseCholesky {
  private final List<ElementMatrix> elements;
  private final int dimension;
  private final NestedDissection dissection;

  /** For each element, the elimination ranks of its nodes. */
  private final int[][] elementRanks;

  /** One for each separator, in postorder. */
  private final List<FrontalMatrix> fronts = new ArrayList<>();

  /** For each front, the elements whose first node to be eliminated is one of its pivots. */
  private final List<int[]> frontElements = new ArrayList<>();

  /**
   * @param dimension the number of unknowns at each node
   * @param position gives a node's three grid indices, which guide the elimination order
   */
  public SparseCholesky(
      List<ElementMatrix> elements, int[] nodes, int dimension, IntFunction<int[]> position) {
    this.elements = elements;
    this.dimension = dimension;
    dissection =
        new NestedDissection(nodes, position, elements.stream().map(ElementMatrix::nodes).toList());
    elementRanks =
        elements.stream()
            .map(element -> Arrays.stream(element.nodes()).map(dissection::rank).toArray())
            .toArray(int[][]::new);
    Map<Integer, List<Integer>> byFirstRank =
        IntStream.range(0, elements.size())
            .boxed()
            .collect(
                Collectors.groupingBy(e -> Arrays.stream(elementRanks[e]).min().orElseThrow()));
    for (NestedDissection.Separator separator : dissection.separators()) {
      int[] own =
          IntStream.range(separator.from(), separator.to())
              .flatMap(rank -> byFirstRank.getOrDefault(rank, List.of()).stream().mapToInt(e -> e))
              .toArray();
      frontElements.add(own);
      fronts.add(
          new FrontalMatrix(
              frontRanks(separator, own), separator.to() - separator.from(), dimension));
    }
  }

  /** The separator's nodes, and the later ones that its elements and children touch. */
  private int[] frontRanks(NestedDissection.Separator separator, int[] ownElements) {
    int first = separator.from();
    BitSet members = new BitSet();
    members.set(0, separator.to() - first);
    Stream.concat(
            Arrays.stream(ownElements).mapToObj(e -> elementRanks[e]),
            Arrays.stream(separator.children()).mapToObj(child -> fronts.get(child).ranks))
        .flatMapToInt(Arrays::stream)
        .filter(rank -> rank >= separator.to())
        .forEach(rank -> members.set(rank - first));
    return members.stream().map(member -> first + member).toArray();
  }

  /** The number of multiplications in {@link #factor}. */
  public double cost() {
    return fronts.stream().mapToDouble(FrontalMatrix::cost).sum();
  }

  /**
   * Computes the factor. Fronts of the same height in the tree are independent.
   *
   * @param weight gives sₑ for an element's position in the list
   * @param pivotTolerance a pivot below this fraction of its diagonal entry marks a null vector of
   *     K, and its unknown is set to zero
   */
  public void factor(IntToDoubleFunction weight, double pivotTolerance, Workers workers) {
    List<NestedDissection.Separator> separators = dissection.separators();
    for (int height = 0; height <= separators.get(fronts.size() - 1).height(); height++) {
      int wanted = height;
      int[] ready =
          IntStream.range(0, fronts.size())
              .filter(f -> separators.get(f).height() == wanted)
              .toArray();
      workers.forEach(
          ready.length,
          i -> {
            FrontalMatrix front = fronts.get(ready[i]);
            front.allocate();
            for (int e : frontElements.get(ready[i])) {
              front.add(elementRanks[e], weight.applyAsDouble(e), elements.get(e).blocks());
            }
            for (int child : separators.get(ready[i]).children()) {
              front.extendAdd(fronts.get(child));
            }
            front.eliminate(pivotTolerance, workers);
          });
    }
  }

  /** Whether the last factorisation found a null vector. */
  public boolean isSingular() {
    return fronts.stream().anyMatch(FrontalMatrix::hasZeroPivot);
  }

  /**
   * Solves K u = f. The index maps a component and a node to a position in the two vectors, which
   * may be the same array.
   */
  public void solve(double[] force, double[] displacement, IntBinaryOperator index) {
    double[] ranked = new double[dissection.size() * dimension];
    Arrays.setAll(
        ranked, i -> force[index.applyAsInt(i % dimension, dissection.node(i / dimension))]);
    fronts.forEach(front -> front.substitute(ranked, true));
    for (int f = fronts.size() - 1; f >= 0; f--) {
      fronts.get(f).substitute(ranked, false);
    }
    for (int i = 0; i < ranked.length; i++) {
      displacement[index.applyAsInt(i % dimension, dissection.node(i / dimension))] = ranked[i];
    }
  }
}
