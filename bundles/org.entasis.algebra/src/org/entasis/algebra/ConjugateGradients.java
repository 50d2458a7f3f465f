package org.entasis.algebra;

import java.util.Arrays;
import java.util.function.BiPredicate;
import org.entasis.geometry.Workers;

/**
 * The preconditioned conjugate gradient method for A x = b. An instance takes one step at a time,
 * so that callers can apply their own stopping test.
 */
public final class ConjugateGradients<V> {
  private final VectorSpace<V> space;
  private final LinearSystem<V> system;
  private final V solution;
  private final V residual;
  private final V correction;
  private final V direction;
  private final V image;

  /** rᵀM⁻¹r, or NaN until it is needed. */
  private double product = Double.NaN;

  private double previousProduct = Double.POSITIVE_INFINITY;
  private double errorReduction;

  /**
   * How a solve ended.
   *
   * @param work bᵀx + rᵀx, which estimates bᵀA⁻¹b with an error of second order
   */
  public record Outcome(int iterations, boolean converged, double work) {}

  /** Takes an initial guess x and its residual r = b − A x. Each step updates both in place. */
  public ConjugateGradients(VectorSpace<V> space, LinearSystem<V> system, V solution, V residual) {
    this.space = space;
    this.system = system;
    this.solution = solution;
    this.residual = residual;
    correction = space.zeroLike(residual);
    direction = space.zeroLike(residual);
    image = space.zeroLike(residual);
  }

  /** Improves a solution in place until ‖r‖ ≤ tolerance · ‖b‖. */
  public static Outcome solve(
      LinearSystem<double[]> system,
      double[] load,
      double[] solution,
      double tolerance,
      int maxIterations,
      Workers workers) {
    ParallelVectors vectors = new ParallelVectors(workers);
    double target = tolerance * tolerance * vectors.dot(load, load);
    return solve(
        system, load, solution, (method, r) -> vectors.dot(r, r) <= target, maxIterations, workers);
  }

  /** The same until a test passes, which is given the method and its residual. */
  public static Outcome solve(
      LinearSystem<double[]> system,
      double[] load,
      double[] solution,
      BiPredicate<ConjugateGradients<double[]>, double[]> isConverged,
      int maxIterations,
      Workers workers) {
    ParallelVectors vectors = new ParallelVectors(workers);
    double[] residual = new double[load.length];
    double loadSquared = vectors.dot(load, load);
    if (vectors.dot(solution, solution) > 0) {
      system.multiply(solution, residual);
    }
    vectors.combine(residual, load, -1, residual);
    if (loadSquared == 0 || vectors.dot(solution, load) + vectors.dot(solution, residual) < 0) {
      // In the energy norm, zero is a better guess.
      Arrays.fill(solution, 0);
      System.arraycopy(load, 0, residual, 0, load.length);
    }
    ConjugateGradients<double[]> method =
        new ConjugateGradients<>(vectors, system, solution, residual);

    int iterations = 0;
    while (!isConverged.test(method, residual) && iterations < maxIterations) {
      iterations++;
      if (!method.step()) {
        break;
      }
    }
    return new Outcome(
        iterations,
        isConverged.test(method, residual),
        vectors.dot(solution, load) + vectors.dot(solution, residual));
  }

  /** rᵀM⁻¹r. The next step needs it too, so asking costs nothing. */
  public double squaredResidualNorm() {
    if (Double.isNaN(product)) {
      system.precondition(residual, correction);
      product = space.dot(residual, correction);
    }
    return product;
  }

  /** Returns false on breakdown: the residual is zero, or A or M is not positive definite. */
  public boolean step() {
    double current = squaredResidualNorm();
    product = Double.NaN;
    if (!(current > 0)) {
      previousProduct = Double.POSITIVE_INFINITY;
      return system.dampPreconditioner();
    }
    space.combine(direction, correction, current / previousProduct, direction);
    previousProduct = current;
    system.multiply(direction, image);
    double length = current / space.dot(direction, image);
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    space.combine(solution, solution, length, direction);
    space.combine(residual, residual, -length, image);
    errorReduction = length * current;
    return true;
  }

  /** By how much the last step lowered eᵀAe, the squared energy norm of the error. */
  public double errorReduction() {
    return errorReduction;
  }
}
