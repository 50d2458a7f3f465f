package org.entasis.subdivision.multiresolution;

import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;

/**
 * The least-squares inverse R of a subdivision step S, by conjugate gradients on the normal
 * equations. They change the guess only as far as they must, so where S has too low a rank the
 * result is the solution nearest to the guess.
 */
final class Coarsening {
  private static final double TOLERANCE = 1e-14;
  private static final int MOST_ITERATIONS = 2000;

  private final Stencils forward;
  private final Stencils backward;

  private final Stencils normal;

  Coarsening(Stencils forward, Stencils backward) {
    normal = backward.after(forward);
    this.forward = forward;
    this.backward = backward;
  }

  double[] apply(double[] fine, double[] guess, int width) {
    double[] residual = backward.apply(Vectors.minus(fine, forward.apply(guess, width)), width);
    double enough = TOLERANCE * Box.around(fine, width).diagonal();
    double[] change = new double[guess.length];
    double[] direction = residual.clone();
    double squared = Vectors.dot(residual, residual);
    // Below rounding error the residual leaves the range of the matrix, and the steps would
    // diverge.
    double floor = Math.max(enough, 4 * Math.ulp(Vectors.largestMagnitude(fine)));
    for (int i = 0; i < MOST_ITERATIONS && squared > floor * floor * guess.length; i++) {
      double[] image = normal.apply(direction, width);
      double step = squared / Vectors.dot(direction, image);
      Vectors.addAt(change, 0, step, direction);
      Vectors.addAt(residual, 0, -step, image);
      double previous = squared;
      squared = Vectors.dot(residual, residual);
      double kept = squared / previous;
      for (int n = 0; n < direction.length; n++) {
        direction[n] = residual[n] + kept * direction[n];
      }
    }
    return Vectors.plus(guess, 1, change);
  }
}
