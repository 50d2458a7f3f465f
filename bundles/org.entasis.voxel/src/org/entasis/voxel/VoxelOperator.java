package org.entasis.voxel;

import java.util.stream.IntStream;
import org.entasis.geometry.Workers;
import org.entasis.voxel.StripKernels.Batch;

/**
 * The matrix-free stiffness operator of one multigrid level: Σ Eᵢ Kₑ over the cells, plus the
 * supports' springs. It is applied strip by strip.
 */
final class VoxelOperator {
  private static final ThreadLocal<float[][]> BUFFERS =
      ThreadLocal.withInitial(() -> new float[2][24 * StripKernels.ROW]);

  final VoxelLattice lattice;
  final VoxelElement element;

  /** The modulus Eᵢ of the cell in each {@link VoxelLattice#slots slot}. */
  final float[] moduli;

  /** The diagonal of the springs' matrix, laid out like a field. */
  final float[] springs;

  /**
   * The off-diagonal entries of inclined springs, laid out like a field. Each couples a component
   * with the next, cyclically. Empty if there are none.
   */
  final float[] couplings;

  final float[] inverseDiagonal;
  private final int[] springRows;
  private final Workers workers;

  VoxelOperator(
      VoxelLattice lattice,
      VoxelElement element,
      float[] springs,
      float[] couplings,
      Workers workers) {
    this.couplings = couplings;
    this.lattice = lattice;
    this.element = element;
    this.springs = springs;
    this.workers = workers;
    springRows = IntStream.range(0, springs.length).filter(row -> springs[row] > 0).toArray();
    moduli = new float[lattice.slotCount()];
    inverseDiagonal = new float[lattice.length()];
  }

  /** Recomputes the inverse diagonal after the moduli have changed. */
  void update() {
    int nodes = lattice.nodeCount;
    int edges = element.corners / 2;
    float[] sums = new float[nodes];
    for (int edge = 0; edge < lattice.stripNodes.length; edge++) {
      int first = lattice.stripNodes[edge];
      int slot = edge / edges * StripKernels.LANES;
      float before = 0;
      for (int lane = 0; lane < StripKernels.LANES; lane++) {
        sums[first + lane] += before + moduli[slot + lane];
        before = moduli[slot + lane];
      }
      sums[first + StripKernels.LANES] += before;
    }
    float own = (float) element.stiffness[0][0];
    for (int offset = 0; offset < springs.length; offset += nodes) {
      for (int node = 0; node < nodes; node++) {
        inverseDiagonal[offset + node] =
            sums[node] > 0 ? 1 / (own * sums[node] + springs[offset + node]) : 0;
      }
    }
  }

  /** Adds factor · K · field to a sum. */
  void addProduct(float factor, float[] field, float[] sum) {
    for (int row : springRows) {
      sum[row] += factor * springs[row] * field[row];
      if (couplings.length > 0) {
        int next = (row + lattice.nodeCount) % (lattice.dimension * lattice.nodeCount);
        sum[row] += factor * couplings[row] * field[next];
        sum[next] += factor * couplings[row] * field[row];
      }
    }
    int[] slabs = lattice.slabs;
    for (int turn = 0; turn < 2; turn++) {
      int colour = turn;
      workers.forEach(
          (slabs.length - colour) / 2,
          i -> addProduct(factor, field, sum, slabs[2 * i + colour], slabs[2 * i + colour + 1]));
    }
  }

  private void addProduct(float factor, float[] field, float[] sum, int from, int to) {
    float[][] buffers = BUFFERS.get();
    for (int first = from; first < to; first += StripKernels.BATCH) {
      Batch batch = batch(first, to);
      toModalForces(factor, field, batch, buffers);
      // All components of one side come first, since a load that overlaps a recent store stalls the
      // processor.
      for (int side = 0; side < 2; side++) {
        for (int axis = 0; axis < element.dimension; axis++) {
          int at = axis * element.corners * StripKernels.ROW;
          int offset = axis * lattice.nodeCount + side;
          if (element.dimension == 3) {
            StripKernels.addSolidForces(buffers[1], at, 2 * side - 1, batch, sum, offset);
          } else {
            StripKernels.addPlaneForces(buffers[1], at, 2 * side - 1, batch, sum, offset);
          }
        }
      }
    }
  }

  private Batch batch(int first, int end) {
    return new Batch(lattice.stripNodes, first, Math.min(StripKernels.BATCH, end - first));
  }

  /** Leaves a batch's modal displacements in the first buffer, and its forces in the second. */
  private void toModalForces(float factor, float[] field, Batch batch, float[][] buffers) {
    toModes(field, batch, buffers[0]);

    for (VoxelElement.Coupling coupling : element.couplings) {
      StripKernels.couple(buffers[0], coupling, factor, moduli, batch, buffers[1]);
    }
  }

  private void toModes(float[] field, Batch batch, float[] modes) {
    for (int axis = 0; axis < element.dimension; axis++) {
      for (int odd = 0; odd < 2; odd++) {
        int at = (axis * element.corners + odd) * StripKernels.ROW;
        int offset = axis * lattice.nodeCount;
        if (element.dimension == 3) {
          StripKernels.toSolidModes(field, offset, batch, 1 - 2 * odd, modes, at);
        } else {
          StripKernels.toPlaneModes(field, offset, batch, 1 - 2 * odd, modes, at);
        }
      }
    }
  }

  /** For each slot, Eᵢ uᵀ Kₑ v. */
  float[] work(float[] u, float[] v) {
    float[] work = new float[moduli.length];
    int[] slabs = lattice.slabs;
    workers.forEach(
        slabs.length - 1,
        slab -> {
          float[][] buffers = BUFFERS.get();
          for (int first = slabs[slab]; first < slabs[slab + 1]; first += StripKernels.BATCH) {
            Batch batch = batch(first, slabs[slab + 1]);
            toModalForces(1, u, batch, buffers);
            if (v != u) {
              toModes(v, batch, buffers[0]);
            }
            for (VoxelElement.Coupling coupling : element.couplings) {
              int row = coupling.target() * StripKernels.ROW;
              StripKernels.addProducts(buffers[0], buffers[1], row, batch, work);
            }
          }
        });
    return work;
  }
}
