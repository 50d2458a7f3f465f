package org.entasis.criterion.standard.buckling;

import java.util.List;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.criterion.State;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Mode;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;

/**
 * The shape derivative of the geometric stiffness term Σ w ∫ σ(u) : ∇φᵀ∇φ dΩ, for a load case's
 * displacement u and fixed modes φ. An adjoint solve accounts for the change in u. Loaded surfaces
 * do not move, so the load stiffness of pressures does not contribute.
 */
public final class PrestressDerivative {
  private PrestressDerivative() {}

  public static void add(
      ShapeDerivative derivative, State.Case loadCase, List<Mode> modes, double[] weights) {
    Solution adjoint = loadCase.bucklingAdjoint(modes, weights);
    Solution solution = loadCase.solution();
    Problem problem = loadCase.problem();
    Elasticity material = problem.material();
    derivative.addSwept(
        (point, normal) -> {
          Deformation u = solution.at(point);
          Deformation p = adjoint.at(point);
          double[] stress = material.totalStress(u.gradient());
          double rate =
              problem.workOn(point, p) - Vectors.dot(material.stress(u.gradient()), p.gradient());
          for (int m = 0; m < weights.length; m++) {
            rate +=
                weights[m] * Vectors.dot(stress, modes.get(m).shape().at(point).squaredGradient());
          }
          return rate;
        });
  }
}
