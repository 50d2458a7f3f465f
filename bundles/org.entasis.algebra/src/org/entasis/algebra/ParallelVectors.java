package org.entasis.algebra;

import java.util.Arrays;
import org.entasis.geometry.Workers;

/**
 * Parallel vector operations in double precision. Sums are formed in fixed chunks, so they do not
 * depend on the number of threads.
 */
public record ParallelVectors(Workers workers) implements VectorSpace<double[]> {
  private static final int CHUNK = 1 << 15;

  @Override
  public double[] zeroLike(double[] vector) {
    return new double[vector.length];
  }

  @Override
  public double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** The product of the entries from one index up to another. */
  public double dot(double[] a, double[] b, int start, int end) {
    double[] parts = new double[(end - start + CHUNK - 1) / CHUNK];
    workers.forRanges(
        end - start,
        CHUNK,
        (from, to) -> parts[from / CHUNK] = serialDot(a, b, start + from, start + to));
    return Arrays.stream(parts).sum();
  }

  private static double serialDot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  @Override
  public void combine(double[] result, double[] a, double factor, double[] b) {
    combine(result, 1, a, factor, b);
  }

  /** Sets the result, which may be a or b itself, to s a + t b. */
  public void combine(double[] result, double s, double[] a, double t, double[] b) {
    workers.forRanges(a.length, CHUNK, (from, to) -> combine(result, s, a, t, b, from, to));
  }

  private static void combine(
      double[] result, double s, double[] a, double t, double[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      result[i] = s * a[i] + t * b[i];
    }
  }

  public void clear(double[] vector) {
    workers.forRanges(vector.length, CHUNK, (from, to) -> Arrays.fill(vector, from, to, 0));
  }
}
