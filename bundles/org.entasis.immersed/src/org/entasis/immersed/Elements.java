package org.entasis.immersed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.entasis.algebra.ElementMatrix;

/** The stiffness matrices of single cells, on inner nodes. This is the reference assembly. */
public final class Elements {
  private static final int MOST_KINDS = 2000;

  private final Discretisation model;
  private final SplineSpace space;
  private final boolean coupled;
  private final Map<Discretisation.CellKey, double[][]> wholeCells = new ConcurrentHashMap<>();

  /** Unless they are coupled, the blocks between different components are left empty. */
  public Elements(Discretisation model, boolean coupled) {
    this.model = model;
    this.coupled = coupled;
    space = model.space();
  }

  /** The matrix of an active cell. */
  public ElementMatrix of(int cell) {
    double[][] blocks = model.cells().isWhole(cell) ? wholeCells.get(model.key(cell)) : null;
    if (blocks == null) {
      int[] at = space.cellPosition(cell);
      SupportRule rule = model.supports().get(cell);
      blocks =
          rule == null
              ? elastic(cell, at)
              : withSupports(
                  elastic(cell, at), rule, new CellIntegrals(space, model.cells().points(), at));
      if (model.cells().isWhole(cell) && wholeCells.size() < MOST_KINDS) {
        wholeCells.put(model.key(cell), blocks);
      }
    }
    int first = space.firstNode(cell);
    int[] nodes = space.cellNodes(cell).clone();
    Arrays.setAll(nodes, n -> first + nodes[n]);
    return model.extension().hasOnlyInnerNodes(cell)
        ? new ElementMatrix(nodes, blocks)
        : extended(nodes, blocks);
  }

  private double[][] elastic(int cell, int[] at) {
    int d = space.dimension();
    int size = space.cellNodes().length;
    CellIntegrals integrals = new CellIntegrals(space, model.cells().points(), at);
    double lambda = model.material().lambda() * space.cellVolume(at);
    double mu = model.material().mu() * space.cellVolume(at);
    double[][] blocks = new double[d * d][];
    double[][] diagonal =
        integrals.slopeProducts(model.cells().weights(cell), d, lambda + 2 * mu, mu);
    Arrays.setAll(
        blocks, b -> b / d == b % d ? diagonal[b / d] : new double[coupled ? size * size : 0]);
    for (int i = 0; coupled && i < d; i++) {
      for (int j = 0; j < i; j++) {
        double[] product = integrals.products(model.cells().weights(cell), i, j);
        addPair(blocks, i, j, lambda, product);
        addPair(blocks, j, i, mu, product);
      }
    }
    return blocks;
  }

  private double[][] withSupports(double[][] blocks, SupportRule rule, CellIntegrals integrals) {
    int d = space.dimension();
    for (int pair = 0; pair < SupportRule.pairs(d); pair++) {
      int i = SupportRule.first(pair, d);
      int k = SupportRule.second(pair, d);
      if (rule.penalty(pair).length > 0 && (coupled || i == k)) {
        addPair(
            blocks,
            i,
            k,
            i == k ? 0.5 : 1,
            integrals.products(rule.penalty(pair), CellIntegrals.VALUE, CellIntegrals.VALUE));
      }
      addFluxes(blocks, integrals, rule, pair, i, k);
      if (i != k) {
        addFluxes(blocks, integrals, rule, pair, k, i);
      }
    }
    return blocks;
  }

  /**
   * The work of the traction's component k on component i, by σₖⱼ = μ ∂ⱼuₖ + μ ∂ₖuⱼ + λ δₖⱼ div u.
   */
  private void addFluxes(
      double[][] blocks, CellIntegrals integrals, SupportRule rule, int pair, int i, int k) {
    double lambda = model.material().lambda();
    double mu = model.material().mu();
    for (int j = 0; j < space.dimension(); j++) {
      if (j == k) {
        addFlux(blocks, integrals, rule.flux(pair, k), i, k, k, lambda + 2 * mu);
      } else {
        addFlux(blocks, integrals, rule.flux(pair, j), i, k, j, mu);
        addFlux(blocks, integrals, rule.flux(pair, j), i, j, k, mu);
        addFlux(blocks, integrals, rule.flux(pair, k), i, j, j, lambda);
      }
    }
  }

  private void addFlux(
      double[][] blocks,
      CellIntegrals integrals,
      double[] weights,
      int test,
      int trial,
      int axis,
      double modulus) {
    if (weights.length > 0 && (coupled || test == trial)) {
      addPair(
          blocks, test, trial, -modulus, integrals.products(weights, CellIntegrals.VALUE, axis));
    }
  }

  /** Adds to one block, and the transpose to its mirror image. */
  private void addPair(double[][] blocks, int test, int trial, double factor, double[] product) {
    int size = space.cellNodes().length;
    double[] block = blocks[test * space.dimension() + trial];
    double[] mirror = blocks[trial * space.dimension() + test];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        double entry = factor * product[row * size + column];
        block[row * size + column] += entry;
        mirror[column * size + row] += entry;
      }
    }
  }

  private ElementMatrix extended(int[] nodes, double[][] blocks) {
    Map<Integer, Integer> places = new LinkedHashMap<>();
    Extension.Tie[] ties = new Extension.Tie[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      Extension.Tie tie =
          model.extension().isOuter(nodes[n])
              ? model.extension().tieOf(nodes[n])
              : new Extension.Tie(nodes[n], new int[] {nodes[n]}, new double[] {1});
      int[] anchors = new int[tie.anchors().length];
      Arrays.setAll(anchors, i -> places.computeIfAbsent(tie.anchors()[i], node -> places.size()));
      ties[n] = new Extension.Tie(n, anchors, tie.weights());
    }
    double[][] result = new double[blocks.length][];
    Arrays.setAll(
        result,
        b ->
            blocks[b].length == 0
                ? blocks[b]
                : foldAndTranspose(
                    foldAndTranspose(blocks[b], ties, places.size()), ties, places.size()));
    return new ElementMatrix(
        places.keySet().stream().mapToInt(Integer::intValue).toArray(), result);
  }

  private static double[] foldAndTranspose(double[] matrix, Extension.Tie[] ties, int size) {
    int columns = matrix.length / ties.length;
    double[] result = new double[columns * size];
    for (Extension.Tie tie : ties) {
      int row = tie.node() * columns;
      for (int i = 0; i < tie.anchors().length; i++) {
        int anchor = tie.anchors()[i];
        double weight = tie.weights()[i];
        for (int column = 0; column < columns; column++) {
          result[column * size + anchor] += weight * matrix[row + column];
        }
      }
    }
    return result;
  }
}
