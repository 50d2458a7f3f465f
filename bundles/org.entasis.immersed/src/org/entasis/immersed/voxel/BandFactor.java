package org.entasis.immersed.voxel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The Cholesky factor of a small node matrix, numbered so that its band is narrow. */
final class BandFactor {
  private final NodeMatrix matrix;
  private final int[] places;
  private final int band;

  /** Row i holds the columns from i − band to i, and the last as its inverse. */
  private double[][] rows = {};

  BandFactor(NodeMatrix matrix) {
    this.matrix = matrix;
    Comparator<Integer> order = (first, second) -> 0;
    for (int axis :
        IntStream.range(0, 3)
            .boxed()
            .sorted(Comparator.comparingInt(a -> -matrix.size[a]))
            .toList()) {
      order = order.thenComparingInt(row -> matrix.position(row, axis));
    }
    List<Integer> sorted = IntStream.range(0, matrix.nodes.length).boxed().sorted(order).toList();
    places = new int[sorted.size()];
    IntStream.range(0, places.length).forEach(i -> places[sorted.get(i)] = i * matrix.dimension);
    band =
        matrix.dimension
            + IntStream.range(0, matrix.columns.length)
                .map(i -> places[i / matrix.slots] - places[matrix.columns[i]])
                .max()
                .orElse(0);
  }

  /** About twice the multiplications that {@link #update} takes. */
  double cost() {
    return (double) matrix.length() * band * band;
  }

  void update() {
    int d = matrix.dimension;
    rows = new double[matrix.length()][band + 1];
    for (int e = 0; e < matrix.blocks.length; e++) {
      int i = places[e / (d * d) / matrix.slots] + e / d % d;
      int j = places[matrix.columns[e / (d * d)]] + e % d;
      if (j <= i) {
        rows[i][band + j - i] += matrix.blocks[e];
      }
    }
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = Math.max(0, i - band); j <= i; j++) {
        double[] earlier = rows[j];
        double sum = row[band + j - i];
        for (int k = 0; k < band + j - i; k++) {
          sum -= row[k] * earlier[k + i - j];
        }
        // A pivot lost in rounding belongs to a free motion, or to a node that others stand in for.
        row[band + j - i] =
            j < i ? sum * earlier[band] : sum > 1e-10 * row[band] ? 1 / Math.sqrt(sum) : 0;
      }
    }
  }

  void solve(double[] force, double[] solution) {
    int d = matrix.dimension;
    double[] padded = new double[band + rows.length];
    IntStream.range(0, rows.length).forEach(i -> padded[band + places[i / d] + i % d] = force[i]);
    for (int i = 0; i < rows.length; i++) {
      double sum = padded[band + i];
      for (int k = 0; k < band; k++) {
        sum -= rows[i][k] * padded[i + k];
      }
      padded[band + i] = sum * rows[i][band];
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      double solved = padded[band + i] * rows[i][band];
      padded[band + i] = solved;
      for (int k = 0; k < band; k++) {
        padded[i + k] -= rows[i][k] * solved;
      }
    }
    Arrays.setAll(solution, i -> padded[band + places[i / d] + i % d]);
  }
}
