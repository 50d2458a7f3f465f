package org.entasis.manufacture.charge;

import org.entasis.geometry.Vectors;
import org.entasis.manufacture.Workpiece;
import org.jspecify.annotations.Nullable;

/** Charges a facet for the ball that lies against it, where that is too large. */
record BallTariff(Workpiece body, double most, double cell) implements Tariff {
  /** The share of the limit that is aimed at. */
  private static final double AIM = 0.97;

  /** A ball lies against a facet if it fills this share of the way from its centre to there. */
  private static final double SNUG = 0.85;

  /** Each ball that is tried is this many times as deep as the last. */
  private static final double DEEPER = 1.1;

  @Override
  public @Nullable Charge at(int facet, double[] point) {
    double goal = AIM * most / 2;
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
        : new Charge(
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
