package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.Comparator;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Vectors;
import org.entasis.immersed.CellPoints;
import org.entasis.immersed.SplineSpace;
import org.jspecify.annotations.Nullable;

/**
 * A cell's weights on as few points as give the same integrals. Along an axis on which nothing
 * changes, p + 1 points do. Across a flat support, one does.
 *
 * @param places the points along each axis
 * @param terms weights on those points, each of which may be empty
 */
record ShortRule(int cell, double[][] places, double[][] terms) {
  private static final double NOISE = 1e-13;

  static ShortRule of(int cell, SplineSpace space, CellPoints points, double[][] terms) {
    double[][] places = new double[space.dimension()][];
    Arrays.setAll(places, a -> points.rule(a).points());
    ShortRule rule = new ShortRule(cell, places, terms);
    GaussRule few = GaussRule.of(space.degree() + 1);
    for (int a = 0; a < places.length; a++) {
      ShortRule shorter = rule.factored(a, points.rule(a).weights(), few);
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

  /** Rules with the same shape can share a batch. */
  long shape() {
    long shape = 0;
    for (double[] along : places) {
      shape = shape * 8 + along.length;
    }
    for (double[] term : terms) {
      shape = shape * 2 + Math.min(1, term.length);
    }
    return shape;
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * places[axis - 1].length;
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
      moment += term[q] * places[axis][q / stride % places[axis].length];
      total += term[q];
    }
    double centre = moment / total;
    return Math.abs(centre - Math.rint(centre)) < NOISE ? Math.rint(centre) + 0.0 : centre;
  }

  /**
   * Swaps a profile along an axis for an equivalent rule. Null unless every term has that profile.
   */
  private @Nullable ShortRule factored(int axis, double[] profile, GaussRule equivalent) {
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
    double[][] moved = places.clone();
    moved[axis] = equivalent.points();
    return new ShortRule(cell, moved, shorter);
  }
}
