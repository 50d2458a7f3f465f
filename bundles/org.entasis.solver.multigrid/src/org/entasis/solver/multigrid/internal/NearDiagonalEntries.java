package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.entasis.algebra.ElementMatrix;
import org.entasis.geometry.IndexSet;
import org.entasis.immersed.SplineSpace;

/**
 * The part of a stiffness matrix that the {@link SparseApproximateInverse} needs: the entries
 * within each displacement component, between each lattice node and the earlier nodes up to two
 * grid steps away.
 *
 * @param rows for each node, its entries, or {@link #NONE}
 */
record NearDiagonalEntries(SplineSpace space, double[][] rows) {
  static final double[] NONE = {};

  double[] row(int node) {
    return rows[node];
  }

  /** The index of the diagonal among a component's entries. */
  private int centre() {
    return space.dimension() == 2 ? 12 : 62;
  }

  double[] newRow() {
    return new double[space.dimension() * (centre() + 1)];
  }

  /** Whether two lines of nodes share identical row arrays. */
  boolean areSame(int first, int second) {
    return Arrays.equals(rows, first, first + space.size(0), rows, second, second + space.size(0));
  }

  /** The index within a row of a component's entry for the node at a grid offset. */
  int entryIndex(int component, int dx, int dy, int dz) {
    return component * (centre() + 1) + centre() + dx + 5 * dy + 25 * dz;
  }

  /** Adds an element's entries to the row that each of its lattice nodes is given. */
  void add(ElementMatrix element, IntFunction<double[]> targets) {
    int[] nodes = element.nodes();
    // Packs the three grid indices into one long, so that one subtraction gives all three offsets.
    long[] packed = new long[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      int[] at = space.nodePosition(nodes[n]);
      packed[n] = nodes[n] >= rows.length ? Long.MAX_VALUE : IndexSet.key(at[0], at[1], at[2]);
    }
    for (int m = 0; m < nodes.length; m++) {
      double[] row = nodes[m] < rows.length ? targets.apply(nodes[m]) : NONE;
      if (row != NONE) {
        addRow(element, packed, m, row);
      }
    }
  }

  private void addRow(ElementMatrix element, long[] packed, int m, double[] row) {
    int d = space.dimension();
    int centre = centre();
    double[] first = element.blocks()[0];
    double[] second = element.blocks()[d + 1];
    double[] last = element.blocks()[d * d - 1];
    for (int n = 0, entry = m * packed.length; n < packed.length; n++, entry++) {
      long steps = packed[n] - packed[m] + 2 + (2L << 21) + (2L << 42);
      int x = (int) steps & 0x1FFFFF;
      int y = (int) (steps >> 21) & 0x1FFFFF;
      if (packed[n] <= packed[m] && steps >= 0 && x <= 4 && y <= 4) {
        int at = centre + x - 2 + 5 * (y - 2) + 25 * ((int) (steps >> 42) - 2);
        row[at] += first[entry];
        row[at + centre + 1] += second[entry];
        if (d == 3) {
          row[at + 2 * centre + 2] += last[entry];
        }
      }
    }
  }
}
