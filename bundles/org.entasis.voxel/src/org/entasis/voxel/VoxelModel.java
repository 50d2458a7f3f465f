package org.entasis.voxel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Restraint;

/**
 * A mesh on its supports, where each element has its own share of the stiffness. Several solves may
 * run at once.
 */
public final class VoxelModel {
  /** An empty element keeps this share of the stiffness, so that the matrix stays definite. */
  private static final double EMPTY = 1e-6;

  /**
   * In stiffnesses of a cell, for each cell's worth of support. It yields by a few percent of one
   * cell's strain.
   */
  private static final double SPRING = 20;

  /** The next solve goes on from this one, so a hard one need not be finished at once. */
  private static final int MOST_ITERATIONS = 100;

  /** Each pass of a solve on moved supports leaves a thousandth of the energy in the error. */
  private static final int MOST_PASSES = 5;

  private final VoxelMesh mesh;
  private final VoxelOperator matrix;
  private final VoxelCycle cycle;

  /**
   * The forces of the springs whose far ends have moved, in stiffnesses of a cell. Empty if no
   * support moves.
   */
  private final double[] pull;

  public VoxelModel(VoxelMesh mesh, List<Restraint> restraints) {
    this.mesh = mesh;
    VoxelLattice lattice = mesh.lattice;
    float[] springs = new float[lattice.length()];
    float[] couplings =
        new float
            [restraints.stream().anyMatch(each -> each.directions() != null) ? springs.length : 0];
    pull = new double[restraints.stream().anyMatch(Restraint::moves) ? springs.length : 0];
    double rate = SPRING * mesh.cells().width() / mesh.cells().cellVolume();
    int d = lattice.dimension;
    for (Restraint restraint : restraints) {
      // Springs on all corners would stop the cell from straining, so each point holds its nearest.
      mesh.sample(
          restraint.surface(),
          (facet, index, local, weight) -> {
            int corner = IntStream.range(0, d).map(a -> local[a] > 0.5 ? 1 << a : 0).sum();
            // A pin turns freely only if the directions are those at the node itself.
            for (double[] held : restraint.heldAt(mesh.corner(index, corner))) {
              for (int a = 0; a < d; a++) {
                int row = a * lattice.nodeCount + lattice.node(index, corner);
                springs[row] += (float) (rate * weight * held[a] * held[a]);
                if (couplings.length > 0 && (d == 3 || a == 0)) {
                  couplings[row] += (float) (rate * weight * held[a] * held[(a + 1) % d]);
                }
                if (pull.length > 0) {
                  pull[row] +=
                      rate * weight * held[a] * Vectors.dot(held, restraint.displacement());
                }
              }
            }
          });
    }
    matrix = new VoxelOperator(lattice, mesh.element, springs, couplings, mesh.workers());
    cycle = new VoxelCycle(matrix, mesh.workers());
  }

  /** Takes each element's share of the full stiffness. */
  public void setStiffness(double[] shares) {
    for (int e = 0; e < shares.length; e++) {
      matrix.moduli[mesh.lattice.slots[e]] = (float) (EMPTY + shares[e]);
    }
    cycle.update();
  }

  /**
   * Improves a displacement in place, and returns the force's work on it. Only the shape of the
   * guess counts, and not its size.
   *
   * @param tolerance about the share of its size that the error may have. The work's is about the
   *     square.
   */
  public double solve(double[] force, double[] displacement, double tolerance) {
    Scaled load = Scaled.of(force);
    float[] solution = Scaled.of(displacement).values();
    double work = cycle.solve(load.values(), solution, tolerance, MOST_ITERATIONS);

    double unit = load.unit() / mesh.stiffness();
    for (int i = 0; i < solution.length; i++) {
      displacement[i] = unit * solution[i];
    }
    return work * load.unit() * unit;
  }

  /**
   * As {@link #solve}, with the supports where they have moved to. Returns the compliance. The
   * springs' pull does far more work than the body stores, so each pass solves for what is still
   * wrong, until that is small beside the body's own energy.
   */
  double solveLoaded(double[] force, double[] displacement, double tolerance) {
    if (pull.length == 0) {
      return solve(force, displacement, tolerance);
    }
    double energy = 0;
    double gain = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && gain > tolerance * energy; pass++) {
      Scaled present = Scaled.of(displacement);
      float[] image = new float[displacement.length];
      matrix.addProduct(1, present.values(), image);
      double[] residual = new double[image.length];
      Arrays.setAll(
          residual, i -> force[i] + mesh.stiffness() * (pull[i] - present.unit() * image[i]));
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
