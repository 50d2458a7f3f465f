package org.entasis.solver;

import org.entasis.geometry.Vectors;

/**
 * An isotropic linear elastic material. Tensors are stored row by row, with dimension² entries.
 * Methods take the displacement gradient ∇u.
 *
 * @param thermalStrain the free thermal strain α ΔT
 */
public record Elasticity(Kind kind, double young, double poisson, double thermalStrain) {
  /** A material without thermal strain. */
  public Elasticity(Kind kind, double young, double poisson) {
    this(kind, young, poisson, 0);
  }

  /** The kinematic assumption, which also fixes the dimension. */
  public enum Kind {
    PLANE_STRAIN,
    PLANE_STRESS,
    SOLID
  }

  public int dimension() {
    return kind == Kind.SOLID ? 3 : 2;
  }

  /** The shear modulus. */
  public double mu() {
    return young / (2 * (1 + poisson));
  }

  /** Lamé's first constant, reduced in plane stress. */
  public double lambda() {
    return young * poisson / ((1 + poisson) * (1 - (kind == Kind.PLANE_STRESS ? 1 : 2) * poisson));
  }

  /** The same material with another thermal strain. */
  public Elasticity heated(double strain) {
    return new Elasticity(kind, young, poisson, strain);
  }

  /** The β in σ = C:ε − β I: the pressure in a heated material that is fully constrained. */
  public double thermalPressure() {
    return young * thermalStrain / (1 - (kind == Kind.PLANE_STRESS ? 1 : 2) * poisson);
  }

  /** The work β div u of the thermal load, per unit volume. */
  public double thermalWork(double[] gradient) {
    return thermalPressure() * trace(gradient);
  }

  /** The stress C:ε − β I, including the thermal part. */
  public double[] totalStress(double[] gradient) {
    double[] stress = stress(gradient);
    for (int i = 0; i < stress.length && thermalStrain != 0; i += dimension() + 1) {
      stress[i] -= thermalPressure();
    }
    return stress;
  }

  /** The stress C:ε, without the thermal part. */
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

  /** The 3D total stress in Voigt notation, ordered xx, yy, zz, xy, yz, xz. */
  public double[] spatialStress(double[] gradient) {
    double[] s = totalStress(gradient);
    return switch (kind) {
      case SOLID -> new double[] {s[0], s[4], s[8], s[1], s[5], s[2]};
      case PLANE_STRAIN ->
          new double[] {s[0], s[3], poisson * (s[0] + s[3]) - young * thermalStrain, s[1], 0, 0};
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

  /**
   * The topological derivative of the compliance: its rise per unit volume of a small circular or
   * spherical hole.
   */
  public double topologyDerivative(double[] gradient) {
    if (thermalStrain != 0) {
      // A hole perturbs only the elastic strain, and also removes its own part of the thermal load.
      double free = thermalPressure() / (dimension() * lambda() + 2 * mu());
      double[] strained = gradient.clone();
      for (int i = 0; i < strained.length; i += dimension() + 1) {
        strained[i] -= free;
      }
      return heated(0).topologyDerivative(strained) - dimension() * thermalPressure() * free;
    }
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
