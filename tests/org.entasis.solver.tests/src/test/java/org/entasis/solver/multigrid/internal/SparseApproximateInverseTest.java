package org.entasis.solver.multigrid.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SparseApproximateInverseTest {
  /** A support's penalty that is too weak for a sliver leaves such a matrix. */
  @Test
  void anIndefiniteMatrixGivesARowOfModestEnergy() {
    double[][] matrix = new double[14][14];
    for (int m = 0; m < matrix.length; m++) {
      for (int n = 0; n < matrix.length; n++) {
        matrix[m][n] = m == n ? 1 : 3.0 / Math.abs(m - n);
      }
    }
    double[] row =
        SparseApproximateInverse.lastRow(
            Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));
    double energy = 0;
    for (int i = 0; i < row.length * row.length; i++) {
      energy += row[i / row.length] * matrix[i / row.length][i % row.length] * row[i % row.length];
    }
    assertEquals(0, energy, 100);
  }
}
