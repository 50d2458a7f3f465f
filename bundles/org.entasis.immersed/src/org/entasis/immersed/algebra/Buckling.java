package org.entasis.immersed.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.Vectors;

/**
 * The largest θ for which −Gφ = θKφ, by a Davidson method. The factors on the loads are the 1/θ.
 * The subspace grows by rough solves with the residuals, and is projected on with the true
 * matrices, so those solves need only point the right way.
 */
public final class Buckling {
  /** A spare vector finds the second of two equal factors, as a round strut has. */
  private static final int SPARE = 1;

  private static final int MOST_SWEEPS = 100;

  /** By now a θ that counts would have shown itself. */
  private static final int LEAST_SWEEPS = 8;

  /** A θ that is this many times too small, with its error, will not grow to count. */
  private static final double FAR_BELOW = 20;

  /**
   * Tension's θ are far larger in size and slow the search, which a subspace this large makes up
   * for.
   */
  private static final int LEAST_BASIS = 24;

  private final UnaryOperator<double[]> stiffness;
  private final UnaryOperator<double[]> geometric;
  private final UnaryOperator<double[]> flexibility;
  private List<Member> basis = new ArrayList<>();

  /** A field of unit strain work, with K and −G times it. */
  private record Member(double[] field, double[] elastic, double[] softening) {
    double theta() {
      return Vectors.dot(field, softening);
    }
  }

  /** A shape's coefficients, with φᵀKφ = 1. */
  public record Pair(double factor, double[] field, boolean converged) {}

  /** The first two turn a field into forces, and the third roughly undoes the first. */
  public Buckling(
      UnaryOperator<double[]> stiffness,
      UnaryOperator<double[]> geometric,
      UnaryOperator<double[]> flexibility) {
    this.stiffness = stiffness;
    this.geometric = geometric;
    this.flexibility = flexibility;
  }

  /**
   * Starts from the guesses, and from as many arbitrary fields as it takes to fill the block.
   *
   * @param tolerance for the shapes. That of the factors is about its square.
   * @param largest factors above this are of no interest, and are left out
   */
  public List<Pair> lowest(
      int count,
      List<double[]> guesses,
      Supplier<double[]> arbitrary,
      double tolerance,
      double largest) {
    guesses.forEach(this::add);
    for (int spare = Math.max(1, count + SPARE - basis.size()); spare > 0; spare--) {
      add(flexibility.apply(geometric.apply(arbitrary.get())));
    }
    for (int sweep = 0; !basis.isEmpty(); sweep++) {
      List<Member> best = ritzVectors(Math.min(basis.size(), count + SPARE));
      List<Pair> pairs = new ArrayList<>();
      List<double[]> corrections = new ArrayList<>();
      boolean isDone = true;
      for (Member member : best) {
        boolean isWanted = best.indexOf(member) < count;
        if (!isWanted && (isDone || sweep == 0 || sweep >= LEAST_SWEEPS)) {
          break;
        }
        double theta = member.theta();
        double[] residual = Vectors.plus(member.softening, -theta, member.elastic);
        double[] correction = flexibility.apply(residual);
        double error = Math.sqrt(Math.abs(Vectors.dot(residual, correction)));
        boolean isFound =
            error <= tolerance * theta
                || sweep >= LEAST_SWEEPS && theta < 1 / largest
                || sweep > 0 && FAR_BELOW * (Math.abs(theta) + error) < 1 / largest;
        if (!isFound) {
          corrections.add(correction);
        }
        isDone &= isFound || !isWanted;
        if (isWanted && theta >= 1 / largest) {
          pairs.add(new Pair(1 / theta, member.field, isFound));
        }
      }
      if (isDone || sweep == MOST_SWEEPS) {
        return pairs;
      }
      if (basis.size() > Math.max(LEAST_BASIS, 4 * best.size())) {
        basis = new ArrayList<>(ritzVectors(2 * best.size()));
      }
      corrections.forEach(this::add);
    }
    return List.of();
  }

  private void add(double[] guess) {
    double[] field = guess.clone();
    for (int pass = 0; pass < 2; pass++) {
      basis.forEach(
          member -> Vectors.addAt(field, 0, -Vectors.dot(member.elastic, field), member.field));
    }
    double[] elastic = stiffness.apply(field);
    double scale = 1 / Math.sqrt(Vectors.dot(field, elastic));
    if (Vectors.norm(field) > 1e-10 * Vectors.norm(guess) && Double.isFinite(scale)) {
      basis.add(
          new Member(
              Vectors.times(scale, field),
              Vectors.times(scale, elastic),
              Vectors.times(-scale, geometric.apply(field))));
    }
  }

  private List<Member> ritzVectors(int count) {
    int size = basis.size();
    RealMatrix projected =
        LongVectors.products(
            basis.stream().map(Member::field).toList(),
            basis.stream().map(Member::softening).toList());
    // Shifted until it is definite, its singular vectors come in the order of its eigenvalues.
    RealMatrix vectors =
        new SingularValueDecomposition(
                projected
                    .scalarMultiply(1 / (Double.MIN_NORMAL + projected.getNorm()))
                    .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(2)))
            .getV();
    return IntStream.range(0, count)
        .mapToObj(vectors::getColumn)
        .map(
            weights ->
                new Member(
                    blend(weights, Member::field),
                    blend(weights, Member::elastic),
                    blend(weights, Member::softening)))
        .toList();
  }

  private double[] blend(double[] weights, Function<Member, double[]> part) {
    return LongVectors.blend(weights, basis.stream().map(part).toList());
  }
}
