package org.entasis.analysis.peak;

/**
 * The highest surface stress in one cell, with an indicator of its error.
 *
 * @param stress the highest that counts, or 0 if none does
 * @param place where that is, or else where the highest of all is
 * @param highest whether it counts or not
 * @param residual the largest normal stress that free surface is left with. It should have none, so
 *     this measures the error.
 * @param radius of the tightest fillet or hole in the cell, or infinite
 * @param wantedCell the cell that would resolve the place, or infinite if no finer one would help
 */
record HotSpot(
    double stress,
    double[] place,
    double highest,
    double residual,
    double radius,
    double wantedCell) {
  HotSpot and(HotSpot other) {
    boolean isOther = other.stress > stress || stress == 0 && other.highest > highest;
    return new HotSpot(
        Math.max(stress, other.stress),
        isOther ? other.place : place,
        Math.max(highest, other.highest),
        Math.max(residual, other.residual),
        Math.min(radius, other.radius),
        Math.min(wantedCell, other.wantedCell));
  }
}
