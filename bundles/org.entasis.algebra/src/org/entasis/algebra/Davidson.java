package org.entasis.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;

/**
 * The block generalised Davidson method, with thick restarts, for the largest eigenvalues of A x =
 * θ B x. A is symmetric, and B is positive definite. The subspace grows by preconditioned
 * residuals, so a rough inverse of B is enough. An instance serves one search.
 */
public final class Davidson {
  /** A guard vector lets a warm-started block notice an eigenvalue that has overtaken its last. */
  private static final int GUARD_VECTORS = 1;

  private static final int MAX_ITERATIONS = 100;

  /** After this many iterations, an eigenvalue above the cut-off would have appeared. */
  private static final int MIN_ITERATIONS = 8;

  /** A Ritz value this many times below the cut-off, error included, is dismissed early. */
  private static final double DISMISSAL_RATIO = 20;

  /** Large negative eigenvalues slow convergence, which a subspace of this size makes up for. */
  private static final int MIN_RESTART_SIZE = 24;

  /** A vector that orthogonalisation shrinks by this factor is linearly dependent. */
  private static final double DEPENDENT = 1e-10;

  private final UnaryOperator<double[]> matrixA;
  private final UnaryOperator<double[]> preconditioner;
  private final OrthonormalBasis basis;

  /** A times each basis vector. */
  private List<double[]> images = new ArrayList<>();

  /** An eigenvalue θ and its vector, with xᵀBx = 1. */
  public record EigenPair(double value, double[] vector, boolean converged) {}

  /** The preconditioner approximates B⁻¹. */
  public Davidson(
      UnaryOperator<double[]> matrixA,
      UnaryOperator<double[]> matrixB,
      UnaryOperator<double[]> preconditioner) {
    this.matrixA = matrixA;
    this.preconditioner = preconditioner;
    basis = new OrthonormalBasis(matrixB);
  }

  /**
   * The largest eigenvalues, in descending order. Random vectors fill the block after the guesses.
   *
   * @param tolerance for the vectors, in the B-norm. The values' error is about its square.
   * @param cutOff smaller eigenvalues are left out
   */
  public List<EigenPair> largest(
      int count,
      List<double[]> guesses,
      Supplier<double[]> random,
      double tolerance,
      double cutOff) {
    guesses.forEach(this::expand);
    for (int missing = Math.max(1, count + GUARD_VECTORS - basis.size()); missing > 0; missing--) {
      expand(preconditioner.apply(matrixA.apply(random.get())));
    }
    for (int iteration = 0; basis.size() > 0; iteration++) {
      List<double[]> ritz = RayleighRitz.coefficients(basis.vectors(), images);
      int block = Math.min(basis.size(), count + GUARD_VECTORS);
      List<EigenPair> pairs = new ArrayList<>();
      List<double[]> corrections = new ArrayList<>();
      boolean allConverged = true;
      for (int i = 0; i < block; i++) {
        boolean isWanted = i < count;
        if (!isWanted && (allConverged || iteration == 0 || iteration >= MIN_ITERATIONS)) {
          break;
        }
        double[] vector = RayleighRitz.combination(basis.vectors(), ritz.get(i));
        double[] residual = RayleighRitz.combination(images, ritz.get(i));
        double theta = Vectors.dot(vector, residual);
        Vectors.addAt(residual, 0, -theta, RayleighRitz.combination(basis.duals(), ritz.get(i)));
        double[] correction = preconditioner.apply(residual);
        double error = Math.sqrt(Math.abs(Vectors.dot(residual, correction)));
        boolean converged =
            error <= tolerance * theta
                || iteration >= MIN_ITERATIONS && theta < cutOff
                || iteration > 0 && DISMISSAL_RATIO * (Math.abs(theta) + error) < cutOff;
        if (!converged) {
          corrections.add(correction);
        }
        allConverged &= converged || !isWanted;
        if (isWanted && theta >= cutOff) {
          pairs.add(new EigenPair(theta, vector, converged));
        }
      }
      if (allConverged || iteration == MAX_ITERATIONS) {
        return pairs;
      }
      if (basis.size() > Math.max(MIN_RESTART_SIZE, 4 * block)) {
        restart(ritz.subList(0, 2 * block));
      }
      corrections.forEach(this::expand);
    }
    return List.of();
  }

  /** Orthogonalises twice, since a correction lies mostly within the subspace. */
  private void expand(double[] vector) {
    double[] rest = basis.orthogonalPart(vector);
    if (Vectors.norm(rest) > DEPENDENT * Vectors.norm(vector) && basis.add(rest, 0)) {
      images.add(matrixA.apply(basis.vectors().get(images.size())));
    }
  }

  private void restart(List<double[]> kept) {
    basis.recombine(kept);
    images =
        new ArrayList<>(
            kept.stream().map(weights -> RayleighRitz.combination(images, weights)).toList());
  }
}
