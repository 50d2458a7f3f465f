package org.entasis.criterion.standard.compliance;

import java.util.stream.DoubleStream;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.solver.Deformation;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;

/**
 * The compliance C = ∫ t·u dΓ + ∫ b·u dΩ, for tractions t, a body force b and the displacement u.
 * The problem is self-adjoint, so for a normal velocity v of the free surface, the shape derivative
 * is
 *
 * <pre>δC = ∫ (2 b·u − σ:ε) v dΓ</pre>
 *
 * <p>(Allaire, Jouve and Toader, 2004). A thermal load adds β div u to b·u. With prescribed
 * displacements, the reactions' work is subtracted from C, and the derivative is the same. As a
 * cost it is the weighted sum over the load cases. As a constraint it is their maximum, which the
 * optimiser sees as the p-norm (Σ Cᵖ)^(1/p).
 */
public final class Compliance implements Criterion {
  /** The exponent of the p-norm. A case 10% below the maximum then adds only 0.1%. */
  private static final double EXPONENT = 32;

  /** Half the usual tolerance, since energy converges faster than the fields. */
  private static final double DERIVATIVE_TOLERANCE = 1e-2;

  @Override
  public double value(State state) {
    return state.isCost()
        ? state.thickness()
            * state.cases().stream()
                .mapToDouble(each -> each.weight() * each.solution().compliance())
                .sum()
        : byCase(state).max().orElseThrow();
  }

  @Override
  public double smoothValue(State state) {
    double value = value(state);
    return state.isCost()
        ? value
        : value
            * Math.pow(
                byCase(state).map(each -> Math.pow(Math.max(0, each) / value, EXPONENT)).sum(),
                1 / EXPONENT);
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    for (State.Case each : state.cases()) {
      double weight =
          state.isCost()
              ? each.weight()
              : Math.pow(Math.max(0, of(each, state)) / smoothValue(state), EXPONENT - 1);
      Problem problem = each.problem();
      Solution solution = each.solution();
      derivative.addSwept(
          (point, normal) -> {
            Deformation u = solution.at(point);
            return weight * (2 * problem.workOn(point, u) - problem.material().work(u.gradient()));
          });
    }
    derivative.scale(state.thickness());
  }

  @Override
  public double derivativeTolerance() {
    return DERIVATIVE_TOLERANCE;
  }

  private static DoubleStream byCase(State state) {
    return state.cases().stream().mapToDouble(each -> of(each, state));
  }

  private static double of(State.Case loadCase, State state) {
    return state.thickness() * loadCase.solution().compliance();
  }
}
