package org.entasis.solver;

import org.entasis.geometry.Vectors;

/** An isotropic linear material. Tensors are stored row by row, with dimension² entries. */
public record Elasticity(Kind kind, double young, double poisson) {
  /** The analysis, which fixes the dimension and what happens across the plane. */
  public enum Kind {
    PLANE_STRAIN,
    PLANE_STRESS,
    SOLID
  }

  public int dimension() {
    return kind == Kind.SOLID ? 3 : 2;
  }

  public double mu() {
    return young / (2 * (1 + poisson));
  }

  /** Lamé's first constant as it acts in this dimension. */
  public double lambda() {
    return young * poisson / ((1 + poisson) * (1 - (kind == Kind.PLANE_STRESS ? 1 : 2) * poisson));
  }

  public double[] stress(double[] gradient) {
    int d = dimension();
    double[] stress = new double[d * d];
    double dilation = lambda() * trace(gradient);
    double mu = mu();
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        stress[i * d + j] =
            mu * (gradient[i * d + j] + gradient[j * d + i]) + (i == j ? dilation : 0);
      }
    }
    return stress;
  }

  /** The stress in space, in the order xx, yy, zz, xy, yz, xz. */
  public double[] spatialStress(double[] gradient) {
    double[] s = stress(gradient);
    return switch (kind) {
      case SOLID -> new double[] {s[0], s[4], s[8], s[1], s[5], s[2]};
      case PLANE_STRAIN -> new double[] {s[0], s[3], poisson * (s[0] + s[3]), s[1], 0, 0};
      case PLANE_STRESS -> new double[] {s[0], s[3], 0, s[1], 0, 0};
    };
  }

  public double vonMises(double[] gradient) {
    double[] s = spatialStress(gradient);
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double difference = s[i] - s[(i + 1) % 3];
      sum += difference * difference / 2 + 3 * s[3 + i] * s[3 + i];
    }
    return Math.sqrt(sum);
  }

  /** The product σ : ε, which is twice the strain energy per unit volume. */
  public double work(double[] gradient) {
    return Vectors.dot(stress(gradient), gradient);
  }

  /** The rise in compliance per unit volume of a small round hole. */
  public double topologyDerivative(double[] gradient) {
    double nu = poisson;
    double traces = trace(stress(gradient)) * trace(gradient);
    double work = work(gradient);
    return switch (kind) {
      case PLANE_STRESS -> 4 / (1 + nu) * work - (1 - 3 * nu) / (1 - nu * nu) * traces;
      case PLANE_STRAIN -> (1 - nu) * (4 * work - (1 - 4 * nu) / (1 - 2 * nu) * traces);
      case SOLID ->
          1.5 * (1 - nu) / (7 - 5 * nu) * (10 * work - (1 - 5 * nu) / (1 - 2 * nu) * traces);
    };
  }

  private double trace(double[] tensor) {
    return kind == Kind.SOLID ? tensor[0] + tensor[4] + tensor[8] : tensor[0] + tensor[3];
  }
}
