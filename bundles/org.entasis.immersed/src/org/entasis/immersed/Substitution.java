package org.entasis.immersed;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.entasis.algebra.ElementMatrix;

/** Expresses an element matrix K by other nodes: Eᵀ K E, where E gives its own from those. */
public final class Substitution {
  private Substitution() {}

  /** A node whose row of E has no sources is left out. Blocks that are empty stay so. */
  public static ElementMatrix of(
      ElementMatrix element, IntFunction<BasisExtension.Extrapolation> rowOf) {
    int size = element.nodes().length;
    BasisExtension.Extrapolation[] rows = new BasisExtension.Extrapolation[size];
    int[] nodes = new int[2 * size];
    int count = 0;
    for (int n = 0; n < size; n++) {
      BasisExtension.Extrapolation row = rowOf.apply(element.nodes()[n]);
      int[] columns = new int[row.sources().length];
      for (int i = 0; i < columns.length; i++) {
        int at = count - 1;
        while (at >= 0 && nodes[at] != row.sources()[i]) {
          at--;
        }
        if (at < 0) {
          nodes = count < nodes.length ? nodes : Arrays.copyOf(nodes, 2 * count);
          at = count++;
          nodes[at] = row.sources()[i];
        }
        columns[i] = at;
      }
      rows[n] = new BasisExtension.Extrapolation(n, columns, row.weights());
    }
    double[][] blocks = element.blocks().clone();
    for (int b = 0; b < blocks.length; b++) {
      if (blocks[b].length > 0) {
        blocks[b] =
            transposed(
                combinedRows(
                    transposed(combinedRows(blocks[b], size, rows, count), size),
                    count,
                    rows,
                    count),
                count);
      }
    }
    return new ElementMatrix(Arrays.copyOf(nodes, count), blocks);
  }

  /** Eᵀ A, for a row-major A. */
  private static double[] combinedRows(
      double[] matrix, int width, BasisExtension.Extrapolation[] rows, int count) {
    double[] result = new double[count * width];
    for (BasisExtension.Extrapolation row : rows) {
      int from = row.node() * width;
      for (int i = 0; i < row.sources().length; i++) {
        int to = row.sources()[i] * width;
        double weight = row.weights()[i];
        for (int column = 0; column < width; column++) {
          result[to + column] += weight * matrix[from + column];
        }
      }
    }
    return result;
  }

  private static double[] transposed(double[] matrix, int width) {
    double[] result = new double[matrix.length];
    for (int at = 0, row = 0, height = matrix.length / Math.max(1, width); row < height; row++) {
      for (int column = 0; column < width; column++) {
        result[column * height + row] = matrix[at++];
      }
    }
    return result;
  }
}
