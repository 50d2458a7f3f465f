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
 * A body on its supports, ready for any load.
 *
 * @param stiffenings how often the supports' penalties have been raised
 */
record SetUp(
    Problem problem,
    List<RigidMotions> pieces,
    Discretisation model,
    LinearSystem<double[]> system,
    int stiffenings,
    Workers workers,
    int mostIterations) {
  /** Improves some coefficients in place, and sets their outer entries. */
  ConjugateGradients.Outcome iterate(double[] load, double[] coefficients, double tolerance) {
    ConjugateGradients.Outcome outcome =
        ConjugateGradients.solve(system, load, coefficients, tolerance, mostIterations, workers);
    model.extension().extend(coefficients);
    return outcome;
  }

  /** The same with a further stiffness, which takes fields whose outer entries are set. */
  SetUp plus(UnaryOperator<double[]> stiffness) {
    LinearSystem<double[]> sum =
        new LinearSystem<double[]>() {
          @Override
          public void multiply(double[] displacement, double[] force) {
            double[] field = displacement.clone();
            model.extension().extend(field);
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
    return new SetUp(problem, pieces, model, sum, stiffenings, workers, mostIterations);
  }

  /** The product K u. */
  double[] stiffnessTimes(double[] field) {
    double[] forces = model.space().newVector();
    system.multiply(field.clone(), forces);
    return forces;
  }

  /** Turns forces into a displacement. */
  UnaryOperator<double[]> flexibility(double tolerance) {
    return forces -> {
      double[] field = model.space().newVector();
      iterate(forces, field, tolerance);
      return field;
    };
  }
}
