package org.entasis.manufacture.penalty;

import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Penalises a facet whose inscribed ball, tangent to it, is larger than a diameter. */
record BallPenalties(Workpiece body, double diameter, double cell) implements FacetPenalties {
  /** The fraction of the limit that is aimed at. */
  private static final double AIM = 0.97;

  /** A ball counts as tangent if its radius is this fraction of the depth of its centre. */
  private static final double SNUG = 0.85;

  /** Each ball that is tried is this many times as deep as the last. */
  private static final double DEEPER = 1.1;

  @Override
  public @Nullable FacetPenalty at(int facet, double[] point) {
    double goal = AIM * diameter / 2;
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
            (own, far) -> {
              double excess = (radius + Vectors.height(own.point(), point, normal)) / goal - 1;
              return Math.pow(Math.max(0, excess), 2) * goal / cell;
            });
  }
}
