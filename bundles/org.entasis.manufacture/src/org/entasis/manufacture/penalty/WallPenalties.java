package org.entasis.manufacture.penalty;

import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The per-facet penalty for a wall that is under a minimum thickness. It fades out as the wall's
 * two sides open into those of an edge.
 */
record WallPenalties(Workpiece body, double least, double cell, FeatherEdges feathers)
    implements FacetPenalties {
  /** The fraction of the limit that is aimed at. */
  private static final double AIM = 1.02;

  /**
   * The cosine between the two sides at which the penalty starts. It is whole at 45° from opposite.
   */
  private static final double FADED = 2 * WallThickness.OPPOSITE / 3;

  /**
   * A wall is searched for its thinnest point if it is within this of the goal, and its sides are
   * further from opposite than this cosine.
   */
  private static final double NEAR_GOAL = 1.08;

  private static final double PARALLEL = -0.966;

  WallPenalties(Workpiece body, double least, double cell) {
    this(body, least, cell, new FeatherEdges(body));
  }

  @Override
  public @Nullable FacetPenalty at(int facet, double[] point) {
    double goal = AIM * least;
    FacetTree.Hit hit = WallThickness.exit(body.tree(), facet, point, goal + cell / 2);
    if (hit == null) {
      return null;
    }
    if (feathers.endsInOne(facet, point, hit)) {
      return feathers.penalty(hit, goal, goal / cell);
    }
    double[] thinnest = point;
    if (hit.distance() < NEAR_GOAL * goal
        && Vectors.dot(body.surface().normal(facet), body.surface().normal(hit.facet()))
            > PARALLEL) {
      for (double[] other : body.pointsAround(facet, point)) {
        FacetTree.Hit nearer = WallThickness.farSide(body.tree(), facet, other, hit.distance());
        if (nearer != null) {
          hit = nearer;
          thinnest = other;
        }
      }
    }
    double[] shift = Vectors.minus(thinnest, point);
    return new FacetPenalty(
        hit.facet(),
        (own, far) -> {
          double facing = Vectors.dot(own.normal(), far.normal());
          double opposition = Math.min(1, (facing - FADED) / (WallThickness.OPPOSITE - FADED));
          double gap = Vectors.height(own.point(), far.point(), far.normal());
          double lack = 1 - (gap + Vectors.dot(shift, far.normal())) / facing / goal;
          return opposition <= 0 || lack <= 0
              ? 0
              : Scalars.smoothstep(opposition) * lack * lack * goal / cell;
        });
  }
}
