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
 * The maximum of a surface field s over all load cases, aggregated for the optimiser by the p-norm
 * N = (Σ ∫ sᵖ dΓ)^(1/p). Let k = (s/N)ᵖ / p, and let the adjoint λ be the displacement under the
 * load ∂k/∂u. For a normal velocity v of the free surface, the shape derivative is
 *
 * <pre>δN / N = ∫ (b·λ − σ(u):ε(λ) + ∂k/∂n) v dΓ + ∫ k δ(dΓ)</pre>
 *
 * <p>(Allaire, Jouve and Toader, 2004). The terms are the change of the solution, the motion of the
 * points where s is evaluated, and the change of area. On a region, N is divided by the p-th root
 * of the region's area, which makes it a p-mean.
 */
abstract class PeakCriterion implements Criterion {
  /** Load cases with a smaller fraction of the p-norm get no adjoint solve. */
  private static final double NEGLIGIBLE_FRACTION = 1e-6;

  /** The step of the one-sided finite difference for ∂k/∂n, in cell widths. */
  private static final double NORMAL_STEP = 1e-5;

  /** A point this near a region, relative to the body's diagonal, lies on it. */
  private static final double ON_REGION = 1e-9;

  /** A larger p follows the maximum more closely, but gives the next peaks less weight. */
  abstract double exponent(State state);

  abstract PeakField field(State.Case loadCase);

  /** The field s, before it is faded out near supports and loads. */
  abstract double valueAt(Problem problem, Deformation u);

  /** The adjoint load at one point: a factor times ∂(ln s)/∂u. */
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
        / (subject() == Subject.REGION
            ? Math.pow(state.surface().measure(), 1 / exponent(state))
            : 1);
  }

  /** The field is divided by its maximum first, or its powers would overflow. */
  private double norm(State state) {
    double peak = value(state);
    double sum =
        state.cases().stream().mapToDouble(each -> integral(each, peak, exponent(state))).sum();
    return peak * Math.pow(Double.MIN_NORMAL + sum, 1 / exponent(state));
  }

  /** ∫ (s / unit)ᵖ dΓ in one case. */
  private double integral(State.Case loadCase, double unit, double exponent) {
    return field(loadCase).samples().stream()
        .mapToDouble(sample -> sample.weight() * Math.pow(sample.value() / unit, exponent))
        .sum();
  }

  @Override
  public void differentiate(State state, ShapeDerivative derivative) {
    double norm = norm(state);
    Predicate<double[]> isIncluded = subject() == Subject.REGION ? onRegion(state) : point -> true;
    for (State.Case each : state.cases()) {
      if (integral(each, norm, exponent(state)) > NEGLIGIBLE_FRACTION) {
        addCase(derivative, state, each, norm, isIncluded);
      }
    }
    if (subject() == Subject.REGION) {
      double share = 1 / (exponent(state) * state.surface().measure());
      derivative.addGained((point, normal) -> isIncluded.test(point) ? -share : 0);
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
      Predicate<double[]> isIncluded) {
    Problem problem = loadCase.problem();
    Solution solution = loadCase.solution();
    PeakField field = field(loadCase);
    double exponent = exponent(state);
    double negligible = PeakField.IDLE_SHARE * value(state);
    Solution adjoint =
        loadCase.adjoint(
            field.samples().stream()
                .filter(sample -> sample.value() > negligible)
                .map(
                    sample ->
                        logarithmicLoad(
                            problem,
                            solution.at(sample.point()),
                            sample.point(),
                            sample.weight() * Math.pow(sample.value() / norm, exponent)))
                .toList());
    ToDoubleFunction<double[]> k =
        point ->
            Math.pow(field.fade(point) * valueAt(problem, solution.at(point)) / norm, exponent)
                / exponent;
    double step = NORMAL_STEP * problem.grid().smallestWidth();
    derivative.addSwept(
        (point, normal) -> {
          Deformation u = solution.at(point);
          Deformation lambda = adjoint.at(point);
          double rate =
              problem.workOn(point, lambda)
                  - Vectors.dot(problem.material().stress(u.gradient()), lambda.gradient());
          if (valueAt(problem, u) < negligible || !isIncluded.test(point)) {
            return rate;
          }
          double outer = k.applyAsDouble(Vectors.plus(point, -step, normal));
          double inner = k.applyAsDouble(Vectors.plus(point, -2 * step, normal));
          return rate + (outer - inner) / step;
        });
    derivative.addGained((point, normal) -> isIncluded.test(point) ? k.applyAsDouble(point) : 0);
  }
}
