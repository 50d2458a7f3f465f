package org.entasis.subdivision.multiresolution;

import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LinearSystem;
import org.entasis.algebra.VectorSpace;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;

/**
 * The least-squares inverse of a subdivision matrix S: minimises ‖S x − fine‖ by conjugate
 * gradients on the normal equations. If S is rank-deficient, the result is the solution nearest to
 * the initial guess.
 */
record LeastSquaresCoarsening(Stencils subdivision, Stencils transpose, Stencils normal, int width)
    implements LinearSystem<double[]> {
  private static final double TOLERANCE = 1e-14;
  private static final int MAX_ITERATIONS = 2000;

  LeastSquaresCoarsening(Stencils subdivision, Stencils transpose, int width) {
    this(subdivision, transpose, transpose.after(subdivision), width);
  }

  double[] apply(double[] fine, double[] guess) {
    double[] residual =
        transpose.apply(Vectors.minus(fine, subdivision.apply(guess, width)), width);
    double target = TOLERANCE * Box.around(fine, width).diagonal();
    double[] change = new double[guess.length];
    ConjugateGradients<double[]> method =
        new ConjugateGradients<>(VectorSpace.SERIAL, this, change, residual);
    // Below rounding error the residual leaves the range of SᵀS, and the iteration would diverge.
    double floor = Math.max(target, 4 * Math.ulp(Vectors.largestMagnitude(fine)));
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      if (method.squaredResidualNorm() <= floor * floor * guess.length || !method.step()) {
        break;
      }
    }
    return Vectors.plus(guess, 1, change);
  }

  @Override
  public void multiply(double[] x, double[] product) {
    System.arraycopy(normal.apply(x, width), 0, product, 0, x.length);
  }

  @Override
  public void precondition(double[] residual, double[] correction) {
    System.arraycopy(residual, 0, correction, 0, residual.length);
  }
}
