package org.entasis.criterion.standard.peak;

import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.entasis.criterion.Criterion;
import org.entasis.criterion.PeakField;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;

/**
 * The largest value of a field s, in any case. A maximum has no derivative, so the optimiser sees
 * the norm N = (Σ ∫ sᵖ dΓ)^(1/p), summed over the cases. Let k = (s/N)ᵖ / p, and let the adjoint λ
 * be the displacement under the load ∂k/∂u. Where free surface moves outward by v,
 *
 * <pre>δN / N = ∫ (b·λ − σ(u):ε(λ) + ∂k/∂n) v dΓ + ∫ k δ(dΓ)</pre>
 *
 * <p>(Allaire, Jouve and Toader, 2004). The terms are the change of the solution, of the place
 * where the field is read, and of the amount of surface. A region's norm is a mean: it is divided
 * by the p-th root of the region's area.
 */
abstract class PeakCriterion implements Criterion {
  /** A case with a smaller share of the norm is not worth its adjoint solve. */
  private static final double NEGLIGIBLE_SHARE = 1e-6;

  /** In cells: the step of the one-sided difference that gives ∂k/∂n from within the body. */
  private static final double NORMAL_STEP = 1e-5;

  /** As a share of the body's diagonal: how near a point must be to lie on a region. */
  private static final double ON_REGION = 1e-9;

  /**
   * The p of the norm. The larger, the nearer it is to the peak, and the less it sees of what may
   * peak next.
   */
  abstract double power(State state);

  abstract PeakField field(State.Case loadCase);

  /** The field s, without its fade. */
  abstract double of(Problem problem, Deformation u);

  /** The load whose work is a factor times the change in ln s at a point. */
  abstract PointLoad logarithmicLoad(Problem problem, Deformation u, double[] point, double factor);

  @Override
  public Set<Solver.Ability> needs() {
    return Set.of(Solver.Ability.ADJOINTS);
  }

  @Override
  public double value(State state) {
    return state.cases().stream().mapToDouble(each -> field(each).largest()).max().orElseThrow();
  }

  @Override
  public double smoothValue(State state) {
    return norm(state)
        / (subject() == Subject.REGION ? Math.pow(state.surface().measure(), 1 / power(state)) : 1);
  }

  /** Powers are taken of shares of the peak, or they would overflow. */
  private double norm(State state) {
    double peak = value(state);
    double sum =
        state.cases().stream().mapToDouble(each -> integral(each, peak, power(state))).sum();
    return peak * Math.pow(Double.MIN_NORMAL + sum, 1 / power(state));
  }

  /** ∫ (s / unit)ᵖ dΓ in one case. */
  private double integral(State.Case loadCase, double unit, double power) {
    return field(loadCase).samples().stream()
        .mapToDouble(sample -> sample.weight() * Math.pow(sample.value() / unit, power))
        .sum();
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    double norm = norm(state);
    Predicate<double[]> counts = subject() == Subject.REGION ? onRegion(state) : point -> true;
    for (State.Case each : state.cases()) {
      if (integral(each, norm, power(state)) > NEGLIGIBLE_SHARE) {
        addCase(derivative, state, each, norm, counts);
      }
    }
    if (subject() == Subject.REGION) {
      double share = 1 / (power(state) * state.surface().measure());
      derivative.addGained((point, normal) -> counts.test(point) ? -share : 0);
    }
    derivative.scale(smoothValue(state));
  }

  private static Predicate<double[]> onRegion(State state) {
    FacetTree region = state.surface().tree();
    double reach = state.cases().get(0).problem().surface().bounds().tolerance(ON_REGION);
    return point -> region.nearestWithin(point, reach) != null;
  }

  private void addCase(
      ShapeDerivative derivative,
      State state,
      State.Case loadCase,
      double norm,
      Predicate<double[]> counts) {
    Problem problem = loadCase.problem();
    Solution solution = loadCase.solution();
    PeakField field = field(loadCase);
    double power = power(state);
    double idle = PeakField.IDLE_SHARE * value(state);
    Solution adjoint =
        loadCase.adjoint(
            field.samples().stream()
                .filter(sample -> sample.value() > idle)
                .map(
                    sample ->
                        logarithmicLoad(
                            problem,
                            solution.at(sample.point()),
                            sample.point(),
                            sample.weight() * Math.pow(sample.value() / norm, power)))
                .toList());
    ToDoubleFunction<double[]> k =
        point ->
            Math.pow(field.fade(point) * of(problem, solution.at(point)) / norm, power) / power;
    double step = NORMAL_STEP * problem.grid().smallestWidth();
    derivative.addSwept(
        (point, normal) -> {
          Deformation u = solution.at(point);
          Deformation lambda = adjoint.at(point);
          double rate =
              problem.workOn(point, lambda)
                  - Vectors.dot(problem.material().stress(u.gradient()), lambda.gradient());
          if (of(problem, u) < idle || !counts.test(point)) {
            return rate;
          }
          double outer = k.applyAsDouble(Vectors.plus(point, -step, normal));
          double inner = k.applyAsDouble(Vectors.plus(point, -2 * step, normal));
          return rate + (outer - inner) / step;
        });
    derivative.addGained((point, normal) -> counts.test(point) ? k.applyAsDouble(point) : 0);
  }
}
