package org.entasis.algebra;

import org.entasis.geometry.Vectors;

/** The vector operations of an iterative solver, which may be in any precision or in parallel. */
public interface VectorSpace<V> {
  /** Double precision on the calling thread. */
  VectorSpace<double[]> SERIAL =
      new VectorSpace<>() {
        @Override
        public double[] zeroLike(double[] vector) {
          return new double[vector.length];
        }

        @Override
        public double dot(double[] a, double[] b) {
          return Vectors.dot(a, b);
        }

        @Override
        public void combine(double[] result, double[] a, double factor, double[] b) {
          for (int i = 0; i < result.length; i++) {
            result[i] = a[i] + factor * b[i];
          }
        }
      };

  V zeroLike(V vector);

  double dot(V a, V b);

  /** Sets the result, which may be a or b itself, to a + factor · b. */
  void combine(V result, V a, double factor, V b);
}
