package org.entasis.immersed.algebra;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;

/** Arithmetic on long vectors, shared among threads. Sums do not depend on how many there are. */
public record LongVectors(Workers workers) {
  private static final int CHUNK = 1 << 15;

  public double dot(double[] a, double[] b) {
    double[] parts = new double[(a.length + CHUNK - 1) / CHUNK];
    workers.forRanges(a.length, CHUNK, (from, to) -> parts[from / CHUNK] = dot(a, b, from, to));
    return Arrays.stream(parts).sum();
  }

  private static double dot(double[] a, double[] b, int from, int to) {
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

  /** Sets result to s a + t b. It may be one of them. */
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

  /** A weighted sum. */
  public static double[] blend(double[] weights, List<double[]> vectors) {
    double[] sum = new double[vectors.get(0).length];
    for (int i = 0; i < weights.length; i++) {
      Vectors.addAt(sum, 0, weights[i], vectors.get(i));
    }
    return sum;
  }

  /** The symmetric matrix of the products of two lists, whose lower triangle is computed. */
  public static RealMatrix products(List<double[]> first, List<double[]> second) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(first.size(), first.size());
    for (int i = 0; i < first.size(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix.setEntry(i, j, Vectors.dot(first.get(j), second.get(i)));
        matrix.setEntry(j, i, matrix.getEntry(i, j));
      }
    }
    return matrix;
  }
}
