package org.entasis.criterion.manufacture;

import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Penalises a facet for the ball that lies against it, where that is too large. */
public final class MaxThickness implements LocalCriterion {
  /** The share of the limit that is aimed at. */
  private static final double AIM = 0.97;

  /** A ball lies against a facet if it fills this share of the way from its centre to there. */
  private static final double SNUG = 0.85;

  /** Each ball that is tried is this many times as deep as the last. */
  private static final double DEEPER = 1.1;

  @Override
  public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
    return (facet, point) -> at(body, facet, point, AIM * limit.max() / 2, cell);
  }

  /** The goal is a radius. */
  private static @Nullable FacetPenalty at(
      Workpiece body, int facet, double[] point, double goal, double cell) {
    double[] normal = body.surface().normal(facet);
    double largest = 0;
    for (double depth = SNUG * goal; ; depth *= DEEPER) {
      double[] centre = Vectors.plus(point, -depth, normal);
      double radius = body.kept().applyAsDouble(centre, body.tree().nearest(centre).distance());
      if (radius < SNUG * depth) {
        break;
      }
      largest = Math.max(largest, radius);
    }
    double radius = largest;
    return radius == 0
        ? null
        : new FacetPenalty(
            facet,
            (own, far) ->
                Math.pow(
                        Math.max(
                            0,
                            (radius + Vectors.dot(Vectors.minus(own.point(), point), normal)) / goal
                                - 1),
                        2)
                    * goal
                    / cell);
  }
}
