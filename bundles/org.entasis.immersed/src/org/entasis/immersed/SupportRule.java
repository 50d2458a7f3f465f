package org.entasis.immersed;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/**
 * Nitsche's terms in one cell, as weights on its points. For each pair (i, k) of components that
 * the projection P on the held directions couples, they add penalty uₖvᵢ − Σⱼ fluxⱼ (σₖⱼ(u) vᵢ + uₖ
 * σᵢⱼ(v)), and the same with i and k swapped if they differ. The first pairs are each component
 * with itself, which is all that held axes need. Weights that are all zero are left empty.
 */
public final class SupportRule {
  private static final double[] NONE = {};

  private final int dimension;
  private final double[][] terms;

  SupportRule(int dimension) {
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

  /** By pair: its flux along each axis, and then its penalty. Nobody may change them. */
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

  /** Adds the rule of a cell that lies within this one. */
  void merge(CellMerger merger, int child, SupportRule rule) {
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

  /** This rule with its penalties times a factor. */
  SupportRule stiffened(double factor) {
    SupportRule stiff = new SupportRule(dimension);
    Arrays.setAll(
        stiff.terms,
        t -> t % (dimension + 1) == dimension ? Vectors.times(factor, terms[t]) : terms[t]);
    return stiff;
  }

  SupportRule plus(SupportRule other) {
    SupportRule sum = new SupportRule(dimension);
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
