package org.entasis.immersed.voxel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;

/**
 * A symmetric matrix that couples each of some nodes of a lattice with its 3 × 3 (× 3) neighbours,
 * by a block with a row and a column for each axis.
 */
final class NodeMatrix {
  private static final int SLAB = 1500;

  final int dimension;
  final int slots;

  /** The lattice's size along three axes. */
  final int[] size;

  /** By row. */
  final int[] nodes;

  /** By node, or -1. */
  final int[] rows;

  /** By row and slot. A missing neighbour is the row itself, with a block of zeros. */
  final int[] columns;

  final double[] blocks;
  private final int[] slabs;
  private final Workers workers;

  NodeMatrix(int dimension, int[] size, BitSet used, Workers workers) {
    this.dimension = dimension;
    this.size = size;
    this.workers = workers;
    slots = dimension == 2 ? 9 : 27;
    nodes = used.stream().toArray();
    rows = new int[size[0] * size[1] * size[2]];
    Arrays.fill(rows, -1);
    IntStream.range(0, nodes.length).forEach(row -> rows[nodes[row]] = row);
    columns = new int[nodes.length * slots];
    Arrays.setAll(columns, i -> neighbour(i / slots, i % slots));
    blocks = new double[columns.length * dimension * dimension];
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int row = 1, first = 0; row < nodes.length; row++) {
      int plane = position(row, dimension - 1);
      if (row - first > SLAB
          && plane > position(row - 1, dimension - 1)
          && plane > position(first, dimension - 1) + 1) {
        starts.add(row);
        first = row;
      }
    }
    slabs = starts.add(nodes.length).build().toArray();
  }

  int position(int row, int axis) {
    return nodes[row] / (axis == 0 ? 1 : axis == 1 ? size[0] : size[0] * size[1]) % size[axis];
  }

  /** Where a slot's neighbour is along an axis: -1, 0 or 1. */
  static int step(int slot, int axis) {
    return slot / (axis == 0 ? 1 : axis == 1 ? 3 : 9) % 3 - 1;
  }

  /**
   * The slot that joins two corners of a cell. Bit a of each says on which side of axis a it is.
   */
  int slot(int from, int to) {
    int slot = 0;
    for (int a = dimension - 1; a >= 0; a--) {
      slot = 3 * slot + 1 + (to >> a & 1) - (from >> a & 1);
    }
    return slot;
  }

  private int neighbour(int row, int slot) {
    int node = 0;
    for (int a = dimension - 1; a >= 0; a--) {
      int at = position(row, a) + step(slot, a);
      if (at < 0 || at >= size[a]) {
        return row;
      }
      node = node * size[a] + at;
    }
    return rows[node] < 0 ? row : rows[node];
  }

  int length() {
    return nodes.length * dimension;
  }

  /** Every other slab at once, so that rows within two planes of each other never run together. */
  void inSlabs(boolean forward, Workers.RangeTask task) {
    for (int turn = 0; turn < 2; turn++) {
      int colour = forward ? turn : 1 - turn;
      workers.forEach(
          (slabs.length - colour) / 2,
          i -> task.run(slabs[2 * i + colour], slabs[2 * i + colour + 1]));
    }
  }

  void multiply(double[] vector, double[] product) {
    workers.forRanges(
        nodes.length,
        SLAB,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            multiplyRow(row, vector, product, dimension * row);
          }
        });
  }

  /** One sweep of Gauss and Seidel. The backward sweep is the forward one's transpose. */
  void relax(double[] force, double[] solution, boolean forward) {
    int d = dimension;
    inSlabs(
        forward,
        (from, to) -> {
          double[] sums = new double[d];
          for (int i = from; i < to; i++) {
            int row = forward ? i : from + to - 1 - i;
            int own = (row * slots + slots / 2) * d * d;
            multiplyRow(row, solution, sums, 0);
            for (int n = 0; n < d; n++) {
              int a = forward ? n : d - 1 - n;
              double change = (force[d * row + a] - sums[a]) / blocks[own + a * d + a];
              solution[d * row + a] += change;
              for (int b = 0; b < d; b++) {
                sums[b] += blocks[own + b * d + a] * change;
              }
            }
          }
        });
  }

  private void multiplyRow(int row, double[] vector, double[] sums, int at) {
    double x = 0;
    double y = 0;
    if (dimension == 2) {
      for (int i = 9 * row; i < 9 * row + 9; i++) {
        int j = 2 * columns[i];
        x += blocks[4 * i] * vector[j] + blocks[4 * i + 1] * vector[j + 1];
        y += blocks[4 * i + 2] * vector[j] + blocks[4 * i + 3] * vector[j + 1];
      }
    } else {
      double z = 0;
      for (int i = 27 * row; i < 27 * row + 27; i++) {
        double u = vector[3 * columns[i]];
        double v = vector[3 * columns[i] + 1];
        double w = vector[3 * columns[i] + 2];
        x += blocks[9 * i] * u + blocks[9 * i + 1] * v + blocks[9 * i + 2] * w;
        y += blocks[9 * i + 3] * u + blocks[9 * i + 4] * v + blocks[9 * i + 5] * w;
        z += blocks[9 * i + 6] * u + blocks[9 * i + 7] * v + blocks[9 * i + 8] * w;
      }
      sums[at + 2] = z;
    }
    sums[at] = x;
    sums[at + 1] = y;
  }
}
