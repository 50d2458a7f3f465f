package org.entasis.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Vectors;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.SurfaceLoad;

/**
 * The lumped mass matrix of a voxel mesh at unit density, plus a problem's non-structural masses.
 */
public final class VoxelMass {
  private final double[] carried;

  /** A point mass m that is displaced by w·u adds m w wᵀ. These are the vectors √m w. */
  private final List<double[]> pointMasses = new ArrayList<>();

  VoxelMass(VoxelMesh mesh, List<CarriedMass> masses) {
    carried = masses.isEmpty() ? new double[0] : mesh.newField();
    for (CarriedMass mass : masses) {
      for (SurfaceLoad unit : mass.unitForces()) {
        pointMasses.add(Vectors.times(Math.sqrt(mass.volume()), mesh.force(List.of(unit))));
      }
      if (mass.unitForces().isEmpty()) {
        double[] depth = new double[mass.surface().dimension()];
        Arrays.fill(depth, mass.volume() / mass.surface().measure());
        Vectors.addAt(
            carried, 0, 1, mesh.force(List.of(new SurfaceLoad(mass.surface(), depth, 0))));
      }
    }
  }

  /** The product M u, given the {@link VoxelMesh#lumped lumped} mass of the body itself. */
  public double[] times(double[] lumped, double[] field) {
    double[] forces = new double[field.length];
    Arrays.setAll(forces, i -> (lumped[i] + (carried.length > 0 ? carried[i] : 0)) * field[i]);
    pointMasses.forEach(work -> Vectors.addAt(forces, 0, Vectors.dot(work, field), work));
    return forces;
  }
}
