package org.entasis.voxel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The factor L D Lᵀ of a small level's matrix, numbered along its longest axis so that its columns
 * are short.
 */
final class SkylineFactor {
  /** A pivot below this share of its diagonal belongs to a free motion. */
  private static final double LOST_PIVOT = 1e-9;

  private final VoxelOperator operator;

  /** By unknown: its row in a field. */
  private final int[] rows;

  /** By node: its first unknown. */
  private final int[] firsts;

  /** By column: how many entries it has, from the diagonal down. */
  private final int[] heights;

  /** Each begins with the inverse of its pivot. */
  private double[][] columns = {};

  SkylineFactor(VoxelOperator operator) {
    this.operator = operator;
    VoxelLattice lattice = operator.lattice;
    int d = lattice.dimension;
    Comparator<Integer> order = (first, second) -> 0;
    List<int[]> positions = lattice.activeNodes.stream().mapToObj(lattice::nodePosition).toList();
    for (int axis :
        IntStream.range(0, d)
            .boxed()
            .sorted(Comparator.comparingInt(a -> -lattice.size[a]))
            .toList()) {
      order = order.thenComparingInt(i -> positions.get(i)[axis]);
    }
    int[] nodes =
        IntStream.range(0, positions.size())
            .boxed()
            .sorted(order)
            .map(positions::get)
            .mapToInt(at -> lattice.nodeAt(lattice.nodeGridIndex(at[0], at[1], at[2])))
            .toArray();
    rows =
        IntStream.range(0, d * nodes.length)
            .map(i -> i % d * lattice.nodeCount + nodes[i / d])
            .toArray();
    firsts = new int[lattice.nodeCount];
    IntStream.range(0, nodes.length).forEach(i -> firsts[nodes[i]] = d * i);
    int[] ends = new int[rows.length];
    for (int cell = 0; cell < lattice.gridIndices.length; cell++) {
      IntSummaryStatistics span = Arrays.stream(unknowns(cell)).summaryStatistics();
      ends[span.getMin()] = Math.max(ends[span.getMin()], span.getMax() + 1);
    }
    Arrays.parallelPrefix(ends, Math::max);
    heights = IntStream.range(0, ends.length).map(i -> ends[i] - i).toArray();
  }

  private int[] unknowns(int cell) {
    int corners = operator.element.corners;
    int[] unknowns = new int[corners * operator.lattice.dimension];
    Arrays.setAll(unknowns, i -> firsts[operator.lattice.node(cell, i % corners)] + i / corners);
    return unknowns;
  }

  /** About the multiplications that {@link #update} takes. */
  double cost() {
    return Arrays.stream(heights).mapToDouble(height -> 0.5 * height * height).sum();
  }

  /** Follows a change to the moduli. */
  void update() {
    assemble();
    double[] diagonal = Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double inverse = column[0] > LOST_PIVOT * diagonal[j] ? 1 / column[0] : 0;
      for (int k = 1; k < column.length; k++) {
        if (column[k] != 0) {
          StripKernels.subtract(
              inverse * column[k], column, k, columns[j + k], 0, column.length - k);
        }
      }
      column[0] = inverse;
    }
  }

  private void assemble() {
    columns =
        IntStream.range(0, rows.length)
            .mapToObj(j -> new double[heights[j]])
            .toArray(double[][]::new);
    IntStream.range(0, rows.length).forEach(j -> columns[j][0] = operator.springs[rows[j]]);
    int d = operator.lattice.dimension;
    for (int j = 0; j < rows.length && operator.couplings.length > 0; j++) {
      int next = j - j % d + (j + 1) % d;
      columns[Math.min(j, next)][Math.abs(next - j)] += operator.couplings[rows[j]];
    }
    for (int cell = 0; cell < operator.lattice.gridIndices.length; cell++) {
      int[] unknowns = unknowns(cell);
      double modulus = operator.moduli[operator.lattice.slots[cell]];
      for (int j = 0; j < unknowns.length; j++) {
        for (int i = 0; i < unknowns.length; i++) {
          if (unknowns[i] >= unknowns[j]) {
            columns[unknowns[j]][unknowns[i] - unknowns[j]] +=
                modulus * operator.element.stiffness[j][i];
          }
        }
      }
    }
  }

  void solve(float[] force, float[] displacement) {
    double[] x = Arrays.stream(rows).mapToDouble(row -> force[row]).toArray();
    for (int j = 0; j < x.length; j++) {
      StripKernels.subtract(x[j] * columns[j][0], columns[j], 1, x, j + 1, heights[j] - 1);
    }
    for (int j = x.length - 1; j >= 0; j--) {
      double[] column = columns[j];
      double even = x[j];
      double odd =
          column.length % 2 == 0 ? -column[column.length - 1] * x[j + column.length - 1] : 0;
      for (int k = 1; k + 1 < column.length; k += 2) {
        even -= column[k] * x[j + k];
        odd -= column[k + 1] * x[j + k + 1];
      }
      x[j] = (even + odd) * column[0];
      displacement[rows[j]] = (float) x[j];
    }
  }
}
