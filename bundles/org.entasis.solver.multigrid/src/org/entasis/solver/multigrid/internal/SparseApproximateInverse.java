package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.Workers;
import org.entasis.immersed.SplineSpace;

/**
 * A factorised sparse approximate inverse (FSAI; Kolotilina and Yeremin, 1993): a lower-triangular
 * G with GᵀG ≈ K⁻¹, for each displacement component's diagonal block K. A row's pattern is a node
 * and its earlier immediate neighbours. Unlike Jacobi, this copes with the B-splines'
 * ill-conditioned mass matrix and their near dependence in cut cells.
 */
final class SparseApproximateInverse {
  private static final Line EMPTY = new Line(0, 0, new float[0]);
  private static final int LINES_PER_TASK = 64;

  private final SplineSpace space;

  /** The grid offsets of the pattern's nodes, ending with the node itself. */
  private final int[][] steps;

  private final int[] offsets;
  private final int width;
  private final Line[] lines;

  /** The rows of the nodes from low up to high on a line along x, by component, neighbour and x. */
  record Line(int low, int high, float[] factors) {}

  private final double scale;

  /** The matrix is divided by a reference stiffness, to keep G within the range of a float. */
  SparseApproximateInverse(
      SplineSpace space, NearDiagonalEntries entries, double stiffness, Workers workers) {
    scale = Math.sqrt(stiffness);
    this.space = space;
    steps = steps(space.dimension());
    offsets =
        Arrays.stream(steps).mapToInt(step -> space.node(step[0], step[1], step[2])).toArray();
    width = space.size(0) + 2;
    lines = new Line[space.size(1) * space.size(2)];
    workers.forRanges(
        lines.length,
        space.dimension() == 2 ? LINES_PER_TASK : space.size(1),
        (from, to) -> {
          for (int line = from; line < to; line++) {
            lines[line] =
                line > from && equalsPreviousLine(entries, line)
                    ? lines[line - 1]
                    : compute(entries, line);
          }
        });
  }

  static int[][] steps(int dimension) {
    return IntStream.range(dimension == 2 ? 9 : 0, 14)
        .mapToObj(n -> new int[] {n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1})
        .toArray(int[][]::new);
  }

  Line line(int line) {
    return lines[line];
  }

  int lineCount() {
    return lines.length;
  }

  /** The distance between the factors of consecutive components within a line. */
  int componentStride() {
    return steps.length * width;
  }

  /** Sets the stencil for one line of G x in the first component, from the line's low end. */
  void setStencil(int line, FloatLineStencil stencil) {
    Line own = lines[line];
    int first = space.index(0, line * space.size(0) + own.low);
    stencil.clear();
    for (int t = 0; t < offsets.length; t++) {
      stencil.add(first + offsets[t], own.factors, factorIndex(0, t, own.low));
    }
  }

  void setTransposedStencil(int line, FloatLineStencil stencil) {
    int low = lines[line].low;
    int first = space.index(0, line * space.size(0) + low);
    int plane = space.size(1);
    stencil.clear();
    for (int t = 0; t < offsets.length; t++) {
      // An offset that wraps around the grid's edge reaches a line whose factor for it is zero.
      int other = line - steps[t][1] - steps[t][2] * plane;
      if (other < lines.length && lines[other] != EMPTY) {
        stencil.add(first - offsets[t], lines[other].factors, factorIndex(0, t, low - steps[t][0]));
      }
    }
  }

  private int factorIndex(int component, int neighbour, int i) {
    return (component * steps.length + neighbour) * width + 1 + i;
  }

  /** Whether a line has the same matrix entries as the previous one, and can share its rows. */
  private boolean equalsPreviousLine(NearDiagonalEntries entries, int line) {
    int j = line % space.size(1);
    if (j < 2 || j == space.size(1) - 1) {
      return false;
    }
    for (int t = 1; t < steps.length; t += 3) {
      int first = line * space.size(0) + offsets[t];
      if (first >= space.size(0) && !entries.areSame(first, first - space.size(0))) {
        return false;
      }
    }
    return true;
  }

  private Line compute(NearDiagonalEntries entries, int line) {
    int first = line * space.size(0);
    int low = 0;
    int high = space.size(0);
    while (low < high && entries.row(first + low) == NearDiagonalEntries.NONE) {
      low++;
    }
    while (low < high && entries.row(first + high - 1) == NearDiagonalEntries.NONE) {
      high--;
    }
    if (low == high) {
      return EMPTY;
    }
    float[] factors = new float[space.dimension() * steps.length * width + FloatLineStencil.BLOCK];
    int[] at = space.nodePosition(first);
    double[][] rows = new double[steps.length][];
    double[][] lower = new double[steps.length][steps.length];
    for (int i = low; i < high; i++) {
      at[0] = i;
      if (!collect(entries, at, rows)) {
        for (int f = factorIndex(0, 0, i); f < factorIndex(space.dimension(), 0, 0); f += width) {
          factors[f] = factors[f - 1];
        }
      } else if (rows[steps.length - 1] != NearDiagonalEntries.NONE) {
        for (int c = 0; c < space.dimension(); c++) {
          double[] values = row(entries, steps, rows, c, lower);
          for (int m = 0; m < steps.length; m++) {
            factors[factorIndex(c, m, i)] = (float) (scale * values[m]);
          }
        }
      }
    }
    return new Line(low, high, factors);
  }

  /** Fetches the neighbours' matrix rows. Returns whether they differ from the last node's. */
  private boolean collect(NearDiagonalEntries entries, int[] at, double[][] rows) {
    boolean changed = false;
    for (int t = 0; t < steps.length; t++) {
      int i = at[0] + steps[t][0];
      int j = at[1] + steps[t][1];
      int k = at[2] + steps[t][2];
      double[] row =
          i < 0 || j < 0 || k < 0 || i == space.size(0) || j == space.size(1)
              ? NearDiagonalEntries.NONE
              : entries.row(space.node(i, j, k));
      changed |= row != rows[t];
      rows[t] = row;
    }
    return changed;
  }

  /** One row of G, from the matrix rows of its pattern's nodes. The last argument is work space. */
  static double[] row(
      NearDiagonalEntries entries,
      int[][] steps,
      double[][] rows,
      int component,
      double[][] lower) {
    for (int m = 0; m < steps.length; m++) {
      for (int n = 0; n <= m; n++) {
        lower[m][n] =
            rows[m] == NearDiagonalEntries.NONE
                ? 0
                : rows[m][
                    entries.entryIndex(
                        component,
                        steps[n][0] - steps[m][0],
                        steps[n][1] - steps[m][1],
                        steps[n][2] - steps[m][2])];
      }
    }
    return lastRow(lower);
  }

  /**
   * One row of G: the last row of the inverse Cholesky factor of the pattern's submatrix.
   * Overwrites the given lower triangle.
   */
  static double[] lastRow(double[][] lower) {
    for (int m = 0; m < lower.length; m++) {
      double[] own = lower[m];
      for (int n = 0; n <= m; n++) {
        double entry = own[n];
        double sum = entry;
        double[] other = lower[n];
        for (int k = 0; k < n; k++) {
          sum -= own[k] * other[k];
        }
        // The diagonal holds inverses.
        own[n] = n < m ? sum * other[n] : entry == 0 ? 0 : 1 / Math.sqrt(safePivot(sum, entry));
      }
    }
    double[] row = new double[lower.length];
    row[lower.length - 1] = 1;
    for (int m = lower.length - 1; m >= 0; m--) {
      row[m] *= lower[m][m];
      for (int n = 0; n < m; n++) {
        row[n] -= lower[m][n] * row[m];
      }
    }
    return row;
  }

  /**
   * Replaces a pivot that is lost in rounding, or is negative because Nitsche's penalty is too
   * small for a sliver. The replacement must be as large as what was subtracted, or later rows
   * overflow.
   */
  private static double safePivot(double pivot, double entry) {
    return pivot > 1e-11 * entry && entry > 0 ? pivot : Math.max(Math.abs(entry), -pivot);
  }
}
