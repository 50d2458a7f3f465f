package org.entasis.voxel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Restraint;

/**
 * A supported voxel mesh in which each element has its own relative stiffness, as in density-based
 * topology optimisation. Supports are penalty springs. Several solves may run concurrently.
 */
public final class VoxelModel {
  /** The ersatz stiffness of void, which keeps the matrix definite. */
  private static final double VOID_STIFFNESS = 1e-6;

  /**
   * The supports' penalty per cell face, relative to a cell's stiffness. It yields by a few percent
   * of one cell's deformation.
   */
  private static final double PENALTY = 20;

  /** The next design iteration continues from this solution, so it need not converge. */
  private static final int MAX_ITERATIONS = 100;

  /**
   * The limit on iterative refinement with prescribed displacements. Each pass cuts the error's
   * energy about a thousandfold.
   */
  private static final int MAX_REFINEMENTS = 5;

  private final VoxelMesh mesh;
  private final VoxelOperator matrix;
  private final VoxelMultigrid multigrid;

  /** The penalty forces of prescribed displacements over a cell's stiffness, or empty. */
  private final double[] penaltyForces;

  public VoxelModel(VoxelMesh mesh, List<Restraint> restraints) {
    this.mesh = mesh;
    VoxelLattice lattice = mesh.lattice;
    float[] springs = new float[lattice.length()];
    float[] couplings =
        new float
            [restraints.stream().anyMatch(each -> each.directions() != null) ? springs.length : 0];
    penaltyForces = new double[restraints.stream().anyMatch(Restraint::moves) ? springs.length : 0];
    double springRate = PENALTY * mesh.cells().width() / mesh.cells().cellVolume();
    int d = lattice.dimension;
    for (Restraint restraint : restraints) {
      // Springs on all corners would lock the cell, so each quadrature point acts on its nearest
      // node.
      mesh.sample(
          restraint.surface(),
          (facet, index, local, weight) -> {
            int corner = IntStream.range(0, d).map(a -> local[a] > 0.5 ? 1 << a : 0).sum();
            // A pin rotates freely only if its directions are evaluated at the node itself.
            for (double[] held : restraint.heldAt(mesh.corner(index, corner))) {
              for (int a = 0; a < d; a++) {
                int row = a * lattice.nodeCount + lattice.node(index, corner);
                springs[row] += (float) (springRate * weight * held[a] * held[a]);
                if (couplings.length > 0 && (d == 3 || a == 0)) {
                  couplings[row] += (float) (springRate * weight * held[a] * held[(a + 1) % d]);
                }
                if (penaltyForces.length > 0) {
                  penaltyForces[row] +=
                      springRate * weight * held[a] * Vectors.dot(held, restraint.displacement());
                }
              }
            }
          });
    }
    matrix = new VoxelOperator(lattice, mesh.element, springs, couplings, mesh.workers());
    multigrid = new VoxelMultigrid(matrix, mesh.workers());
  }

  /** Sets each element's relative stiffness, from 0 to 1. */
  public void setStiffness(double[] relativeStiffness) {
    for (int e = 0; e < relativeStiffness.length; e++) {
      matrix.moduli[mesh.lattice.slots[e]] = (float) (VOID_STIFFNESS + relativeStiffness[e]);
    }
    multigrid.update();
  }

  /**
   * Solves K u = f in place, and returns f · u. The initial guess is rescaled, so only its
   * direction matters.
   *
   * @param tolerance the relative error in the energy norm. That of f · u is about its square.
   */
  public double solve(double[] force, double[] displacement, double tolerance) {
    ScaledField load = ScaledField.of(force);
    float[] solution = ScaledField.of(displacement).values();
    double work = multigrid.solve(load.values(), solution, tolerance, MAX_ITERATIONS);

    double unit = load.unit() / mesh.stiffness();
    for (int i = 0; i < solution.length; i++) {
      displacement[i] = unit * solution[i];
    }
    return work * load.unit() * unit;
  }

  /**
   * As {@link #solve}, with prescribed displacements, and returns the compliance. The penalty
   * forces do far more work than the body stores, so iterative refinement continues until the error
   * is small relative to the strain energy.
   */
  double solveLoaded(double[] force, double[] displacement, double tolerance) {
    if (penaltyForces.length == 0) {
      return solve(force, displacement, tolerance);
    }
    double energy = 0;
    double gain = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MAX_REFINEMENTS && gain > tolerance * energy; pass++) {
      ScaledField present = ScaledField.of(displacement);
      float[] image = new float[displacement.length];
      matrix.addProduct(1, present.values(), image);
      double[] residual = new double[image.length];
      Arrays.setAll(
          residual,
          i -> force[i] + mesh.stiffness() * (penaltyForces[i] - present.unit() * image[i]));
      double[] change = mesh.newField();
      gain = solve(residual, change, tolerance);
      Vectors.addAt(displacement, 0, 1, change);
      double[] work = mesh.work(displacement, displacement);
      energy =
          IntStream.range(0, work.length)
              .mapToDouble(e -> work[e] * matrix.moduli[mesh.lattice.slots[e]])
              .sum();
    }
    return 2 * Vectors.dot(force, displacement) - energy;
  }
}
