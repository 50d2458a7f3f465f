package org.entasis.shape.manufacture;

import java.util.function.ToDoubleBiFunction;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.shape.thickness.WallThickness;
import org.jspecify.annotations.Nullable;

/** A manufacturing limit, as it bears on each bit of a body's surface. */
public sealed interface ManufacturingRule {

  boolean isBrokenAt(Workpiece body, int facet, double[] point);

  /**
   * What the optimiser pays on a facet as it moves a little, or null. It aims a little inside the
   * limit.
   */
  @Nullable FacetPenalty penalty(Workpiece body, int facet, double cell);

  /** A cost per unit of surface, given the planes of a facet and of another that it depends on. */
  record FacetPenalty(int other, ToDoubleBiFunction<Plane, Plane> cost) {}

  /** A facet's middle and its normal. */
  record Plane(double[] point, double[] normal) {}

  /** No wall is thinner than a length, as {@link WallThickness} measures it. */
  record Thickness(double least) implements ManufacturingRule {
    /** The limit counts as met within this share of it. */
    public static final double SLACK = 0.05;

    @Override
    public boolean isBrokenAt(Workpiece body, int facet, double[] point) {
      return WallThickness.farSide(body.tree(), facet, point, (1 - SLACK) * least) != null;
    }

    @Override
    public @Nullable FacetPenalty penalty(Workpiece body, int facet, double cell) {
      return penaltyAt(body, facet, body.surface().centroid(facet), cell);
    }

    @Nullable FacetPenalty penaltyAt(Workpiece body, int facet, double[] point, double cell) {
      double goal = 1.02 * least;
      FacetTree.Hit hit = WallThickness.exit(body.tree(), facet, point, goal + cell);
      return hit == null
          ? null
          : new FacetPenalty(
              hit.facet(),
              (own, far) -> {
                double facing = Vectors.dot(own.normal, far.normal);
                double opposition = Math.min(1, facing / WallThickness.OPPOSITE * 3 - 2);
                double lack =
                    1
                        - Vectors.dot(Vectors.minus(own.point, far.point), far.normal)
                            / facing
                            / goal;
                return opposition <= 0 || lack <= 0
                    ? 0
                    : opposition * opposition * (3 - 2 * opposition) * lack * lack * goal / cell;
              });
    }
  }

  /**
   * Each bit of surface is in view from one end of a direction, so that two halves of a mould come
   * off.
   */
  record Draw(double[] direction) implements ManufacturingRule {
    private static final double UPRIGHT = Math.sin(Math.toRadians(1));

    /** Whether the way out along the direction, or against it, meets the body. */
    private boolean isHidden(Workpiece body, double[] point, double side) {
      return body.tree()
              .firstHit(
                  point,
                  Vectors.times(side, direction),
                  Double.MAX_VALUE,
                  other -> side * Vectors.dot(body.surface().areaNormal(other), direction) < 0)
          != null;
    }

    @Override
    public boolean isBrokenAt(Workpiece body, int facet, double[] point) {
      double facing = Vectors.dot(body.surface().normal(facet), direction);
      return Math.abs(facing) > UPRIGHT && isHidden(body, point, Math.signum(facing));
    }

    /**
     * A facet is to face the side from which it is in view. On the parting line it may face either.
     */
    @Override
    public @Nullable FacetPenalty penalty(Workpiece body, int facet, double cell) {
      double[] normal = body.surface().normal(facet);
      double[] point = body.surface().centroid(facet);
      double own = Math.copySign(1, Vectors.dot(normal, direction));
      boolean isUndercut = isHidden(body, point, own);
      if (!isUndercut && !isHidden(body, Vectors.plus(point, 0.1 * cell, normal), -own)) {
        return null;
      }
      double side = isUndercut ? -own : own;
      return new FacetPenalty(
          facet,
          (plane, far) ->
              3
                  * Math.pow(
                      Math.max(0, UPRIGHT / 2 - side * Vectors.dot(plane.normal, direction)), 2));
    }
  }

  /**
   * No underside leans further from the build direction than an angle, unless it rests on the bed.
   */
  record Overhang(double[] direction, double angle) implements ManufacturingRule {

    private double excess(double[] normal, double degreesMore) {
      return Math.asin(Math.max(-1, Math.min(1, -Vectors.dot(normal, direction))))
          - angle
          - Math.toRadians(degreesMore);
    }

    @Override
    public boolean isBrokenAt(Workpiece body, int facet, double[] point) {
      return excess(body.surface().normal(facet), 1) > 0 && !body.isOnBed(point, direction);
    }

    @Override
    public @Nullable FacetPenalty penalty(Workpiece body, int facet, double cell) {
      return Vectors.dot(body.surface().normal(facet), direction) > 0
              || body.isOnBed(body.surface().centroid(facet), direction)
          ? null
          : new FacetPenalty(facet, (own, far) -> Math.pow(Math.max(0, excess(own.normal, -3)), 2));
    }
  }
}
