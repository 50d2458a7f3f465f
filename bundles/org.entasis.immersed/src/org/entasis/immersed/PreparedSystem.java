package org.entasis.immersed;

import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LinearSystem;
import org.entasis.algebra.ParallelVectors;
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
  /** How many times the error in energy the residual tractions may be, as they are far rougher. */
  private static final double ROUGHNESS = 20;

  /**
   * Solves K u = f in place from an initial guess, and sets the dependent coefficients.
   *
   * @param tolerance for the residual, relative to the load
   * @param energyTolerance for the error in the energy norm, which also ends the solve. In bending
   *     the stress far exceeds the loads, and so it is met much sooner.
   */
  ConjugateGradients.Outcome iterate(
      double[] load, double[] coefficients, double tolerance, double energyTolerance) {
    HierarchicalSpace space = model.space();
    double target = tolerance * tolerance * space.squaredNorm(load);
    double stiffness =
        problem.material().young()
            * Math.pow(problem.grid().typicalWidth(), problem.dimension() - 2);
    ConjugateGradients.Outcome outcome =
        ConjugateGradients.solve(
            system,
            load,
            coefficients,
            (method, residual) -> {
              double squared = space.squaredNorm(residual);
              double allowed =
                  energyTolerance == 0
                      ? 0
                      : energyTolerance
                          * energyTolerance
                          * new ParallelVectors(workers).dot(coefficients, load);
              return squared <= target
                  || squared <= ROUGHNESS * ROUGHNESS * stiffness * allowed
                      && Math.abs(method.squaredResidualNorm()) <= allowed;
            },
            maxIterations,
            workers);
    space.extended(coefficients);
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
      iterate(forces, field, tolerance, tolerance);
      return field;
    };
  }
}
