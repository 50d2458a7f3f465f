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

/** The largest displacement magnitude on a region. {@link PeakCriterion} gives its derivative. */
public final class LargestDisplacement extends PeakCriterion {
  /** Displacements vary slowly, so this p-mean is within a few percent of the maximum. */
  private static final double EXPONENT = 20;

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
  double exponent(State state) {
    return EXPONENT;
  }

  @Override
  PeakField field(State.Case loadCase) {
    return loadCase.displacement();
  }

  @Override
  double valueAt(Problem problem, Deformation u) {
    return Vectors.norm(u.displacement());
  }

  @Override
  PointLoad logarithmicLoad(Problem problem, Deformation u, double[] point, double factor) {
    return new PointLoad(
        point,
        Vectors.times(factor / Math.pow(valueAt(problem, u), 2), u.displacement()),
        new double[u.gradient().length]);
  }
}
