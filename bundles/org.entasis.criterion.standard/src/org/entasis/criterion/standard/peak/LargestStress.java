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
  /** A constraint's p-norm is rescaled to the maximum as it runs, so a low exponent is enough. */
  private static final double CONSTRAINT_EXPONENT = 20;

  /** A cost's p-norm is not rescaled, so it must follow the maximum closely. */
  private static final double COST_EXPONENT = 48;

  @Override
  public Basis basis() {
    return Basis.STRESS;
  }

  @Override
  double exponent(State state) {
    return state.isCost() ? COST_EXPONENT : CONSTRAINT_EXPONENT;
  }

  @Override
  PeakField field(State.Case loadCase) {
    return loadCase.stress();
  }

  @Override
  double valueAt(Problem problem, Deformation u) {
    return problem.material().vonMises(u.gradient());
  }

  /** The squared von Mises stress is quadratic in the strain, so central differences are exact. */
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
