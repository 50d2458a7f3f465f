package org.entasis.seeder.simp.internal;

import org.entasis.geometry.Vectors;
import org.entasis.voxel.VoxelCases;

/**
 * The weighted compliance C = Σ w f·u over the load cases. It is self-adjoint, with the derivative
 * Σ w (2 f′·u − uᵀK′u) by each density.
 */
record ComplianceResponse(double[] weights, VoxelCases cases) implements Response {
  @Override
  public Reading read(SimpInterpolation material, double[] compliances) {

    // It is negative where a prescribed displacement does most of the work.
    double total = Math.max(Double.MIN_NORMAL, Math.abs(Vectors.dot(weights, compliances)));
    return new Reading(total, () -> slopes(material, total));
  }

  private double[] slopes(SimpInterpolation material, double total) {
    double[] slopes = new double[cases.mesh().size()];
    for (int c = 0; c < weights.length; c++) {
      double[] u = cases.displacement(c);
      double[] work = cases.stiffnessSensitivity(u, u);
      double[] heat = cases.thermalLoadSensitivity(c, u);
      double[] sag = cases.bodyForceSensitivity(c, u);
      double[] own =
          cases.mesh().byElement(e -> material.slope(e, 2 * heat[e] - work[e], 2 * sag[e]));
      Vectors.addAt(slopes, 0, weights[c] / total, own);
    }
    return slopes;
  }
}
