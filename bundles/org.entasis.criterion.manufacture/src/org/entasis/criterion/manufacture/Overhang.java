package org.entasis.criterion.manufacture;

import java.util.List;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Vectors;
import org.entasis.plugin.OptionSpec;

/** Keeps undersides that are off the bed within an angle, in radians, of the build direction. */
public final class Overhang implements LocalCriterion {
  /** In radians. The exported surface is finer than the one that pays, and leans a little more. */
  private static final double SPARE = 3 * Math.toRadians(1);

  @Override
  public List<OptionSpec> options() {
    return Direction.and(OptionSpec.number("angle", 0, 0, Math.PI / 2));
  }

  @Override
  public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
    double[] up = Direction.of(limit.options(), body);
    double bed = body.bed(up);
    double goal = limit.options().number("angle") - SPARE;
    return (facet, point) ->
        Vectors.dot(body.surface().normal(facet), up) > 0 || Vectors.dot(point, up) < bed
            ? null
            : new FacetPenalty(
                facet, (own, far) -> Math.pow(Math.max(0, lean(own.normal(), up) - goal), 2));
  }

  private static double lean(double[] normal, double[] up) {
    return Math.asin(Math.max(-1, Math.min(1, -Vectors.dot(normal, up))));
  }
}
