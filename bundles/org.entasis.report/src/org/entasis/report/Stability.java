package org.entasis.report;

import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The result of a design's linear buckling check.
 *
 * @param factor the lowest load factor of any case. It is infinite if none was found.
 * @param error the factor's relative error, or 0 if it was not estimated
 * @param loadCase the name of that case, which may be empty
 * @param obstacle why it could not be checked in every case, or null
 */
public record Stability(double factor, double error, String loadCase, @Nullable String obstacle) {
  /** If the study asks for no buckling analysis, only factors below this are searched for. */
  public static final double SCREENED = 2;

  /** The result where no check was needed. */
  public static final Stability UNASKED = new Stability(Double.POSITIVE_INFINITY, 0, "", null);

  /** As in "0.67 times its load in 'belts'". */
  public String load() {
    return Vectors.describe(factor, 3)
        + " times its load"
        + (loadCase.isEmpty() ? "" : " in " + Spelling.quote(loadCase));
  }
}
