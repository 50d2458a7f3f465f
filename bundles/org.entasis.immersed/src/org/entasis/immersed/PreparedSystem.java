package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LeastSquares;
import org.entasis.algebra.LinearSystem;
import org.entasis.algebra.ParallelVectors;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotion;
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
   * New cells hold little energy, so the residual must also fall by this factor for their stress.
   */
  private static final double LEAST_REDUCTION = 50;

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
    double[] first = {Double.NaN};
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
              first[0] = Double.isNaN(first[0]) ? squared : first[0];
              return squared <= target
                  || LEAST_REDUCTION * LEAST_REDUCTION * squared <= first[0]
                      && squared <= ROUGHNESS * ROUGHNESS * stiffness * allowed
                      && Math.abs(method.squaredResidualNorm()) <= allowed;
            },
            maxIterations,
            workers);
    space.extended(coefficients);
    return outcome;
  }

  /**
   * Adds the rigid motion that leaves the residual no resultant force or moment: a Galerkin
   * correction. It changes no stress, and makes the reactions of a loose solve balance its loads.
   */
  void balance(double[] load, double[] coefficients) {
    HierarchicalSpace space = model.space();
    Box bounds = problem.grid().bounds();
    double[] centre = Arrays.copyOf(bounds.centre(), 3);
    List<double[]> motions = new ArrayList<>();
    for (int a = 0; a < 3; a++) {
      if (a < problem.dimension()) {
        motions.add(
            space.coefficientsOf(new RigidMotion(centre, Vectors.axis(3, a), new double[3])));
      }
      if (a == 2 || problem.dimension() == 3) {
        motions.add(
            space.coefficientsOf(
                new RigidMotion(
                    centre,
                    new double[3],
                    Vectors.times(1 / bounds.diagonal(), Vectors.axis(3, a)))));
      }
    }
    Function<double[], double[]> resultant =
        forces -> motions.stream().mapToDouble(motion -> Vectors.dot(motion, forces)).toArray();
    double[][] stiffness =
        motions.stream().map(this::stiffnessTimes).map(resultant).toArray(double[][]::new);
    double[] amounts =
        LeastSquares.solve(
            stiffness, resultant.apply(Vectors.minus(load, stiffnessTimes(coefficients))));
    IntStream.range(0, amounts.length)
        .forEach(i -> Vectors.addAt(coefficients, 0, amounts[i], motions.get(i)));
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
      iterate(forces, field, tolerance, 0);
      return field;
    };
  }
}
