package org.entasis.immersed;

import java.util.Arrays;

/** Integrals over one cell of the products of its functions, by sum factorisation. */
final class CellIntegrals {
  /** In place of an axis: the function itself, and none of its derivatives. */
  static final int VALUE = -1;

  private final int[] sides = new int[3];

  /** By axis, value or slope, and point: those of each function. */
  private final double[][][][] tables = new double[3][2][][];

  CellIntegrals(SplineSpace space, CellPoints points, int[] cell) {
    for (int a = 0; a < 3; a++) {
      SplineAxis axis = space.axis(a);
      sides[a] = axis.degree() + 1;
      tables[a] = new double[2][points.side(a)][];
      for (int q = 0; q < points.side(a); q++) {
        tables[a][0][q] = axis.values(cell[a], points.rule(a).points()[q]);
        tables[a][1][q] = axis.slopes(cell[a], points.rule(a).points()[q]);
      }
    }
  }

  /** Entry [test · size + trial] sums the weights times the two functions, or their derivatives. */
  double[] products(double[] weights, int testAxis, int trialAxis) {
    double[] current = weights;
    int size = 1;
    for (int a = 0; a < 3; a++) {
      current =
          contract(
              current,
              size,
              sides[a],
              tables[a][a == testAxis ? 1 : 0],
              tables[a][a == trialAxis ? 1 : 0]);
      size *= sides[a];
    }
    return current;
  }

  /** Turns matrices of one size, by point, into fewer matrices that also cover the next axis. */
  private static double[] contract(
      double[] matrices, int size, int side, double[][] test, double[][] trial) {
    int groups = matrices.length / (size * size * test.length);
    int grown = size * side;
    double[] result = new double[groups * grown * grown];
    double[] block = new double[size * size];
    for (int group = 0; group < groups; group++) {
      for (int pair = 0; pair < side * side; pair++) {
        Arrays.fill(block, 0);
        for (int q = 0; q < test.length; q++) {
          double factor = test[q][pair / side] * trial[q][pair % side];
          int from = (group * test.length + q) * block.length;
          for (int i = 0; i < block.length; i++) {
            block[i] += factor * matrices[from + i];
          }
        }
        int corner = (group * grown + pair / side * size) * grown + pair % side * size;
        for (int row = 0; row < size; row++) {
          System.arraycopy(block, row * size, result, corner + row * grown, size);
        }
      }
    }
    return result;
  }

  /** The sum of the weights times each function. */
  double[] totals(double[] weights) {
    double[] totals = new double[sides[0] * sides[1] * sides[2]];
    int q = 0;
    for (double[] z : tables[2][0]) {
      for (double[] y : tables[1][0]) {
        for (double[] x : tables[0][0]) {
          CellPoints.addProduct(totals, weights[q++], x, y, z);
        }
      }
    }
    return totals;
  }
}
