package org.entasis.seeder.simp.internal;

import org.entasis.geometry.Scalars;

/**
 * The continuation scheme: the SIMP exponent and the projection's sharpness rise as the iterations
 * go. A nearly convex start finds better layouts.
 *
 * @param done from 0 to 1, and beyond while limits settle
 */
record Continuation(double done) {
  /**
   * Until here the members find their places, which coarse cells can do. Then the step from 0 to 1
   * sharpens.
   */
  static final double PLACED = 0.45;

  private static final double FIRST_POWER = 1.5;

  /** From here on the stiffness is the density cubed. */
  private static final double PENALISED = 0.25;

  /** From here on little grey is left. */
  private static final double SOLID = 0.75;

  /** From here on the step is sharpest. */
  private static final double SHARP = 0.92;

  private static final double LARGEST_SHARPNESS = 24;

  private double between(double from, double to) {
    return Scalars.clamp((done - from) / (to - from), 0, 1);
  }

  /** See {@link SimpInterpolation}. */
  double power() {
    return FIRST_POWER + (3 - FIRST_POWER) * between(0, PENALISED);
  }

  double sharpness() {
    return Math.pow(LARGEST_SHARPNESS, between(PLACED, SHARP));
  }

  /** Whether the void between the members need no longer be solved. */
  boolean isPlaced() {
    return done >= PLACED;
  }

  /** The volume of a body that is pared down. */
  double paring(double whole, double goal) {
    return whole + (goal - whole) * between(0, SOLID);
  }

  boolean isSolid() {
    return done >= SOLID;
  }
}
