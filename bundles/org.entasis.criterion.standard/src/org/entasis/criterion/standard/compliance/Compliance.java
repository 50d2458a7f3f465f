package org.entasis.criterion.standard.compliance;

import java.util.stream.DoubleStream;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.solver.Deformation;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;

/**
 * The work of the loads, C = ∫ t·u dΓ + ∫ b·u dΩ, for tractions t, a body force b and the
 * displacement u. The problem is its own adjoint, so where free surface moves outward by v,
 *
 * <pre>δC = ∫ (2 b·u − σ:ε) v dΓ</pre>
 *
 * <p>(Allaire, Jouve and Toader, 2004). Heat adds its work β div u to b·u. Where supports move, C
 * is less the work of the reactions, and has the same derivative. As a cost it is the weighted sum
 * over the cases. As a limit it is that of the softest case, which the optimiser sees as (Σ
 * Cᵖ)^(1/p).
 */
public final class Compliance implements Criterion {
  /**
   * The p of the norm over the cases. One that is 10% stiffer than the softest then adds only 0.1%.
   */
  private static final double POWER = 32;

  /** The energy converges twice as fast as the fields do, so this is half the usual tolerance. */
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
                byCase(state).map(each -> Math.pow(Math.max(0, each) / value, POWER)).sum(),
                1 / POWER);
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    for (State.Case each : state.cases()) {
      double weight =
          state.isCost()
              ? each.weight()
              : Math.pow(Math.max(0, of(each, state)) / smoothValue(state), POWER - 1);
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
