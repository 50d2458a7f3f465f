package org.entasis.seeder;

import java.util.List;
import org.entasis.geometry.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The objective and constraints of a {@code topology} step, as far as a layout can take them into
 * account. Other criteria are left to the shape stage.
 *
 * @param cost what is to be least. For the volume, the site's is only a first guess. Its bound
 *     means nothing.
 */
public record Goal(Limit cost, List<Limit> limits) {
  /** The stiffest layout of the site's volume. */
  public static final Goal STIFFEST = new Goal(new Limit(Quantity.COMPLIANCE, 1, null), List.of());

  /** What a layout can be judged by. Less of each is better. */
  public enum Quantity {
    /** Per unit thickness in 2D. */
    VOLUME,
    /** The weighted sum over the cases, per unit thickness in 2D. */
    COMPLIANCE,
    /** The largest von Mises stress in any case. */
    STRESS,
    /** The largest displacement of a region in any case. */
    DISPLACEMENT,
    /** The reciprocal 1/ω of the lowest angular frequency, at unit density. */
    PERIOD
  }

  /**
   * @param region the surface whose displacement counts, or null for another quantity
   */
  public record Limit(Quantity quantity, double most, @Nullable Surface region) {}
}
