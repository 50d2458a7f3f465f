package org.entasis.criterion.standard.peak;

import java.util.Optional;
import org.entasis.criterion.PeakField;
import org.entasis.criterion.State;
import org.entasis.geometry.Vectors;
import org.entasis.plugin.Options;
import org.entasis.solver.Deformation;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;

/**
 * The largest displacement of a region, in any direction. {@link PeakCriterion} has its derivative.
 */
public final class LargestDisplacement extends PeakCriterion {
  /** Displacements vary slowly, so the mean of this power is within a few percent of the peak. */
  private static final double POWER = 20;

  @Override
  public Subject subject() {
    return Subject.REGION;
  }

  @Override
  public Optional<String> objection(Problem problem, Options options) {
    return RigidMotions.of(problem).stream().allMatch(piece -> piece.free().isEmpty())
        ? Optional.empty()
        : Optional.of(
            "a body that is free to move has no definite displacement. Add supports that stop every motion");
  }

  @Override
  double power(State state) {
    return POWER;
  }

  @Override
  PeakField field(State.Case loadCase) {
    return loadCase.displacement();
  }

  @Override
  double of(Problem problem, Deformation u) {
    return Vectors.norm(u.displacement());
  }

  @Override
  PointLoad logarithmicLoad(Problem problem, Deformation u, double[] point, double factor) {
    return new PointLoad(
        point,
        Vectors.times(factor / Math.pow(of(problem, u), 2), u.displacement()),
        new double[u.gradient().length]);
  }
}
