package org.entasis.manufacture.charge;

import org.entasis.geometry.Vectors;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.Workpiece;
import org.jspecify.annotations.Nullable;

/** Sets the charges of one rule on one surface. */
public interface Tariff {

  /** Null if the point of the facet is in no danger of breaking the rule. */
  @Nullable Charge at(int facet, double[] point);

  /** Whether facets that the step does not shape pay too, for what moves opposite them. */
  default boolean chargesFixedFacets() {
    return false;
  }

  /** The cell is the length by which the surface may move before the charges are set afresh. */
  static Tariff of(ManufacturingRule rule, Workpiece body, double cell) {
    if (rule instanceof ManufacturingRule.MinThickness) {
      return new WallTariff(body, rule.min(), cell);
    }
    if (rule instanceof ManufacturingRule.MaxThickness) {
      return new BallTariff(body, rule.max(), cell);
    }
    if (rule instanceof ManufacturingRule.Draw draw) {
      return new DrawTariff(body, draw, cell);
    }
    if (rule instanceof ManufacturingRule.Overhang print) {
      double bed = body.bed(print.direction());
      double goal = print.angle() - 3 * ManufacturingRule.ANGLE_SLACK;
      return (facet, point) ->
          Vectors.dot(body.surface().normal(facet), print.direction()) > 0
                  || Vectors.dot(point, print.direction()) < bed
              ? null
              : new Charge(
                  facet,
                  (own, far) ->
                      Math.pow(
                          Math.max(
                              0,
                              Math.asin(
                                      Math.max(
                                          -1,
                                          Math.min(
                                              1, -Vectors.dot(own.normal(), print.direction()))))
                                  - goal),
                          2));
    }
    if (rule instanceof ManufacturingRule.Extrusion extrusion) {
      return (facet, point) ->
          new Charge(
              facet, (own, far) -> Math.pow(Vectors.dot(own.normal(), extrusion.direction()), 2));
    }
    return new TipTariff(body, (ManufacturingRule.NoTips) rule, cell);
  }
}
