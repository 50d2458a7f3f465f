package org.entasis.criterion.standard.buckling;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.plugin.Options;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solver;

/**
 * The n-th lowest linear buckling factor λ over all load cases. Normalise its mode φ to ∫ σ(φ):ε(φ)
 * dΩ = 1, and let the adjoint p solve the problem whose load does the work ∫ σ(w) : ∇φᵀ∇φ dΩ on a
 * test function w. For a normal velocity v of the free surface, the shape derivative is
 *
 * <pre>δλ / λ = ∫ (σ(φ):ε(φ) + λ (σ(u) : ∇φᵀ∇φ + b·p − σ(u):ε(p))) v dΓ</pre>
 *
 * <p>The terms are the added elastic stiffness, the added geometric stiffness, and the
 * redistribution of the prestress. Eigenvalues coalesce during optimisation, so the optimiser sees
 * the smooth minimum (Σ λ⁻ᵖ)^(−1/p) of the first few.
 */
public final class BucklingFactor implements Criterion {
  /** A round strut has two equal factors, and optimisation often brings a third to them. */
  private static final int MODES = 3;

  /** With this exponent, a factor 10% above the lowest lowers the smooth minimum by 0.1%. */
  private static final double EXPONENT = 32;

  /** Modes with a smaller weight in the smooth minimum are left out of the derivative. */
  private static final double NEGLIGIBLE_FRACTION = 1e-5;

  /** The value for a body that does not buckle. */
  private static final double NO_BUCKLING = 1e12;

  @Override
  public Subject subject() {
    return Subject.MODE;
  }

  @Override
  public Set<Solver.Ability> needs() {
    return Set.of(Solver.Ability.BUCKLING, Solver.Ability.BUCKLING_ADJOINTS);
  }

  @Override
  public Optional<String> objection(Problem problem, Options options) {
    return RigidMotions.objectionToBuckling(problem);
  }

  private static List<Mode> modes(State state, State.Case loadCase) {
    return loadCase.buckling(state.mode() - 1 + MODES).stream().skip(state.mode() - 1).toList();
  }

  private static DoubleStream factors(State state) {
    return state.cases().stream()
        .flatMap(each -> modes(state, each).stream())
        .mapToDouble(Mode::eigenvalue);
  }

  @Override
  public double value(State state) {
    return factors(state).min().orElse(NO_BUCKLING);
  }

  @Override
  public double smoothValue(State state) {
    double lowest = value(state);
    return lowest
        * Math.pow(
            Math.max(1, factors(state).map(factor -> Math.pow(lowest / factor, EXPONENT)).sum()),
            -1 / EXPONENT);
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    double smooth = smoothValue(state);
    ToDoubleFunction<Mode> share = mode -> Math.pow(smooth / mode.eigenvalue(), EXPONENT);
    for (State.Case each : state.cases()) {
      List<Mode> modes =
          modes(state, each).stream()
              .filter(mode -> share.applyAsDouble(mode) > NEGLIGIBLE_FRACTION)
              .toList();
      if (!modes.isEmpty()) {
        addCase(derivative, each, modes, modes.stream().mapToDouble(share).toArray());
      }
    }
    derivative.scale(smooth);
  }

  private static void addCase(
      ShapeDerivative derivative, State.Case loadCase, List<Mode> modes, double[] shares) {
    double[] weights =
        IntStream.range(0, shares.length)
            .mapToDouble(m -> shares[m] * modes.get(m).eigenvalue())
            .toArray();
    PrestressDerivative.add(derivative, loadCase, modes, weights);
    Elasticity material = loadCase.problem().material();
    derivative.addSwept(
        (point, normal) ->
            IntStream.range(0, shares.length)
                .mapToDouble(
                    m -> shares[m] * material.work(modes.get(m).shape().at(point).gradient()))
                .sum());
  }
}
