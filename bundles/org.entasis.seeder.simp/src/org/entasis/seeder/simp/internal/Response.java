package org.entasis.seeder.simp.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.entasis.seeder.Goal;
import org.entasis.voxel.VoxelCases;
import org.jspecify.annotations.Nullable;

/**
 * A response of the density method, such as compliance or stress, with its sensitivities. It may
 * keep its adjoint solutions as warm starts.
 */
interface Response {
  /** In the energy norm. A layout moves far more than this from one iteration to the next. */
  double TOLERANCE = 0.015;

  /**
   * @param slopes gives, by element, the derivative of the logarithm of a smooth form of the value
   *     by the density
   */
  record Reading(double value, Supplier<double[]> slopes) {}

  /** The cases have just been solved with this material, to these compliances. */
  Reading read(SimpInterpolation material, double[] compliances);

  /** Null for the volume, and for what cannot be found on these supports. */
  static @Nullable Response of(Goal.Limit limit, double[] caseWeights, VoxelCases cases) {
    return switch (limit.quantity()) {
      case VOLUME -> null;
      case COMPLIANCE -> new ComplianceResponse(caseWeights, cases);
      case STRESS -> new StressResponse(cases);
      case DISPLACEMENT -> new DisplacementResponse(cases, requireNonNull(limit.region()));
      case PERIOD -> PeriodResponse.suits(cases) ? new PeriodResponse(cases) : null;
    };
  }
}
