package org.entasis.analysis.solve;

import java.util.function.BiConsumer;
import org.entasis.geometry.ConeQuadrature;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;

/** One load case, solved. The name is empty if the study has no cases. */
public record SolvedCase(String name, double weight, Problem problem, Solution solution) {
  public double stress(double[] point) {
    return problem.material().vonMises(solution.at(point).gradient());
  }

  /** The rise in compliance per unit of material added at a point of a free surface. */
  public double shapeGradient(double[] point, Deformation state) {
    return 2 * problem.workOn(point, state) - problem.material().work(state.gradient());
  }

  /** The sum of the loads, per unit thickness in 2D. */
  public double[] applied() {
    double[] sum = new double[problem.dimension()];
    forEachForce((point, force) -> Vectors.addAt(sum, 0, 1, force));
    return sum;
  }

  /** Visits forces that have the loads' sum and moment. */
  public void forEachForce(BiConsumer<double[], double[]> action) {
    problem.loads().forEach(load -> load.forEachForce(action));
    if (problem.hasBodyForce()) {
      ConeQuadrature.integrate(
          problem.surface(),
          (point, weight) ->
              action.accept(point, Vectors.times(weight, problem.bodyForceAt(point))));
    }
  }

  /** A mode's shape in place of the solution, with no load or heat on it. */
  public SolvedCase showing(Mode mode) {
    return new SolvedCase("", 1, problem.homogeneous(), mode.shape());
  }
}
