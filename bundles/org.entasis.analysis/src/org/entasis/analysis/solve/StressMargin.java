package org.entasis.analysis.solve;

import static java.util.Objects.requireNonNullElse;

import org.entasis.geometry.Box;
import org.jspecify.annotations.Nullable;

/**
 * The distance from a singular edge within which stress is excluded from the peak.
 *
 * @param atRims of supports and loads
 * @param atCorners sharp inner ones
 * @param isGiven whether a user chose the margin at rims. Ours gives way to a fillet or a small
 *     hole.
 */
public record StressMargin(double atRims, double atCorners, boolean isGiven) {
  /** As a fraction of the body's diagonal, so that a coarse grid does not hide the whole part. */
  private static final double LARGEST = 0.05;

  /** Ours is one cell: nearer than that, the grid cannot follow a stress that rises without end. */
  public static StressMargin of(@Nullable Double given, double cell, Box bounds) {
    double own = Math.min(cell, LARGEST * bounds.diagonal());
    return new StressMargin(requireNonNullElse(given, own), own, given != null);
  }

  /** This margin on a finer grid. */
  public StressMargin forCell(double cell) {
    double own = Math.min(cell, atCorners);
    return new StressMargin(isGiven ? atRims : own, own, isGiven);
  }
}
