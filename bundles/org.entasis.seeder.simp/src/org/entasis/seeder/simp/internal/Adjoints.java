package org.entasis.seeder.simp.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.entasis.geometry.Vectors;
import org.entasis.voxel.VoxelCases;
import org.jspecify.annotations.Nullable;

/**
 * Adjoint sensitivity analysis for the density method. The implicit part of a derivative is Σ (f′·λ
 * − λᵀK′u), where K λ is the response's derivative by the displacement u.
 */
record Adjoints(VoxelCases cases, List<double[]> fields) {
  Adjoints(VoxelCases cases) {
    this(cases, cases.problems().stream().map(problem -> cases.mesh().newField()).toList());
  }

  /** Takes the derivative by each case's displacement, or null where that is negligible. */
  double[] slopes(SimpInterpolation material, IntFunction<double @Nullable []> loads) {
    double[] slopes = new double[cases.mesh().size()];
    cases
        .mesh()
        .workers()
        .map(fields.size(), c -> slopes(material, c, loads.apply(c)))
        .forEach(own -> Vectors.addAt(slopes, 0, 1, own));
    return slopes;
  }

  private double[] slopes(SimpInterpolation material, int loadCase, double @Nullable [] load) {
    if (load == null) {
      return new double[0];
    }
    double[] adjoint = fields.get(loadCase);
    cases.model(loadCase).solve(load, adjoint, Response.TOLERANCE);
    cases.removeRigidMotion(loadCase, adjoint);
    double[] heat = cases.thermalLoadSensitivity(loadCase, adjoint);
    double[] work = cases.stiffnessSensitivity(cases.displacement(loadCase), adjoint);
    double[] sag = cases.bodyForceSensitivity(loadCase, adjoint);
    return cases.mesh().byElement(e -> material.slope(e, heat[e] - work[e], sag[e]));
  }
}
