package org.entasis.analysis.response;

import java.util.Collection;
import java.util.List;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.shapeintegral.SolutionDerivative;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Gradient;
import org.entasis.criterion.PeakField;
import org.entasis.criterion.State;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A criterion that reads the solution.
 *
 * @param region null unless the criterion's subject is one
 * @param mode 0 unless its subject is one
 */
public record SolutionResponse(AppliedCriterion applied, @Nullable Region region, int mode)
    implements ResponseFunction {

  private record CaseState(SolvedDesign solved, SolvedCase loadCase, @Nullable Region region)
      implements State.Case {
    @Override
    public Problem problem() {
      return loadCase.problem();
    }

    @Override
    public Solution solution() {
      return loadCase.solution();
    }

    @Override
    public double weight() {
      return loadCase.weight();
    }

    @Override
    public Solution adjoint(List<PointLoad> loads) {
      return solved.adjoint(loadCase, loads);
    }

    @Override
    public List<Mode> modes(int count) {
      return solved.modes(loadCase, count);
    }

    @Override
    public List<Mode> buckling(int count) {
      return solved.buckling(loadCase, count);
    }

    @Override
    public Solution bucklingAdjoint(List<Mode> modes, double[] weights) {
      return solved.bucklingAdjoint(loadCase, modes, weights);
    }

    @Override
    public PeakField stress() {
      return Peaks.stress(solved, loadCase);
    }

    @Override
    public PeakField displacement() {
      return Peaks.displacement(solved, loadCase, region);
    }
  }

  private State state(SolvedDesign solved) {
    return applied.state(
        solved.surfaceOf(region),
        mode,
        solved.cases().stream()
            .<State.Case>map(each -> new CaseState(solved, each, region))
            .toList());
  }

  @Override
  public double value(SolvedDesign solved) {
    return solved.derived(
        List.of("value", this), Double.class, () -> applied.criterion().value(state(solved)));
  }

  @Override
  public double smooth(SolvedDesign solved) {
    return solved.derived(
        List.of("smooth", this),
        Double.class,
        () -> applied.criterion().smoothValue(state(solved)));
  }

  @Override
  public Gradient gradient(SolvedDesign solved, Collection<Integer> moving) {
    SolutionDerivative derivative = new SolutionDerivative(solved, moving);
    applied.criterion().differentiate(state(solved), derivative);
    return derivative.gradient();
  }

  @Override
  public double derivativeTolerance() {
    return applied.criterion().derivativeTolerance();
  }
}
