package org.entasis.algebra;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Small dense systems that may be singular, by the singular value decomposition. */
public final class LeastSquares {
  private LeastSquares() {}

  /** The shortest x among those that minimise |A x − b|. */
  public static double[] solve(RealMatrix matrix, double[] right) {
    return new SingularValueDecomposition(matrix)
        .getSolver()
        .solve(new ArrayRealVector(right))
        .toArray();
  }

  public static double[] solve(double[][] rows, double[] right) {
    return solve(MatrixUtils.createRealMatrix(rows), right);
  }
}
