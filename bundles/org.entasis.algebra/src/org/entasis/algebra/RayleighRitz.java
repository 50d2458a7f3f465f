package org.entasis.algebra;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.Vectors;

/**
 * The Rayleigh-Ritz method: the best approximations to A x = θ B x within the span of a basis X.
 */
public final class RayleighRitz {
  private RayleighRitz() {}

  /**
   * The coefficients w of the Ritz vectors X w, for a B-orthonormal basis, from the largest θ down.
   *
   * @param images the columns of A X
   */
  static List<double[]> coefficients(List<double[]> basis, List<double[]> images) {
    return columns(eigenvectors(projection(basis, images)));
  }

  /** The same for any independent vectors X. Each Ritz vector has a unit B-norm. */
  public static List<double[]> coefficients(
      List<double[]> basis, List<double[]> imagesOfA, List<double[]> imagesOfB) {
    RealMatrix inverseFactor =
        MatrixUtils.inverse(new CholeskyDecomposition(projection(basis, imagesOfB), 0, 0).getLT());
    RealMatrix standard =
        inverseFactor.transpose().multiply(projection(basis, imagesOfA)).multiply(inverseFactor);
    return columns(inverseFactor.multiply(eigenvectors(standard)));
  }

  /** The linear combination X w. */
  public static double[] combination(List<double[]> basis, double[] weights) {
    double[] sum = new double[basis.get(0).length];
    for (int i = 0; i < weights.length; i++) {
      Vectors.addAt(sum, 0, weights[i], basis.get(i));
    }
    return sum;
  }

  private static RealMatrix projection(List<double[]> basis, List<double[]> images) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(basis.size(), basis.size());
    for (int i = 0; i < basis.size(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix.setEntry(i, j, Vectors.dot(basis.get(j), images.get(i)));
        matrix.setEntry(j, i, matrix.getEntry(i, j));
      }
    }
    return matrix;
  }

  /** The SVD of a symmetric matrix, shifted to be definite, is its sorted eigendecomposition. */
  private static RealMatrix eigenvectors(RealMatrix symmetric) {
    RealMatrix shift =
        MatrixUtils.createRealIdentityMatrix(symmetric.getRowDimension()).scalarMultiply(2);
    return new SingularValueDecomposition(
            symmetric.scalarMultiply(1 / (Double.MIN_NORMAL + symmetric.getNorm())).add(shift))
        .getV();
  }

  private static List<double[]> columns(RealMatrix matrix) {
    return IntStream.range(0, matrix.getColumnDimension()).mapToObj(matrix::getColumn).toList();
  }
}
