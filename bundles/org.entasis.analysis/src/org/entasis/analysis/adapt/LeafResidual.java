package org.entasis.analysis.adapt;

import org.jspecify.annotations.Nullable;

/**
 * What a solution leaves out of balance on the surface in one leaf cell.
 *
 * @param middle a point of that surface
 * @param width the cell's longest side
 * @param energy h ∫ r·C⁻¹r dΓ for the residual traction r, which the error in energy grows with
 * @param hottest the point with the highest stress of those that count, or null if none does
 * @param residual the largest r at the points that count
 * @param radius of the tightest concave bend at the points that count
 */
record LeafResidual(
    int level,
    double width,
    double[] middle,
    double energy,
    @Nullable Point hottest,
    double residual,
    double radius) {
  record Point(double[] place, double stress, int facet) {}

  /** The two parts of one leaf together. */
  LeafResidual plus(LeafResidual other) {
    boolean isOther =
        hottest == null || other.hottest != null && other.hottest.stress > hottest.stress;
    return new LeafResidual(
        level,
        width,
        other.energy > energy ? other.middle : middle,
        energy + other.energy,
        isOther ? other.hottest : hottest,
        Math.max(residual, other.residual),
        Math.min(radius, other.radius));
  }
}
