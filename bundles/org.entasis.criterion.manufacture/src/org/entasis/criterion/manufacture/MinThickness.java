package org.entasis.criterion.manufacture;

import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;

/** Keeps walls from getting thin. */
public final class MinThickness implements LocalCriterion {
  @Override
  public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
    return new WallPenalties(body, limit.min(), cell);
  }

  /** A wall is thinnest as seen from a fixed face. */
  @Override
  public boolean penalisesFixedFacets() {
    return true;
  }
}
