package org.entasis.seeder.simp.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.entasis.geometry.Vectors;
import org.entasis.voxel.VoxelCases;
import org.entasis.voxel.VoxelMesh;
import org.jspecify.annotations.Nullable;

/**
 * Adjoint sensitivity analysis for the density method. The implicit part of a derivative is Σ (f′·λ
 * − λᵀK′u), where K λ is the response's derivative by the displacement u.
 */
final class Adjoints {
  private final VoxelCases cases;
  private final List<double[]> fields;

  Adjoints(VoxelCases cases) {
    this.cases = cases;
    fields = cases.problems().stream().map(problem -> cases.mesh().newField()).toList();
  }

  /** Takes the derivative by each case's displacement, or null where that is negligible. */
  double[] slopes(SimpInterpolation material, IntFunction<double @Nullable []> loads) {
    VoxelMesh mesh = cases.mesh();
    double[] slopes = new double[mesh.size()];
    mesh.workers()
        .map(
            fields.size(),
            c -> {
              double[] load = loads.apply(c);
              if (load == null) {
                return new double[0];
              }
              double[] adjoint = fields.get(c);
              cases.model(c).solve(load, adjoint, Response.TOLERANCE);
              cases.removeRigidMotion(c, adjoint);
              double[] heat = cases.thermalLoadSensitivity(c, adjoint);
              double[] work = cases.stiffnessSensitivity(cases.displacement(c), adjoint);
              double[] sag = cases.bodyForceSensitivity(c, adjoint);
              return mesh.byElement(e -> material.slope(e, heat[e] - work[e], sag[e]));
            })
        .forEach(own -> Vectors.addAt(slopes, 0, 1, own));
    return slopes;
  }
}
