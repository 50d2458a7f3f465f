package org.entasis.solver.multigrid.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;

/**
 * Rows of the {@link SparseApproximateInverse} G that lie on no complete line of nodes.
 *
 * @param patterns the nodes of each row
 * @param rows their values, by component and then by position in the pattern
 */
record ScatteredRows(SplineSpace space, List<int[]> patterns, List<float[]> rows) {
  /** Receives an increment to one entry of a vector. */
  interface Sink {
    void add(int index, float value);
  }

  /**
   * The rows of a refined level's lattice nodes, with the patterns that a whole grid gives them.
   */
  static ScatteredRows ofLattice(
      SplineSpace space, NearDiagonalEntries entries, double stiffness, Workers workers) {
    int[][] steps = SparseApproximateInverse.steps(space.dimension());
    int[] inner =
        IntStream.range(0, space.latticeNodes())
            .filter(node -> entries.row(node) != NearDiagonalEntries.NONE)
            .toArray();
    int[][] patterns = new int[inner.length][steps.length];
    float[][] rows = new float[inner.length][space.dimension() * steps.length];
    workers.forRanges(
        inner.length,
        512,
        (from, to) -> {
          double[][] neighbours = new double[steps.length][];
          double[][] lower = new double[steps.length][steps.length];
          for (int i = from; i < to; i++) {
            int[] at = space.nodePosition(inner[i]);
            for (int t = 0; t < steps.length; t++) {
              int node =
                  space
                      .nodes()
                      .numberOf(at[0] + steps[t][0], at[1] + steps[t][1], at[2] + steps[t][2]);
              neighbours[t] = node < 0 ? NearDiagonalEntries.NONE : entries.row(node);
              patterns[i][t] = neighbours[t] == NearDiagonalEntries.NONE ? inner[i] : node;
            }
            for (int c = 0; c < space.dimension(); c++) {
              double[] values = SparseApproximateInverse.row(entries, steps, neighbours, c, lower);
              for (int t = 0; t < steps.length; t++) {
                rows[i][c * steps.length + t] = (float) (Math.sqrt(stiffness) * values[t]);
              }
            }
          }
        });
    return new ScatteredRows(space, List.of(patterns), List.of(rows));
  }

  /** Emits these rows' contribution to GᵀG x, for one component of x. */
  void apply(float[] vector, int component, Sink sink) {
    int base = space.index(component, 0);
    for (int i = 0; i < rows.size(); i++) {
      int[] pattern = patterns.get(i);
      float[] row = rows.get(i);
      int first = component * pattern.length;
      float sum = 0;
      for (int m = 0; m < pattern.length; m++) {
        sum += row[first + m] * vector[base + pattern[m]];
      }
      for (int m = 0; m < pattern.length; m++) {
        sink.add(base + pattern[m], row[first + m] * sum);
      }
    }
  }
}
