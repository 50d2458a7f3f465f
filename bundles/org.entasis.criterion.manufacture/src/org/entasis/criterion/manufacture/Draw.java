package org.entasis.criterion.manufacture;

import java.util.List;
import java.util.Locale;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.LocalCriterion;
import org.entasis.criterion.Workpiece;
import org.entasis.plugin.OptionSpec;
import org.entasis.plugin.Options;

/** Keeps the surface in view of its half of a mould, and leaning by an angle in radians. */
public final class Draw implements LocalCriterion {
  /** Beyond any part, in any unit. */
  private static final double FAR = 1e12;

  @Override
  public List<OptionSpec> options() {
    return Direction.and(
        OptionSpec.number("angle", 0, 0, Math.PI / 2),
        OptionSpec.choice("parting", "smooth", "creased", "flat", "mirror"),
        OptionSpec.number("height", 0, -FAR, FAR));
  }

  @Override
  public FacetPenalties penalties(Workpiece body, Limit limit, double cell) {
    Options options = limit.options();
    return new DrawPenalties(
        body,
        Direction.of(options, body),
        options.number("angle"),
        DrawPenalties.Parting.valueOf(options.text("parting").toUpperCase(Locale.ROOT)),
        options.number("height"),
        cell);
  }
}
