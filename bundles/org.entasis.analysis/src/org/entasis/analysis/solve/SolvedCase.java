package org.entasis.analysis.solve;

import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.solver.SurfaceLoad;

/** One load case, solved. The name is empty if the study has no cases. */
public record SolvedCase(String name, double weight, Problem problem, Solution solution) {
  public double stress(double[] point) {
    return problem.material().vonMises(solution.at(point).gradient());
  }

  /** The rise in compliance per unit of material added at a point of a free surface. */
  public double shapeGradient(Deformation state) {
    return 2 * Vectors.dot(state.displacement(), problem.bodyForce())
        - problem.material().work(state.gradient());
  }

  /** The sum of the loads, per unit thickness in 2D. */
  public double[] applied() {
    double[] sum = Vectors.times(problem.surface().volume(), problem.bodyForce());
    for (SurfaceLoad load : problem.loads()) {
      IntStream.range(0, load.surface().facetCount())
          .forEach(f -> Vectors.addAt(sum, 0, load.surface().measure(f), load.on(f)));
    }
    return sum;
  }
}
