package org.entasis.immersed.voxel;

import java.util.List;
import java.util.stream.IntStream;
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

  private final VoxelMesh mesh;
  private final VoxelOperator matrix;
  private final VoxelCycle cycle;

  public VoxelModel(VoxelMesh mesh, List<Restraint> restraints) {
    this.mesh = mesh;
    VoxelLattice lattice = mesh.lattice;
    float[] springs = new float[lattice.length()];
    double rate = SPRING * mesh.cells().width() / mesh.cells().cellVolume();
    for (Restraint restraint : restraints) {
      // Springs on all corners would stop the cell from straining, so each point holds its nearest.
      mesh.sample(
          restraint.surface(),
          (facet, index, local, weight) -> {
            int corner =
                IntStream.range(0, local.length).map(a -> local[a] > 0.5 ? 1 << a : 0).sum();
            for (int a = 0; a < local.length; a++) {
              springs[a * lattice.nodeCount + lattice.node(index, corner)] +=
                  restraint.fixed()[a] ? (float) (rate * weight) : 0;
            }
          });
    }
    matrix = new VoxelOperator(lattice, mesh.element, springs, mesh.workers());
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
}
