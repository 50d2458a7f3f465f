package org.entasis.immersed;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/**
 * The quadrature weights of Nitsche's method in one cell, on its Gauss points. Let P project on the
 * constrained directions. Each pair of components (i, k) has the penalty weights γ Pᵢₖ dΓ and the
 * flux weights Pᵢₖ nⱼ dΓ, and contributes
 *
 * <pre>penalty uₖ vᵢ − Σⱼ fluxⱼ (σₖⱼ(u) vᵢ + uₖ σᵢⱼ(v))</pre>
 *
 * <p>plus the same with i and k swapped, if they differ. The diagonal pairs come first, and are all
 * that axis-aligned supports need. Weights that are all zero are empty arrays.
 */
public final class NitscheWeights {
  private static final double[] NONE = {};

  private final int dimension;
  private final double[][] terms;

  NitscheWeights(int dimension) {
    this.dimension = dimension;
    terms = new double[pairs(dimension) * (dimension + 1)][];
    Arrays.fill(terms, NONE);
  }

  public static int pairs(int dimension) {
    return dimension * (dimension + 1) / 2;
  }

  public static int first(int pair, int dimension) {
    return pair % dimension;
  }

  public static int second(int pair, int dimension) {
    return (pair + pair / dimension) % dimension;
  }

  /** For each pair, its flux weights along each axis and then its penalty weights. Read-only. */
  public double[][] terms() {
    return terms;
  }

  public double[] penalty(int pair) {
    return terms[pair * (dimension + 1) + dimension];
  }

  public double[] flux(int pair, int axis) {
    return terms[pair * (dimension + 1) + axis];
  }

  void addPenalty(int pair, double factor, double[] weights) {
    addFlux(pair, dimension, factor, weights);
  }

  void addFlux(int pair, int axis, double factor, double[] weights) {
    if (factor != 0) {
      Vectors.addAt(term(pair * (dimension + 1) + axis, weights.length), 0, factor, weights);
    }
  }

  /** Adds the weights of a fine cell that lies within this coarse one. */
  void merge(QuadratureCoarsener merger, int child, NitscheWeights rule) {
    for (int t = 0; t < terms.length; t++) {
      if (rule.terms[t].length > 0) {
        merger.add(term(t, rule.terms[t].length), 1, child, rule.terms[t]);
      }
    }
  }

  private double[] term(int index, int size) {
    if (terms[index].length == 0) {
      terms[index] = new double[size];
    }
    return terms[index];
  }

  NitscheWeights plus(NitscheWeights other) {
    NitscheWeights sum = new NitscheWeights(dimension);
    Arrays.setAll(
        sum.terms,
        t ->
            terms[t].length == 0
                ? other.terms[t]
                : other.terms[t].length == 0
                    ? terms[t]
                    : Vectors.plus(terms[t], 1, other.terms[t]));
    return sum;
  }
}
