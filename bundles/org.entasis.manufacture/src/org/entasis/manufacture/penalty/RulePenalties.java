package org.entasis.manufacture.penalty;

import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;

/** The penalties by which the shape stage keeps a manufacturing rule. */
public record RulePenalties(ManufacturingRule rule) implements LocalCriterion {
  /** In radians. The exported surface is finer than the one that pays, and leans a little more. */
  private static final double OVERHANG_MARGIN = 3 * Math.toRadians(1);

  @Override
  public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
    if (rule instanceof ManufacturingRule.MinThickness) {
      return new WallPenalties(body, limit.min(), cell);
    }
    if (rule instanceof ManufacturingRule.MaxThickness) {
      return new BallPenalties(body, limit.max(), cell);
    }
    if (rule instanceof ManufacturingRule.Draw draw) {
      return new DrawPenalties(body, draw, cell);
    }
    if (rule instanceof ManufacturingRule.Overhang overhang) {
      return overhangs(body, overhang);
    }
    if (rule instanceof ManufacturingRule.NoTips tips) {
      return new TipPenalties(body, tips.direction(), limit.max(), cell);
    }
    double[] along = ((ManufacturingRule.Extrusion) rule).direction();
    return (facet, point) ->
        new FacetPenalty(facet, (own, far) -> Math.pow(Vectors.dot(own.normal(), along), 2));
  }

  /** A wall may have one fixed side, and is thinnest as seen from that. */
  @Override
  public boolean penalisesFixedFacets() {
    return rule instanceof ManufacturingRule.MinThickness;
  }

  private static FacetPenalties overhangs(Workpiece body, ManufacturingRule.Overhang rule) {
    double[] up = rule.direction();
    double bed = body.bed(up);
    double goal = rule.angle() - OVERHANG_MARGIN;
    return (facet, point) ->
        Vectors.dot(body.surface().normal(facet), up) > 0 || Vectors.dot(point, up) < bed
            ? null
            : new FacetPenalty(
                facet,
                (own, far) ->
                    Math.pow(Math.max(0, -ManufacturingRule.draft(own.normal(), up) - goal), 2));
  }
}
