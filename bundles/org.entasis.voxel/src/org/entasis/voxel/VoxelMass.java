package org.entasis.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Vectors;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.SurfaceLoad;

/** The mass of a mesh at unit density, lumped at its nodes, with what a problem carries. */
public final class VoxelMass {
  private final double[] carried;

  /** A mass m at a point that moves by w·u along an axis adds m w wᵀ. These are the √m w. */
  private final List<double[]> pointMasses = new ArrayList<>();

  VoxelMass(VoxelMesh mesh, List<CarriedMass> masses) {
    carried = masses.isEmpty() ? new double[0] : mesh.newField();
    for (CarriedMass mass : masses) {
      mass.unitForces()
          .forEach(
              unit ->
                  pointMasses.add(
                      Vectors.times(Math.sqrt(mass.volume()), mesh.force(List.of(unit)))));
      if (mass.unitForces().isEmpty()) {
        double[] depth = new double[mass.surface().dimension()];
        Arrays.fill(depth, mass.volume() / mass.surface().measure());
        Vectors.addAt(
            carried, 0, 1, mesh.force(List.of(new SurfaceLoad(mass.surface(), depth, 0))));
      }
    }
  }

  /**
   * The inertial forces of a field, where the body's own mass is {@link VoxelMesh#lumped lumped}
   * so.
   */
  public double[] times(double[] lumped, double[] field) {
    double[] forces = new double[field.length];
    Arrays.setAll(forces, i -> (lumped[i] + (carried.length > 0 ? carried[i] : 0)) * field[i]);
    pointMasses.forEach(work -> Vectors.addAt(forces, 0, Vectors.dot(work, field), work));
    return forces;
  }
}
