package org.entasis.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;

/** A basis Q with QᵀBQ = I, built by the modified Gram-Schmidt process. */
public final class OrthonormalBasis {
  private final UnaryOperator<double[]> metric;
  private final List<double[]> vectors = new ArrayList<>();
  private final List<double[]> duals = new ArrayList<>();

  /** For the Euclidean inner product, B = I. */
  public OrthonormalBasis() {
    this(UnaryOperator.identity());
  }

  /** For the inner product xᵀBy, where the metric multiplies by B. */
  public OrthonormalBasis(UnaryOperator<double[]> metric) {
    this.metric = metric;
  }

  /** The columns of Q. */
  public List<double[]> vectors() {
    return Collections.unmodifiableList(vectors);
  }

  /** The columns of B Q. */
  public List<double[]> duals() {
    return Collections.unmodifiableList(duals);
  }

  public int size() {
    return vectors.size();
  }

  /**
   * Appends the normalised part of a vector that is orthogonal to the basis, if that part's B-norm
   * exceeds a threshold. Returns whether it did.
   */
  public boolean add(double[] vector, double minNorm) {
    double[] rest = orthogonalPart(vector);
    double[] dual = metric.apply(rest);
    double norm = Math.sqrt(Vectors.dot(rest, dual));
    if (norm > minNorm) {
      vectors.add(Vectors.times(1 / norm, rest));
      duals.add(Vectors.times(1 / norm, dual));
    }
    return norm > minNorm;
  }

  /** P x, for the projector P = I − Q QᵀB. */
  public double[] orthogonalPart(double[] vector) {
    return project(vector, duals, vectors);
  }

  /** The matrix PᵀAP, which has the basis in its null space. */
  public UnaryOperator<double[]> deflate(UnaryOperator<double[]> matrix) {
    return vector -> project(matrix.apply(orthogonalPart(vector)), vectors, duals);
  }

  /** Replaces Q by Q W, for orthonormal columns of W, without multiplying by B again. */
  void recombine(List<double[]> weights) {
    for (List<double[]> columns : List.of(vectors, duals)) {
      List<double[]> old = List.copyOf(columns);
      columns.clear();
      weights.forEach(column -> columns.add(RayleighRitz.combination(old, column)));
    }
  }

  private static double[] project(
      double[] vector, List<double[]> tests, List<double[]> directions) {
    double[] rest = vector.clone();
    for (int i = 0; i < tests.size(); i++) {
      Vectors.addAt(rest, 0, -Vectors.dot(tests.get(i), rest), directions.get(i));
    }
    return rest;
  }
}
