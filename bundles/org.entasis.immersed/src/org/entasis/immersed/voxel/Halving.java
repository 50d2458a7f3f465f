package org.entasis.immersed.voxel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;

/** Linear interpolation from a lattice of half the resolution, and the matrix that it leads to. */
final class Halving {
  final NodeMatrix coarse;
  private final NodeMatrix fine;

  /** By fine row: the coarse rows that it is the mean of. */
  private final int[][] parents;

  /** By fine row: bit a is set if it lies between two coarse nodes along axis a. */
  private final int[] parities;

  /** By parity and slot: the neighbour's parents, as slots of the row's lowest parent. */
  private final int[][][] targets;

  Halving(NodeMatrix fine, Workers workers) {
    this.fine = fine;
    int d = fine.dimension;
    int[] size = IntStream.range(0, 3).map(a -> a < d ? fine.size[a] / 2 + 1 : 1).toArray();
    parities =
        IntStream.range(0, fine.nodes.length)
            .map(row -> IntStream.range(0, d).map(a -> (fine.position(row, a) & 1) << a).sum())
            .toArray();
    parents = new int[parities.length][];
    BitSet used = new BitSet();
    for (int i = 0; i < parents.length; i++) {
      int row = i;
      parents[row] =
          corners(parities[row])
              .map(
                  c ->
                      fine.position(row, 0) / 2
                          + (c & 1)
                          + size[0]
                              * (fine.position(row, 1) / 2
                                  + (c >> 1 & 1)
                                  + size[1] * (fine.position(row, 2) / 2 + (c >> 2))))
              .toArray();
      Arrays.stream(parents[row]).forEach(used::set);
    }
    coarse = new NodeMatrix(d, size, used, workers);
    Arrays.stream(parents).forEach(nodes -> Arrays.setAll(nodes, n -> coarse.rows[nodes[n]]));
    targets = new int[1 << d][fine.slots][];
    for (int i = 0; i < fine.slots << d; i++) {
      int parity = i / fine.slots;
      int slot = i % fine.slots;
      targets[parity][slot] =
          IntStream.range(0, fine.slots)
              .filter(
                  target ->
                      IntStream.range(0, d)
                          .allMatch(
                              a ->
                                  Math.abs(
                                          (parity >> a & 1)
                                              + NodeMatrix.step(slot, a)
                                              - 2 * NodeMatrix.step(target, a))
                                      < 2))
              .toArray();
    }
  }

  private static IntStream corners(int parity) {
    return IntStream.rangeClosed(0, parity).filter(corner -> (corner & ~parity) == 0);
  }

  /** Makes the coarse matrix Pᵀ A P of the fine one as it is now. */
  void update() {
    int block = fine.dimension * fine.dimension;
    int length = fine.slots * block;
    int[][] shifts =
        IntStream.range(0, targets.length)
            .mapToObj(
                parity ->
                    corners(parity).map(c -> block * (fine.slot(0, c) - fine.slots / 2)).toArray())
            .toArray(int[][]::new);
    Arrays.fill(coarse.blocks, 0);
    fine.inSlabs(
        true,
        (from, to) -> {
          double[] sums = new double[length];
          for (int row = from; row < to; row++) {
            gather(row, sums);
            for (int p = 0; p < parents[row].length; p++) {
              // The sums are zero wherever a shift would wrap them round.
              int shift = shifts[parities[row]][p];
              int at = parents[row][p] * length - shift;
              for (int i = shift; i < length; i++) {
                coarse.blocks[at + i] += sums[i];
              }
            }
          }
        });
  }

  private void gather(int row, double[] sums) {
    int block = fine.dimension * fine.dimension;
    Arrays.fill(sums, 0);
    for (int slot = 0; slot < fine.slots; slot++) {
      int[] own = targets[parities[row]][slot];
      double weight = 1.0 / (own.length * parents[row].length);
      int at = (row * fine.slots + slot) * block;
      for (int target : own) {
        for (int i = 0; i < block; i++) {
          sums[target * block + i] += weight * fine.blocks[at + i];
        }
      }
    }
  }

  /** Adds Pᵀ times a fine vector to a coarse one, or else P times the coarse to the fine. */
  void transfer(double[] fineVector, double[] coarseVector, boolean restricts) {
    int d = fine.dimension;
    for (int row = 0; row < parents.length; row++) {
      double weight = 1.0 / parents[row].length;
      for (int parent : parents[row]) {
        for (int a = 0; a < d; a++) {
          if (restricts) {
            coarseVector[d * parent + a] += weight * fineVector[d * row + a];
          } else {
            fineVector[d * row + a] += weight * coarseVector[d * parent + a];
          }
        }
      }
    }
  }
}
