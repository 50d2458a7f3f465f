package org.entasis.criterion.manufacture;

import java.util.List;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.plugin.OptionSpec;

/** Keeps a print from starting anywhere but on the bed. */
public final class NoTips implements LocalCriterion {
  @Override
  public List<OptionSpec> options() {
    return Direction.and();
  }

  @Override
  public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
    return new TipPenalties(body, Direction.of(limit.options(), body), limit.max(), cell);
  }
}
