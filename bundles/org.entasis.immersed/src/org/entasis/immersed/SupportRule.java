package org.entasis.immersed;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/**
 * Nitsche's terms in one cell, as weights on its points. For each fixed component i they add
 * penalty uᵢvᵢ − Σⱼ fluxⱼ (σᵢⱼ(u) vᵢ + uᵢ σᵢⱼ(v)). Weights that are all zero are left empty.
 */
public final class SupportRule {
  private static final double[] NONE = {};

  private final int dimension;
  private final double[][] terms;

  SupportRule(int dimension) {
    this.dimension = dimension;
    terms = new double[dimension * (dimension + 1)][];
    Arrays.fill(terms, NONE);
  }

  public double[] penalty(int component) {
    return terms[component * (dimension + 1) + dimension];
  }

  public double[] flux(int component, int axis) {
    return terms[component * (dimension + 1) + axis];
  }

  void addPenalty(int component, double factor, double[] weights) {
    addFlux(component, dimension, factor, weights);
  }

  void addFlux(int component, int axis, double factor, double[] weights) {
    if (factor != 0) {
      Vectors.addAt(term(component * (dimension + 1) + axis, weights.length), 0, factor, weights);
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
