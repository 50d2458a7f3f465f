package org.entasis.immersed;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.entasis.algebra.ElementMatrix;

/**
 * Computes element stiffness matrices: ∫ σ(u) : ε(v) dΩ plus Nitsche's terms, with the outer
 * B-splines eliminated. The direct solver assembles these, and the matrix-free operator is tested
 * against them.
 */
public final class ElementStiffness {

  /** Bounds the memory of the cache on graded grids, where few cells are congruent. */
  private static final int MAX_CACHED_MATRICES = 2000;

  private final Discretisation model;
  private final SplineSpace space;
  private final boolean coupled;
  private final Map<Discretisation.CellKey, double[][]> interiorCells = new ConcurrentHashMap<>();

  /** Unless {@code coupled}, only the diagonal blocks are computed, and the others are empty. */
  public ElementStiffness(Discretisation model, boolean coupled) {
    this.model = model;
    this.coupled = coupled;
    space = model.space();
  }

  /** The matrix of an active cell. */
  public ElementMatrix of(int cell) {
    double[][] blocks = model.cells().isInterior(cell) ? interiorCells.get(model.key(cell)) : null;
    if (blocks == null) {
      int[] at = space.cellPosition(cell);
      NitscheWeights rule = model.supports().get(cell);
      blocks =
          rule == null
              ? elastic(cell, at)
              : withNitscheTerms(
                  elastic(cell, at), rule, new CellIntegrals(space, model.cells().points(), at));
      if (model.cells().isInterior(cell) && interiorCells.size() < MAX_CACHED_MATRICES) {
        interiorCells.put(model.key(cell), blocks);
      }
    }
    int first = space.firstNode(cell);
    int[] nodes = space.cellNodes(cell).clone();
    Arrays.setAll(nodes, n -> first + nodes[n]);
    return model.extension().hasNoOuterNodes(cell)
        ? new ElementMatrix(nodes, blocks)
        : Substitution.of(new ElementMatrix(nodes, blocks), model.extension()::byInnerNodes);
  }

  /** The blocks of ∫ σ(u) : ε(v) dΩ. */
  private double[][] elastic(int cell, int[] at) {
    int d = space.dimension();
    int size = space.nodesPerCell();
    CellIntegrals integrals = new CellIntegrals(space, model.cells().points(), at);
    double lambda = model.material().lambda() * space.cellVolume(at);
    double mu = model.material().mu() * space.cellVolume(at);
    double[][] blocks = new double[d * d][];
    double[][] diagonal =
        integrals.diagonalBlocks(model.cells().weights(cell), d, lambda + 2 * mu, mu);
    Arrays.setAll(
        blocks, b -> b / d == b % d ? diagonal[b / d] : new double[coupled ? size * size : 0]);
    for (int i = 0; coupled && i < d; i++) {
      for (int j = 0; j < i; j++) {
        double[] product = integrals.products(model.cells().weights(cell), i, j);
        addSymmetric(blocks, i, j, lambda, product);
        addSymmetric(blocks, j, i, mu, product);
      }
    }
    return blocks;
  }

  private double[][] withNitscheTerms(
      double[][] blocks, NitscheWeights rule, CellIntegrals integrals) {
    int d = space.dimension();
    for (int pair = 0; pair < NitscheWeights.pairs(d); pair++) {
      int i = NitscheWeights.first(pair, d);
      int k = NitscheWeights.second(pair, d);
      if (rule.penalty(pair).length > 0 && (coupled || i == k)) {
        addSymmetric(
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
   * Adds Nitsche's consistency term −∫ vᵢ σₖⱼ(u) nⱼ dΓ and its transpose, with σₖⱼ = μ ∂ⱼuₖ + μ
   * ∂ₖuⱼ + λ δₖⱼ div u.
   */
  private void addFluxes(
      double[][] blocks, CellIntegrals integrals, NitscheWeights rule, int pair, int i, int k) {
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
      addSymmetric(
          blocks, test, trial, -modulus, integrals.products(weights, CellIntegrals.VALUE, axis));
    }
  }

  /** Adds a matrix to block (test, trial), and its transpose to block (trial, test). */
  private void addSymmetric(
      double[][] blocks, int test, int trial, double factor, double[] product) {
    int size = space.nodesPerCell();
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
}
