package org.entasis.immersed;

import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;

/**
 * A supported body's discretisation with its preconditioned stiffness matrix, ready for any load.
 *
 * @param pieces the free rigid-body motions of each disconnected part
 */
record PreparedSystem(
    Problem problem,
    List<RigidMotions> pieces,
    HierarchicalModel model,
    LinearSystem<double[]> system,
    Workers workers,
    int maxIterations) {
  /** Solves K u = f in place from an initial guess, and sets the outer coefficients. */
  ConjugateGradients.Outcome iterate(double[] load, double[] coefficients, double tolerance) {
    ConjugateGradients.Outcome outcome =
        ConjugateGradients.solve(
            system,
            load,
            coefficients,
            tolerance,
            model.space()::squaredNorm,
            maxIterations,
            workers);
    model.space().extended(coefficients);
    return outcome;
  }

  /** A copy with the same preconditioner, whose K includes a matrix on extended fields. */
  PreparedSystem plus(UnaryOperator<double[]> stiffness) {
    LinearSystem<double[]> sum =
        new LinearSystem<double[]>() {
          @Override
          public void multiply(double[] displacement, double[] force) {
            double[] field = model.space().extended(displacement.clone());
            system.multiply(displacement, force);
            Vectors.addAt(force, 0, 1, stiffness.apply(field));
          }

          @Override
          public void precondition(double[] force, double[] displacement) {
            system.precondition(force, displacement);
          }

          @Override
          public boolean dampPreconditioner() {
            return system.dampPreconditioner();
          }
        };
    return new PreparedSystem(problem, pieces, model, sum, workers, maxIterations);
  }

  /** The product K u. */
  double[] stiffnessTimes(double[] field) {
    double[] forces = model.space().newVector();
    system.multiply(field.clone(), forces);
    return forces;
  }

  /** K⁻¹, applied iteratively to a relative tolerance. */
  UnaryOperator<double[]> flexibility(double tolerance) {
    return forces -> {
      double[] field = model.space().newVector();
      iterate(forces, field, tolerance);
      return field;
    };
  }
}
