package org.entasis.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;

/**
 * A frontal matrix of the multifrontal method: dense, symmetric, and stored as its lower triangle.
 * Eliminating its leading rows gives columns of the Cholesky factor, and leaves a Schur complement
 * for its parent.
 */
final class FrontalMatrix {

  /** The block width of the right-looking update, chosen so that a panel stays in cache. */
  private static final int PANEL = 32;

  /** The nodes' elimination ranks, ascending. Each node has one row per component. */
  final int[] ranks;

  private final int dimension;
  private final int pivots;
  private double[][] rows = {};
  private final double[][] columns;

  /** The diagonal of K itself, without any elimination, against which pivots are judged. */
  private double[] diagonal = {};

  FrontalMatrix(int[] ranks, int eliminated, int dimension) {
    this.ranks = ranks;
    this.dimension = dimension;
    pivots = eliminated * dimension;

    columns = new double[pivots][];
  }

  /** The number of multiplications in the elimination. */
  double cost() {
    double size = ranks.length * dimension;
    return (Math.pow(size, 3) - Math.pow(size - pivots, 3)) / 6;
  }

  boolean hasZeroPivot() {
    return IntStream.range(0, pivots).anyMatch(k -> columns[k][k] == 0);
  }

  /** Starts the assembly from zero. */
  void allocate() {
    rows = new double[ranks.length * dimension][];
    Arrays.setAll(rows, i -> new double[i + 1]);
    diagonal = new double[rows.length];
  }

  /** Adds a multiple of an element matrix whose nodes have these ranks. */
  void add(int[] elementRanks, double weight, double[][] blocks) {
    int size = elementRanks.length;
    int[] places = new int[size];
    Arrays.setAll(places, n -> Arrays.binarySearch(ranks, elementRanks[n]) * dimension);
    for (int b = 0; b < blocks.length; b++) {
      for (int m = 0; m < size; m++) {
        double[] row = rows[places[m] + b / dimension];
        int component = b % dimension;
        if (component == b / dimension) {
          diagonal[places[m] + component] += weight * blocks[b][m * size + m];
        }
        for (int n = 0; n < size; n++) {
          if (places[n] + component < row.length) {
            row[places[n] + component] += weight * blocks[b][m * size + n];
          }
        }
      }
    }
  }

  /** The extend-add operation: adds a child's Schur complement, and frees it. */
  void extendAdd(FrontalMatrix child) {
    int[] places = new int[child.rows.length];
    for (int i = child.pivots; i < places.length; i++) {
      places[i] =
          Arrays.binarySearch(ranks, child.ranks[i / dimension]) * dimension + i % dimension;
      double[] row = rows[places[i]];
      double[] source = child.rows[i];
      diagonal[places[i]] += child.diagonal[i];
      for (int j = child.pivots; j <= i; j++) {
        row[places[j]] += source[j];
      }
    }
    child.rows = new double[0][];
  }

  void eliminate(double pivotTolerance, Workers workers) {

    for (int first = 0; first < pivots; first += PANEL) {
      int start = first;
      int end = Math.min(pivots, first + PANEL);
      for (int k = start; k < end; k++) {
        factorColumn(start, k, pivotTolerance);
      }
      workers.forRanges(
          rows.length - end,
          rows.length > 400 ? 32 : 400,
          (from, to) -> {
            for (int i = end + from; i < end + to; i++) {
              subtract(rows[i], end, i + 1, start, end, i);
            }
          });
    }
  }

  private void factorColumn(int panel, int k, double pivotTolerance) {
    double[] column = new double[rows.length];
    for (int i = k; i < rows.length; i++) {
      column[i] = rows[i][k];
    }
    subtract(column, k, rows.length, panel, k, k);
    // An infinite pivot sets the unknown to zero.
    double root =
        column[k] > pivotTolerance * Math.abs(diagonal[k])
            ? Math.sqrt(column[k])
            : Double.POSITIVE_INFINITY;
    double inverse = 1 / root;
    for (int i = k; i < rows.length; i++) {
      column[i] *= inverse;
    }
    column[k] = inverse;
    columns[k] = column;
  }

  /** Subtracts L[j][k] · L[row][k], summed over a range of columns k, from a range of entries j. */
  private void subtract(
      double[] target, int from, int to, int firstColumn, int endColumn, int row) {
    int k = firstColumn;
    for (; k + 3 < endColumn; k += 4) {
      subtractFour(target, from, to, row, k);
    }
    for (; k < endColumn; k++) {
      double[] column = columns[k];
      double factor = column[row];
      for (int j = from; j < to; j++) {
        target[j] -= factor * column[j];
      }
    }
  }

  private void subtractFour(double[] target, int from, int to, int row, int k) {
    double[] a = columns[k];
    double[] b = columns[k + 1];
    double[] c = columns[k + 2];
    double[] d = columns[k + 3];
    double fa = a[row];
    double fb = b[row];
    double fc = c[row];
    double fd = d[row];
    for (int j = from; j < to; j++) {
      target[j] -= fa * a[j] + fb * b[j] + fc * c[j] + fd * d[j];
    }
  }

  /** This front's part of forward or back substitution, on a vector in elimination order. */
  void substitute(double[] vector, boolean forward) {
    double[] local = new double[ranks.length * dimension];
    for (int n = 0; n < ranks.length; n++) {
      System.arraycopy(vector, ranks[n] * dimension, local, n * dimension, dimension);
    }
    for (int step = 0; step < pivots; step++) {
      int k = forward ? step : pivots - 1 - step;
      double[] column = columns[k];
      double value = local[k];
      if (forward) {
        double solved = value * column[k];
        for (int i = k + 1; i < local.length; i++) {
          local[i] -= solved * column[i];
        }
      } else {
        for (int i = k + 1; i < local.length; i++) {
          value -= column[i] * local[i];
        }
      }
      local[k] = value * column[k];
    }
    for (int n = 0; n < ranks.length; n++) {
      System.arraycopy(local, n * dimension, vector, ranks[n] * dimension, dimension);
    }
  }
}
