package org.entasis.immersed;

import java.util.List;
import java.util.function.Function;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Workers;
import org.entasis.immersed.algebra.ConjugateGradients;
import org.entasis.immersed.algebra.LinearSystem;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/** Solves problems by conjugate gradients, each from the last solution if the grid is the same. */
public final class ImmersedSession implements Solver.Session {
  private final Solver.Settings settings;
  private final int mostIterations;
  private final Function<Discretisation, LinearSystem> method;
  private @Nullable Start start;

  private record Start(Grid grid, int degree, double[] coefficients) {}

  public ImmersedSession(
      Solver.Settings settings, int mostIterations, Function<Discretisation, LinearSystem> method) {
    this.settings = settings;
    this.mostIterations = mostIterations;
    this.method = method;
  }

  @Override
  public Solution solve(Problem problem) {
    Workers workers = settings.workers();
    List<RigidMotions> pieces = RigidMotions.of(problem);
    Discretisation model = Discretisation.of(problem, pieces, workers);
    double[] load = LoadVector.of(problem, model, workers);
    boolean isWarm =
        start != null
            && start.degree == problem.degree()
            && start.grid.hasSameLines(problem.grid());
    double[] coefficients =
        start != null && isWarm ? start.coefficients : model.space().newVector();
    start = null;
    ConjugateGradients.Outcome outcome =
        new ConjugateGradients(method.apply(model), workers)
            .solve(load, coefficients, settings.tolerance(), mostIterations);
    model.extension().extend(coefficients);
    if (outcome.converged()) {
      start = new Start(problem.grid(), problem.degree(), coefficients);
    }
    SplineSolution solution =
        new SplineSolution(
            model.cells(),
            coefficients.clone(),
            outcome.work(),
            model.unknowns(),
            outcome.iterations(),
            outcome.converged());
    if (pieces.size() == 1) {
      solution.removeDrift(pieces.get(0));
    }
    return solution;
  }
}
