package org.entasis.voxel;

import java.util.Arrays;
import org.entasis.algebra.VectorSpace;
import org.entasis.geometry.Workers;

/** Parallel vector operations in single precision. The lengths are whole numbers of SIMD lanes. */
record FloatVectors(Workers workers) implements VectorSpace<float[]> {
  /** Enough work to be worth handing to another thread. It is a multiple of the lane count. */
  static final int CHUNK = 1 << 16;

  @Override
  public float[] zeroLike(float[] vector) {
    return new float[vector.length];
  }

  @Override
  public double dot(float[] a, float[] b) {
    double[] sums = new double[a.length / CHUNK + 1];
    workers.forRanges(
        a.length, CHUNK, (from, to) -> sums[from / CHUNK] = StripKernels.dot(a, b, from, to));
    return Arrays.stream(sums).sum();
  }

  @Override
  public void combine(float[] result, float[] a, double factor, float[] b) {
    workers.forRanges(
        a.length, CHUNK, (from, to) -> combine(result, a, (float) factor, b, from, to));
  }

  private static void combine(
      float[] result, float[] a, float factor, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      result[i] = a[i] + factor * b[i];
    }
  }

  void clear(float[] vector) {
    workers.forRanges(vector.length, CHUNK, (from, to) -> Arrays.fill(vector, from, to, 0));
  }
}
