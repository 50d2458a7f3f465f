package org.entasis.criterion.standard.frequency;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.criterion.standard.buckling.PrestressDerivative;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solver;

/**
 * The lowest natural frequency over all sets of supports: f = √(λ/ρ) / 2π, for the density ρ and an
 * eigenvalue λ at unit density. With a mass-normalised mode φ and a normal velocity v of the free
 * surface, the shape derivative is
 *
 * <pre>δf / f = ½ ∫ (σ:ε / λ − φ·φ) v dΓ</pre>
 *
 * <p>(Allaire and Jouve, 2005). A preload adds its {@link PrestressDerivative} and its spin
 * softening, each divided by λ. A multiple eigenvalue is not differentiable, so the optimiser sees
 * the smooth minimum (Σ f⁻ᵖ)^(−1/p) of the first few.
 */
public final class LowestFrequency implements Criterion {
  /** Symmetry gives double eigenvalues, and optimisation often brings a third to them. */
  private static final int MODES = 3;

  /** With this exponent, a frequency 10% above the lowest lowers the smooth minimum by 0.1%. */
  private static final double EXPONENT = 32;

  /** Modes with a smaller weight in the smooth minimum are left out of the derivative. */
  private static final double NEGLIGIBLE_FRACTION = 1e-6;

  @Override
  public Subject subject() {
    return Subject.MODE;
  }

  @Override
  public Set<Solver.Ability> needs() {
    return Set.of(Solver.Ability.MODES);
  }

  @Override
  public Optional<String> label() {
    return Optional.of("first frequency");
  }

  @Override
  public double value(State state) {
    return modes(state).stream().mapToDouble(mode -> frequency(mode, state)).min().orElseThrow();
  }

  @Override
  public double smoothValue(State state) {
    double lowest = value(state);
    return lowest
        * Math.pow(
            modes(state).stream()
                .mapToDouble(mode -> Math.pow(lowest / frequency(mode, state), EXPONENT))
                .sum(),
            -1 / EXPONENT);
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    double smooth = smoothValue(state);
    Elasticity material = state.cases().get(0).problem().material();
    for (Mode mode : modes(state)) {
      double share = Math.pow(smooth / frequency(mode, state), EXPONENT);
      if (share > NEGLIGIBLE_FRACTION) {
        derivative.addSwept(
            (point, normal) -> {
              Deformation phi = mode.shape().at(point);
              return share
                  * (material.work(phi.gradient()) / mode.eigenvalue()
                      - Vectors.dot(phi.displacement(), phi.displacement()));
            });
      }
    }
    state.preload().ifPresent(preload -> addPreload(state, preload, smooth, derivative));
    derivative.scale(smooth / 2);
  }

  private static void addPreload(
      State state, State.Case preload, double smooth, ShapeDerivative derivative) {
    List<Mode> modes = modes(state);
    double[] weights =
        modes.stream()
            .mapToDouble(
                mode -> Math.pow(smooth / frequency(mode, state), EXPONENT) / mode.eigenvalue())
            .toArray();
    PrestressDerivative.add(derivative, preload, modes, weights);
    Problem problem = preload.problem();
    derivative.addSwept(
        (point, normal) -> {
          double rate = 0;
          for (int m = 0; m < weights.length; m++) {
            double[] phi = modes.get(m).shape().at(point).displacement();
            rate -=
                weights[m]
                    * Vectors.dot(
                        phi, Vectors.minus(problem.bodyForceAt(phi), problem.bodyForce()));
          }
          return rate;
        });
  }

  /** Cases that share their supports share their modes, which count once. */
  private static List<Mode> modes(State state) {
    Set<List<Restraint>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return state.preload().map(List::of).orElse(state.cases()).stream()
        .filter(each -> seen.add(each.problem().restraints()))
        .flatMap(each -> each.modes(MODES).stream())
        .toList();
  }

  private static double frequency(Mode mode, State state) {
    return Math.sqrt(mode.eigenvalue() / state.density().orElseThrow()) / (2 * Math.PI);
  }
}
