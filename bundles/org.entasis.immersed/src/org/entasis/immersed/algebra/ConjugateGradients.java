package org.entasis.immersed.algebra;

import java.util.Arrays;
import org.entasis.geometry.Workers;

/** Preconditioned conjugate gradients. */
public final class ConjugateGradients {
  private final LinearSystem system;
  private final LongVectors vectors;

  /**
   * How a solve ended.
   *
   * @param work load · solution, corrected by the residual so that its error is of second order
   */
  public record Outcome(int iterations, boolean converged, double work) {}

  public ConjugateGradients(LinearSystem system, Workers workers) {
    this.system = system;
    vectors = new LongVectors(workers);
  }

  /** Improves a solution in place, until the residual is the given share of the load. */
  public Outcome solve(double[] load, double[] solution, double tolerance, int mostIterations) {
    double[] residual = new double[load.length];
    double[] image = new double[load.length];
    double[] correction = new double[load.length];
    double[] direction = new double[load.length];
    double loadSquared = vectors.dot(load, load);
    if (vectors.dot(solution, solution) > 0) {
      system.multiply(solution, image);
    }
    vectors.combine(residual, 1, load, -1, image);
    if (loadSquared == 0 || vectors.dot(solution, load) + vectors.dot(solution, residual) < 0) {
      // The guess has more energy than no displacement at all.
      Arrays.fill(solution, 0);
      System.arraycopy(load, 0, residual, 0, load.length);
    }
    double enough = tolerance * tolerance * loadSquared;
    double previous = Double.POSITIVE_INFINITY;
    int iterations = 0;
    while (vectors.dot(residual, residual) > enough && iterations < mostIterations) {
      iterations++;
      system.precondition(residual, correction);
      double product = vectors.dot(residual, correction);
      if (!(product > 0)) {
        previous = Double.POSITIVE_INFINITY;
        if (system.retreat()) {
          continue;
        }
        break;
      }
      vectors.combine(direction, 1, correction, product / previous, direction);
      previous = product;
      system.multiply(direction, image);
      double step = product / vectors.dot(direction, image);
      if (!(step > 0)) {
        break;
      }
      vectors.combine(solution, 1, solution, step, direction);
      vectors.combine(residual, 1, residual, -step, image);
    }
    return new Outcome(
        iterations,
        vectors.dot(residual, residual) <= enough,
        vectors.dot(solution, load) + vectors.dot(solution, residual));
  }
}
