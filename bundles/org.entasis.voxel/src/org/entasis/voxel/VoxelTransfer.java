package org.entasis.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;

/**
 * One coarsening step of the voxel multigrid. The coarse lattice has half the resolution, the
 * prolongation P is multilinear interpolation, and each coarse cell has the mean modulus of its
 * fine cells.
 */
final class VoxelTransfer {
  final VoxelOperator coarse;
  private final VoxelOperator fine;
  private final Workers workers;

  /** For each fine cell, the slot of the coarse cell that contains it. */
  private final int[] parents;

  private final Run[] runs;

  /**
   * Consecutive fine nodes along x.
   *
   * @param parity 1 if the first lies midway between two coarse nodes
   * @param sources the first node of each of the one, two or four coarse rows that they are
   *     interpolated from
   */
  private record Run(int first, int length, int parity, int[] sources) {
    int coarseLength() {
      return (parity + length) / 2 + 1;
    }
  }

  VoxelTransfer(VoxelOperator fine, Workers workers) {
    this.fine = fine;
    this.workers = workers;
    VoxelLattice own = fine.lattice;
    int[] size = Arrays.stream(own.size).map(count -> (count + 1) / 2).toArray();
    int[] parentIndices = new int[own.gridIndices.length];
    BitSet used = new BitSet();
    for (int cell = 0; cell < parentIndices.length; cell++) {
      int[] at = own.cellPosition(own.gridIndices[cell]);
      parentIndices[cell] = at[0] / 2 + size[0] * (at[1] / 2 + size[1] * (at[2] / 2));
      used.set(parentIndices[cell]);
    }
    VoxelLattice lattice = new VoxelLattice(own.dimension, size, used);
    parents =
        Arrays.stream(parentIndices)
            .map(gridIndex -> lattice.slots[Arrays.binarySearch(lattice.gridIndices, gridIndex)])
            .toArray();
    runs = runs(own, lattice);
    float[] springs = new float[lattice.length()];
    restrict(fine.springs, springs, lattice.nodeCount);
    float[] couplings = new float[fine.couplings.length == 0 ? 0 : springs.length];
    if (couplings.length > 0) {
      restrict(fine.couplings, couplings, lattice.nodeCount);
    }
    coarse = new VoxelOperator(lattice, fine.element, springs, couplings, workers);
  }

  private static Run[] runs(VoxelLattice fine, VoxelLattice coarse) {
    List<Run> runs = new ArrayList<>();
    BitSet corners = fine.activeNodes;
    for (int gridIndex = corners.nextSetBit(0); gridIndex >= 0; ) {
      int[] at = fine.nodePosition(gridIndex);
      int end = corners.nextClearBit(gridIndex);
      IntStream.Builder sources = IntStream.builder();
      for (int z = at[2] / 2; z <= (at[2] + 1) / 2; z++) {
        for (int y = at[1] / 2; y <= (at[1] + 1) / 2; y++) {
          sources.add(coarse.nodeAt(coarse.nodeGridIndex(at[0] / 2, y, z)));
        }
      }
      runs.add(
          new Run(fine.nodeAt(gridIndex), end - gridIndex, at[0] % 2, sources.build().toArray()));
      gridIndex = corners.nextSetBit(end);
    }
    return runs.toArray(Run[]::new);
  }

  /**
   * Recomputes the coarse moduli from the fine ones. A cell of twice the size is twice as stiff in
   * 3D, and equally stiff in 2D.
   */
  void update() {
    Arrays.fill(coarse.moduli, 0);
    for (int cell = 0; cell < parents.length; cell++) {
      coarse.moduli[parents[cell]] += 0.25f * fine.moduli[fine.lattice.slots[cell]];
    }
    coarse.update();
  }

  /** Sets a coarse field to Pᵀ times a fine one. */
  void restrict(float[] fineField, float[] coarseField) {
    restrict(fineField, coarseField, coarse.lattice.nodeCount);
  }

  private void restrict(float[] fineField, float[] coarseField, int coarseNodes) {
    Arrays.fill(coarseField, 0);
    workers.forEach(
        fine.lattice.dimension,
        axis -> {
          float[] row = new float[fine.lattice.size[0] + 6];
          for (Run run : runs) {
            int from = axis * fine.lattice.nodeCount + run.first;
            restrict(run, fineField, from, row, coarseField, axis * coarseNodes);
          }
        });
  }

  private static void restrict(
      Run run, float[] fineField, int from, float[] row, float[] coarseField, int offset) {
    int length = run.coarseLength();
    int start = 1 + run.parity;
    row[0] = 0;
    row[1] = 0;
    System.arraycopy(fineField, from, row, start, run.length);
    Arrays.fill(row, start + run.length, 2 * length + 1, 0);
    float weight = 1f / run.sources.length;
    for (int i = 0; i < length; i++) {
      row[i] = weight * (row[2 * i + 1] + 0.5f * (row[2 * i] + row[2 * i + 2]));
    }
    for (int source : run.sources) {
      for (int i = 0, to = offset + source; i < length; i++) {
        coarseField[to + i] += row[i];
      }
    }
  }

  /** Sets a fine field to P times a coarse one. Padding nodes are left unchanged. */
  void prolong(float[] coarseField, float[] fineField) {
    workers.forEach(
        fine.lattice.dimension,
        axis -> {
          float[] row = new float[fine.lattice.size[0] + 6];
          for (Run run : runs) {
            int to = axis * fine.lattice.nodeCount + run.first;
            prolong(run, coarseField, axis * coarse.lattice.nodeCount, row, fineField, to);
          }
        });
  }

  private static void prolong(
      Run run, float[] coarseField, int offset, float[] row, float[] fineField, int to) {
    int length = run.coarseLength();
    System.arraycopy(coarseField, offset + run.sources[0], row, 0, length);
    for (int s = 1; s < run.sources.length; s++) {
      for (int i = 0, from = offset + run.sources[s]; i < length; i++) {
        row[i] += coarseField[from + i];
      }
    }
    float weight = 0.5f / run.sources.length;
    for (int i = 0, x = run.parity; i < run.length; i++, x++) {
      fineField[to + i] = weight * (row[x >> 1] + row[x + 1 >> 1]);
    }
  }
}
