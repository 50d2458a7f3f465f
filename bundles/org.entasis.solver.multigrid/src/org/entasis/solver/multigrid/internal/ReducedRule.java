package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.Comparator;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Vectors;
import org.entasis.immersed.CellGaussPoints;
import org.entasis.immersed.SplineSpace;
import org.jspecify.annotations.Nullable;

/**
 * A cell's quadrature rule, reduced to as few points as give the same integrals. Along an axis on
 * which the geometry is constant, p + 1 Gauss points replace the 2p + 1. Across an axis-aligned
 * support, one point does.
 *
 * @param coordinates the reference coordinates of the points along each axis
 * @param terms sets of weights on those points, each of which may be empty
 */
record ReducedRule(int cell, double[][] coordinates, double[][] terms) {
  private static final double NOISE = 1e-13;

  static ReducedRule of(int cell, SplineSpace space, CellGaussPoints points, double[][] terms) {
    double[][] coordinates = new double[space.dimension()][];
    Arrays.setAll(coordinates, a -> points.rule(a).points());
    ReducedRule rule = new ReducedRule(cell, coordinates, terms);
    GaussRule few = GaussRule.of(space.degree() + 1);
    for (int a = 0; a < coordinates.length; a++) {
      ReducedRule shorter = rule.factored(a, points.rule(a).weights(), few);
      if (shorter == null && terms.length > 1) {
        double place = rule.centre(a);
        shorter =
            rule.factored(
                a,
                points.lagrange(a, place),
                new GaussRule(new double[] {place}, new double[] {1}));
      }
      rule = shorter == null ? rule : shorter;
    }
    return rule;
  }

  /** A key for the layout of points and terms, which is equal within a {@link CellBatch}. */
  long shape() {
    long shape = 0;
    for (double[] along : coordinates) {
      shape = shape * 8 + along.length;
    }
    for (double[] term : terms) {
      shape = shape * 2 + Math.min(1, term.length);
    }
    return shape;
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * coordinates[axis - 1].length;
  }

  private double centre(int axis) {
    double[] term =
        Arrays.stream(terms)
            .max(Comparator.comparingDouble(Vectors::largestMagnitude))
            .orElseThrow();
    int stride = stride(axis);
    double moment = 0;
    double total = 0;
    for (int q = 0; q < term.length; q++) {
      moment += term[q] * coordinates[axis][q / stride % coordinates[axis].length];
      total += term[q];
    }
    double centre = moment / total;
    return Math.abs(centre - Math.rint(centre)) < NOISE ? Math.rint(centre) + 0.0 : centre;
  }

  /**
   * If all weights are tensor products with the given 1D weights along an axis, replaces those by
   * an equivalent rule. Otherwise returns null.
   */
  private @Nullable ReducedRule factored(int axis, double[] profile, GaussRule equivalent) {
    int stride = stride(axis);
    double[][] shorter = new double[terms.length][];
    for (int t = 0; t < terms.length; t++) {
      double[] term = terms[t];
      double noise = NOISE * Vectors.largestMagnitude(term);
      shorter[t] = new double[term.length / profile.length * equivalent.size()];
      for (int line = 0; line < term.length / profile.length; line++) {
        int first = line / stride * stride * profile.length + line % stride;
        double total = 0;
        for (int q = 0; q < profile.length; q++) {
          total += term[first + q * stride];
        }
        for (int q = 0; q < profile.length; q++) {
          if (!(Math.abs(term[first + q * stride] - total * profile[q]) <= noise)) {
            return null;
          }
        }
        for (int q = 0; q < equivalent.size(); q++) {
          shorter[t][(line / stride * equivalent.size() + q) * stride + line % stride] =
              total * equivalent.weights()[q];
        }
      }
    }
    double[][] moved = coordinates.clone();
    moved[axis] = equivalent.points();
    return new ReducedRule(cell, moved, shorter);
  }
}
