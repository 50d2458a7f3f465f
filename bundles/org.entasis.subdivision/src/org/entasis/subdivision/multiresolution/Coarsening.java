package org.entasis.subdivision.multiresolution;

import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LinearSystem;
import org.entasis.algebra.VectorSpace;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;

/**
 * The least-squares inverse R of a subdivision step S, by conjugate gradients on the normal
 * equations. They change the guess only as far as they must, so where S has too low a rank the
 * result is the solution nearest to the guess.
 */
final class Coarsening implements LinearSystem<double[]> {
  private static final double TOLERANCE = 1e-14;
  private static final int MOST_ITERATIONS = 2000;

  private final Stencils forward;
  private final Stencils backward;

  private final Stencils normal;
  private final int width;

  Coarsening(Stencils forward, Stencils backward, int width) {
    this.width = width;
    normal = backward.after(forward);
    this.forward = forward;
    this.backward = backward;
  }

  double[] apply(double[] fine, double[] guess) {
    double[] residual = backward.apply(Vectors.minus(fine, forward.apply(guess, width)), width);
    double enough = TOLERANCE * Box.around(fine, width).diagonal();
    double[] change = new double[guess.length];
    ConjugateGradients<double[]> method =
        new ConjugateGradients<>(VectorSpace.SERIAL, this, change, residual);
    // Below rounding error the residual leaves the range of the matrix, and the steps would
    // diverge.
    double floor = Math.max(enough, 4 * Math.ulp(Vectors.largestMagnitude(fine)));
    for (int i = 0; i < MOST_ITERATIONS; i++) {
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
