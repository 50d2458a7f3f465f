package org.entasis.manufacture.charge;

import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.Workpiece;
import org.jspecify.annotations.Nullable;

/**
 * Charges a member for thinning to a neck. One that carries little would otherwise be pinched off
 * between two control points, where no move limit sees it.
 */
public record NeckTariff(Workpiece body, double cell) implements Tariff {
  /** In cells, in 2D and 3D: a thicker member cannot come to a neck within a step's iterations. */
  private static final double[] REACH = {100, 8};

  /** In cells. The grid cannot judge a thinner member. */
  private static final double THINNEST = 1.5;

  /** A member that starts near that keeps this share of what it has. Any other keeps half. */
  private static final double KEPT_SHARE = 0.75;

  /**
   * The cosine between the sides of a member. A wall that tapers by over 25° is a rim or a joint.
   */
  private static final double PARALLEL = -0.9;

  @Override
  public @Nullable Charge at(int facet, double[] point) {
    Surface surface = body.surface();
    double[] normal = surface.normal(facet);
    FacetTree.Hit hit =
        WallThickness.exit(body.tree(), facet, point, REACH[surface.dimension() - 2] * cell);
    if (hit == null || Vectors.dot(normal, surface.normal(hit.facet())) > PARALLEL) {
      return null;
    }
    double least =
        Math.max(hit.distance() / 2, Math.min(THINNEST * cell, KEPT_SHARE * hit.distance()));
    return new Charge(
        hit.facet(),
        (own, far) ->
            Math.pow(
                Math.max(
                        0,
                        least - Vectors.dot(Vectors.minus(far.point(), own.point()), far.normal()))
                    / cell,
                2));
  }
}
