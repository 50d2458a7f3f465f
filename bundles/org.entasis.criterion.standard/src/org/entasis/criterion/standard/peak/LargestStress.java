package org.entasis.criterion.standard.peak;

import java.util.function.ToDoubleFunction;
import org.entasis.criterion.PeakField;
import org.entasis.criterion.State;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;

/** The largest von Mises stress of the body. {@link PeakCriterion} has its derivative. */
public final class LargestStress extends PeakCriterion {
  /**
   * A limit's norm is rescaled to the peak as it goes, so it can be blunt enough to converge well.
   */
  private static final double POWER_OF_LIMIT = 20;

  /** A cost's norm is not rescaled, and its optimum must be near the peak's own. */
  private static final double POWER_OF_COST = 48;

  @Override
  public Basis basis() {
    return Basis.STRESS;
  }

  @Override
  double power(State state) {
    return state.isCost() ? POWER_OF_COST : POWER_OF_LIMIT;
  }

  @Override
  PeakField field(State.Case loadCase) {
    return loadCase.stress();
  }

  @Override
  double of(Problem problem, Deformation u) {
    return problem.material().vonMises(u.gradient());
  }

  /**
   * The square of the stress is quadratic in the strain, so a central difference of any size is
   * exact.
   */
  @Override
  PointLoad logarithmicLoad(Problem problem, Deformation u, double[] point, double factor) {
    double[] strain = u.gradient();
    double size = Vectors.norm(strain) + Math.abs(problem.material().thermalStrain());
    ToDoubleFunction<double[]> square = at -> Math.pow(problem.material().vonMises(at), 2);
    double scale = factor / (4 * size * square.applyAsDouble(strain));
    double[] dipole = new double[strain.length];
    for (int i = 0; i < dipole.length; i++) {
      double[] axis = Vectors.axis(strain.length, i);
      dipole[i] =
          scale
              * (square.applyAsDouble(Vectors.plus(strain, size, axis))
                  - square.applyAsDouble(Vectors.plus(strain, -size, axis)));
    }
    return new PointLoad(point, new double[point.length], dipole);
  }
}
