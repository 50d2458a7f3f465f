package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;

/** Integrals over one cell of its B-splines and their products, by sum factorisation. */
final class CellIntegrals {
  /** Passed in place of a derivative's axis, to select the function's value. */
  static final int VALUE = -1;

  private static final Map<List<Integer>, int[]> ENTRY_INDICES = new ConcurrentHashMap<>();

  private final int[] sides = new int[3];

  /** The 1D B-splines, indexed by axis, derivative order (0 or 1), Gauss point and function. */
  private final double[][][][] tables = new double[3][2][][];

  CellIntegrals(SplineSpace space, CellGaussPoints points, int[] cell) {
    for (int a = 0; a < 3; a++) {
      SplineAxis axis = space.axis(a);
      sides[a] = axis.degree() + 1;
      tables[a] = new double[2][points.side(a)][];
      for (int q = 0; q < points.side(a); q++) {
        tables[a][0][q] = axis.values(cell[a], points.rule(a).points()[q]);
        tables[a][1][q] = axis.derivatives(cell[a], points.rule(a).points()[q]);
      }
    }
  }

  /** The row-major matrix Σ w ∂Nᵢ ∂Nⱼ over the Gauss points, differentiated along two axes. */
  double[] products(double[] weights, int testAxis, int trialAxis) {
    double[] sums = weights;
    for (int a = 0; a < 3; a++) {
      double[][] test = tables[a][a == testAxis ? 1 : 0];
      double[][] trial = tables[a][a == trialAxis ? 1 : 0];
      double[] pairs = new double[sides[a] * sides[a] * test.length];
      for (int pair = 0, at = 0; pair < sides[a] * sides[a]; pair++) {
        for (int q = 0; q < test.length; q++) {
          pairs[at++] = test[q][pair / sides[a]] * trial[q][pair % sides[a]];
        }
      }
      sums = contract(sums, pairs, test.length);
    }
    return asMatrix(sums, entryIndices(false));
  }

  private static double[] asMatrix(double[] sums, int[] entryIndices) {
    double[] matrix = new double[entryIndices.length];
    for (int entry = 0; entry < entryIndices.length; entry++) {
      matrix[entry] = sums[entryIndices[entry]];
    }
    return matrix;
  }

  /**
   * The diagonal blocks of the stiffness matrix: block k is Σᵢ cᵢ ∫ ∂ᵢN ∂ᵢNᵀ, where cᵢ is the axial
   * modulus for i = k and the shear modulus otherwise. Each 1D factor is symmetric, so only its
   * upper triangle is summed, which takes a third of the work.
   */
  double[][] diagonalBlocks(
      double[] weights, int dimension, double axialModulus, double shearModulus) {
    double[][] compact = new double[dimension][];
    double[] plain = weights;
    for (int a = 0; a < 3; a++) {
      double[] values = pairs(tables[a][0]);
      for (int i = 0; i < Math.min(a, dimension); i++) {
        compact[i] = contract(compact[i], values, tables[a][0].length);
      }
      if (a < dimension) {
        compact[a] = contract(plain, pairs(tables[a][1]), tables[a][0].length);
      }
      plain = a + 1 < dimension ? contract(plain, values, tables[a][0].length) : plain;
    }
    int[] entryIndices = entryIndices(true);
    double[][] blocks = new double[dimension][];
    double[] mixed = new double[compact[0].length];
    for (int k = 0; k < dimension; k++) {
      Arrays.fill(mixed, 0);
      for (int i = 0; i < dimension; i++) {
        Vectors.addAt(mixed, 0, i == k ? axialModulus : shearModulus, compact[i]);
      }
      blocks[k] = asMatrix(mixed, entryIndices);
    }
    return blocks;
  }

  /** The products of 1D functions a ≤ b: a row for each pair, and a column for each Gauss point. */
  private static double[] pairs(double[][] table) {
    int side = table[0].length;
    double[] pairs = new double[side * (side + 1) / 2 * table.length];
    for (int b = 0, at = 0; b < side; b++) {
      for (int a = 0; a <= b; a++) {
        for (double[] point : table) {
          pairs[at++] = point[a] * point[b];
        }
      }
    }
    return pairs;
  }

  /**
   * One pass of sum factorisation: contracts a tensor's fastest index with a row-major matrix, and
   * makes the result's index the slowest. Three passes thus restore the order.
   */
  static double[] contract(double[] source, double[] matrix, int columns) {
    int rest = source.length / columns;
    double[] result = new double[rest * (matrix.length / columns)];
    for (int row = 0, at = 0; row < matrix.length; row += columns) {
      if (columns == 5) {
        // Quadratic splines are the usual ones, and their loop is worth unrolling.
        double a = matrix[row];
        double b = matrix[row + 1];
        double c = matrix[row + 2];
        double d = matrix[row + 3];
        double e = matrix[row + 4];
        for (int i = 0; i < source.length; i += 5) {
          result[at++] =
              a * source[i]
                  + b * source[i + 1]
                  + c * source[i + 2]
                  + d * source[i + 3]
                  + e * source[i + 4];
        }
      } else {
        for (int i = 0; i < source.length; i += columns, at++) {
          for (int q = 0; q < columns; q++) {
            result[at] += matrix[row + q] * source[i + q];
          }
        }
      }
    }
    return result;
  }

  /**
   * For each entry of the element matrix, its index in the contracted tensor.
   *
   * @param isCompact whether only the pairs a ≤ b were summed
   */
  private int[] entryIndices(boolean isCompact) {
    int size = sides[0] * sides[1] * sides[2];
    return ENTRY_INDICES.computeIfAbsent(
        List.of(sides[0], sides[1], sides[2], isCompact ? 1 : 0),
        key ->
            IntStream.range(0, size * size)
                .map(entry -> entryIndex(entry / size, entry % size, isCompact))
                .toArray());
  }

  private int entryIndex(int row, int column, boolean isCompact) {
    int entryIndex = 0;
    for (int a = 0, stride = 1, count = 1; a < 3; stride *= sides[a++]) {
      int test = row / stride % sides[a];
      int trial = column / stride % sides[a];
      int larger = Math.max(test, trial);
      entryIndex +=
          count
              * (isCompact
                  ? larger * (larger + 1) / 2 + Math.min(test, trial)
                  : test * sides[a] + trial);
      count *= isCompact ? sides[a] * (sides[a] + 1) / 2 : sides[a] * sides[a];
    }
    return entryIndex;
  }

  /** The vector Σ w Nᵢ over the Gauss points. */
  double[] basisIntegrals(double[] weights) {
    return basisIntegrals(weights, VALUE);
  }

  /** The vector Σ w ∂Nᵢ, with the derivative along an axis. */
  double[] basisIntegrals(double[] weights, int axis) {
    double[] sums = weights;
    for (int a = 0; a < 3; a++) {
      double[][] table = tables[a][a == axis ? 1 : 0];
      double[] byFunction = new double[sides[a] * table.length];
      for (int i = 0; i < byFunction.length; i++) {
        byFunction[i] = table[i % table.length][i / table.length];
      }
      sums = contract(sums, byFunction, table.length);
    }
    return sums;
  }
}
