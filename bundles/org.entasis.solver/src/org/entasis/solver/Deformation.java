package org.entasis.solver;

/**
 * The displacement at a point.
 *
 * @param gradient entry i · dimension + j is the derivative of component i along axis j
 */
public record Deformation(double[] displacement, double[] gradient) {
  /** ∇uᵀ∇u, which is twice the nonlinear part of the Green-Lagrange strain. */
  public double[] squaredGradient() {
    int d = displacement.length;
    double[] square = new double[d * d];
    for (int n = 0; n < square.length; n++) {
      for (int k = 0; k < d; k++) {
        square[n] += gradient[k * d + n / d] * gradient[k * d + n % d];
      }
    }
    return square;
  }
}
