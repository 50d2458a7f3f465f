package org.entasis.seeder.simp.internal;

import org.entasis.voxel.VoxelMesh;

/**
 * The SIMP interpolation of stiffness and weight. The stiffness is ρᵖ. The weight is ρ, but falls
 * like the stiffness at low density, where displacements would otherwise be unbounded (Bruyneel and
 * Duysinx, 2005).
 */
public final class SimpInterpolation {
  /** Below this density the weight fades. */
  private static final double FAINT = 0.3;

  private final double[] density;
  private final double power;

  /** ρᵖ⁻¹ */
  private final double[] efficiency;

  private final double faintEfficiency;

  SimpInterpolation(VoxelMesh mesh, double[] density, double power) {
    this.density = density;
    this.power = power;
    efficiency =
        mesh.byElement(e -> power == 3 ? density[e] * density[e] : Math.pow(density[e], power - 1));
    faintEfficiency = Math.pow(FAINT, power - 1);
  }

  double[] density() {
    return density;
  }

  double stiffness(int element) {
    return density[element] * efficiency[element];
  }

  double weight(int element) {
    return density[element] < FAINT ? stiffness(element) / faintEfficiency : density[element];
  }

  /** The chain rule to the density, from derivatives by the stiffness and by the weight. */
  double slope(int element, double stiffnessSensitivity, double bodyForceSensitivity) {
    double stiffening = power * efficiency[element];
    return stiffnessSensitivity * stiffening
        + bodyForceSensitivity * (density[element] < FAINT ? stiffening / faintEfficiency : 1);
  }
}
