package org.entasis.subdivision;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sparse matrix in compressed row storage. Row i is a stencil: it gives result point i as a
 * weighted sum of source points.
 */
public final class Stencils {
  private final int sources;
  private final int[] starts;
  private final int[] indices;
  private final double[] weights;

  private Stencils(int sources, int[] starts, int[] indices, double[] weights) {
    this.sources = sources;
    this.starts = starts;
    this.indices = indices;
    this.weights = weights;
  }

  /** Takes the entries of a row. */
  public interface EntrySink {
    void accept(int source, double weight);
  }

  public int rows() {
    return starts.length - 1;
  }

  public int sources() {
    return sources;
  }

  public void forEach(int row, EntrySink sink) {
    for (int e = starts[row]; e < starts[row + 1]; e++) {
      sink.accept(indices[e], weights[e]);
    }
  }

  /** Multiplies an array of interleaved points, with {@code width} coordinates each. */
  public double[] apply(double[] points, int width) {
    double[] result = new double[rows() * width];
    if (width == 3) {
      applyIn3d(points, result);
      return result;
    }
    for (int row = 0; row < rows(); row++) {
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        for (int a = 0; a < width; a++) {
          result[row * width + a] += weights[e] * points[indices[e] * width + a];
        }
      }
    }
    return result;
  }

  private void applyIn3d(double[] points, double[] result) {
    for (int row = 0; row < rows(); row++) {
      double x = 0;
      double y = 0;
      double z = 0;
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        int at = 3 * indices[e];
        x += weights[e] * points[at];
        y += weights[e] * points[at + 1];
        z += weights[e] * points[at + 2];
      }
      result[3 * row] = x;
      result[3 * row + 1] = y;
      result[3 * row + 2] = z;
    }
  }

  public Stencils transposed() {
    int[] columnStarts = new int[sources + 1];
    for (int index : indices) {
      columnStarts[index + 1]++;
    }
    Arrays.parallelPrefix(columnStarts, Integer::sum);
    int[] next = columnStarts.clone();
    int[] rowIndices = new int[indices.length];
    double[] columnWeights = new double[indices.length];
    for (int row = 0; row < rows(); row++) {
      for (int e = starts[row]; e < starts[row + 1]; e++) {
        int at = next[indices[e]]++;
        rowIndices[at] = row;
        columnWeights[at] = weights[e];
      }
    }
    return new Stencils(rows(), columnStarts, rowIndices, columnWeights);
  }

  /** The product that applies {@code first} and then this. */
  public Stencils after(Stencils first) {
    Builder product = new Builder(first.sources);
    for (int row = 0; row < rows(); row++) {
      forEach(
          row,
          (middle, outer) ->
              first.forEach(middle, (source, inner) -> product.add(source, outer * inner)));
      product.endRow();
    }
    return product.build();
  }

  /** Builds row by row. Weights for the same source within a row add up. */
  public static final class Builder {
    private final int sources;
    private final int[] positions;
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private int[] indices = new int[64];
    private double[] weights = new double[64];
    private int rowStart;
    private int size;

    public Builder(int sources) {
      this.sources = sources;
      positions = new int[sources];
      Arrays.fill(positions, -1);
    }

    public Builder add(int source, double weight) {
      if (positions[source] >= rowStart) {
        weights[positions[source]] += weight;
      } else if (weight != 0) {
        if (size == indices.length) {
          indices = Arrays.copyOf(indices, 2 * size);
          weights = Arrays.copyOf(weights, 2 * size);
        }
        positions[source] = size;
        indices[size] = source;
        weights[size++] = weight;
      }
      return this;
    }

    public void endRow() {
      starts.add(size);
      rowStart = size;
    }

    public Stencils build() {
      int[] rows = starts.build().toArray();
      return new Stencils(
          sources, rows, Arrays.copyOf(indices, size), Arrays.copyOf(weights, size));
    }
  }
}
