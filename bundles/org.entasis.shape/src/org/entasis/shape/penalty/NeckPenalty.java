package org.entasis.shape.penalty;

import java.util.List;
import org.entasis.cage.design.Design;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.manufacture.penalty.WallThickness;
import org.jspecify.annotations.Nullable;

/**
 * A minimum-thickness penalty on the members between moving boundaries. A lightly loaded member
 * would otherwise pinch off between two control points, where no move limit sees it.
 */
public final class NeckPenalty {
  /**
   * In the worth of a layer one cell thick. A member that carries nothing then ends a few
   * hundredths of a cell too thin.
   */
  private static final double WEIGHT = 15;

  /** In cells, in 2D and 3D: a thicker member cannot come to a neck within a step's iterations. */
  private static final ByDimension REACH = new ByDimension(100, 8);

  /** In cells. The grid cannot judge a thinner member. */
  private static final double THINNEST = 1.5;

  /** A member that starts near that keeps this fraction of what it has. Any other keeps half. */
  private static final double KEPT_FRACTION = 0.75;

  /**
   * The cosine between the sides of a member. A wall that tapers by over 25° is a rim or a joint.
   */
  private static final double PARALLEL = -0.9;

  private NeckPenalty() {}

  public static Penalty on(
      Design design, List<Integer> shapes, double cell, double price, Workers workers) {
    Workpiece piece = Workpiece.of(design.body(), shapes::contains);
    FacetPenalties necks = (facet, point) -> at(piece, facet, point, cell);
    Penalty local =
        new LocalPenalty(
            design.body(), piece, necks, null, cell, Double.POSITIVE_INFINITY, workers);
    return Penalty.sum(WEIGHT * price * cell, List.of(local));
  }

  private static @Nullable FacetPenalty at(Workpiece body, int facet, double[] point, double cell) {
    Surface surface = body.surface();
    FacetTree.Hit hit =
        WallThickness.exit(body.tree(), facet, point, REACH.in(surface.dimension()) * cell);
    if (hit == null || Vectors.dot(surface.normal(facet), surface.normal(hit.facet())) > PARALLEL) {
      return null;
    }
    double least =
        Scalars.clamp(KEPT_FRACTION * hit.distance(), hit.distance() / 2, THINNEST * cell);
    return new FacetPenalty(
        hit.facet(),
        (own, far) ->
            Math.pow(
                Math.max(0, least - Vectors.height(far.point(), own.point(), far.normal())) / cell,
                2));
  }
}
