package org.entasis.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Surface;
import org.junit.jupiter.api.Test;

/**
 * What every local criterion must get right. On a bar that breaks its limit some facet pays, none
 * pays less than nothing, and asking again changes nothing.
 */
public abstract class LocalCriterionConformance {
  private static final double CELL = 0.1;

  protected abstract LocalCriterion criterion();

  /** A limit that {@link #surface} breaks. */
  protected abstract LocalCriterion.Limit brokenLimit();

  /** By default a bar from the origin, 3 long in x and 0.8 high in y. */
  protected Surface surface() {
    return new HangingBar(2, 3, 0.8, false).problem().surface();
  }

  @Test
  public void aBrokenLimitIsPaidFor() {
    double paid = paid();
    assertTrue(paid > 0, "no facet pays");
    assertEquals(paid, paid(), "it keeps nothing between calls");
  }

  private double paid() {
    Surface surface = surface();
    FacetPenalties penalties =
        criterion()
            .penalties(
                new Workpiece(surface, facet -> true, facet -> 0, (point, reach) -> reach),
                brokenLimit(),
                CELL);
    double sum = 0;
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      FacetPenalty penalty = penalties.at(facet, surface.centroid(facet));
      if (penalty != null) {
        double cost =
            penalty.cost().applyAsDouble(plane(surface, facet), plane(surface, penalty.other()));
        assertTrue(cost >= 0 && Double.isFinite(cost), "a facet pays " + cost);
        sum += cost;
      }
    }
    return sum;
  }

  private static FacetPenalty.Plane plane(Surface surface, int facet) {
    return new FacetPenalty.Plane(surface.centroid(facet), surface.normal(facet));
  }
}
