package org.entasis.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.algebra.ElementMatrix;
import org.entasis.algebra.SparseCholesky;
import org.entasis.geometry.Workers;

/** The direct solver for the coarsest multigrid level, which is the only one that is assembled. */
final class CoarseSolver {
  /** A pivot below this fraction of its diagonal entry belongs to a free rigid-body motion. */
  private static final double PIVOT_TOLERANCE = 1e-9;

  /**
   * The relative diagonal shift (Tikhonov regularisation) for a body that is free to move. Without
   * it, the null pivots could fall in void, where rounding error from the solid hides them. It is
   * far below any elastic mode.
   */
  private static final double SHIFT = 1e-9;

  private final VoxelOperator operator;
  private final VoxelLattice lattice;
  private final SparseCholesky cholesky;
  private final Workers workers;

  /** The unit element matrix, which all cells share. */
  private final double[][] blocks;

  CoarseSolver(VoxelOperator operator, Workers workers) {
    this.workers = workers;
    this.operator = operator;
    lattice = operator.lattice;
    int d = lattice.dimension;
    int corners = operator.element.corners;
    blocks = new double[d * d][corners * corners];
    for (int b = 0; b < blocks.length; b++) {
      for (int i = 0; i < corners; i++) {
        double[] row = operator.element.stiffness[b / d * corners + i];
        System.arraycopy(row, b % d * corners, blocks[b], i * corners, corners);
      }
    }
    List<ElementMatrix> elements = new ArrayList<>();
    IntStream.range(0, lattice.slots.length)
        .mapToObj(cell -> IntStream.range(0, corners).map(c -> lattice.node(cell, c)).toArray())
        .forEach(nodes -> elements.add(new ElementMatrix(nodes, blocks)));
    int[][] positions = new int[lattice.nodeCount][];
    lattice.activeNodes.stream()
        .forEach(index -> positions[lattice.nodeAt(index)] = lattice.nodePosition(index));
    int[] nodes = lattice.activeNodes.stream().map(lattice::nodeAt).toArray();
    Arrays.stream(nodes)
        .filter(node -> IntStream.range(0, d).anyMatch(a -> operator.springs[row(a, node)] > 0))
        .forEach(node -> elements.add(spring(node)));
    cholesky = new SparseCholesky(elements, nodes, d, node -> positions[node]);
  }

  private int row(int component, int node) {
    return component * lattice.nodeCount + node;
  }

  private ElementMatrix spring(int node) {
    int d = lattice.dimension;
    double[][] blocks = new double[d * d][1];
    for (int a = 0; a < d; a++) {
      double coupling = operator.couplings.length > 0 ? operator.couplings[row(a, node)] : 0;
      blocks[a * d + a][0] = operator.springs[row(a, node)];
      blocks[a * d + (a + 1) % d][0] += coupling;
      blocks[(a + 1) % d * d + a][0] += coupling;
    }
    return new ElementMatrix(new int[] {node}, blocks);
  }

  /** The number of multiplications in {@link #update}. */
  double cost() {
    return cholesky.cost();
  }

  /** Factorises the matrix again, after the moduli have changed. */
  void update() {
    cholesky.factor(
        e -> e < lattice.slots.length ? operator.moduli[lattice.slots[e]] : 1,
        PIVOT_TOLERANCE,
        workers);
  }

  /** Shifts the diagonal if a motion is free. Equal moduli make null pivots unmistakable. */
  void shiftIfSingular() {
    cholesky.factor(e -> 1, PIVOT_TOLERANCE, workers);
    if (cholesky.isSingular()) {
      int corners = operator.element.corners;
      for (int a = 0; a < lattice.dimension; a++) {
        for (int c = 0; c < corners; c++) {
          blocks[a * lattice.dimension + a][c * corners + c] *= 1 + SHIFT;
        }
      }
    }
  }

  void solve(float[] force, float[] displacement) {
    double[] x = new double[force.length];
    Arrays.setAll(x, i -> force[i]);
    cholesky.solve(x, x, this::row);
    for (int i = 0; i < x.length; i++) {
      displacement[i] = (float) x[i];
    }
  }
}
