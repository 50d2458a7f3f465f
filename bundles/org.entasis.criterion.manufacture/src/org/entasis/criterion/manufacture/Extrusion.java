package org.entasis.criterion.manufacture;

import java.util.List;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Vectors;
import org.entasis.plugin.OptionSpec;

/** Keeps the surface parallel to a direction. */
public final class Extrusion implements LocalCriterion {
  @Override
  public List<OptionSpec> options() {
    return Direction.and();
  }

  @Override
  public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
    double[] along = Direction.of(limit.options(), body);
    return (facet, point) ->
        new FacetPenalty(facet, (own, far) -> Math.pow(Vectors.dot(own.normal(), along), 2));
  }
}
