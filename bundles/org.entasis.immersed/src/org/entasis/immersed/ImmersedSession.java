package org.entasis.immersed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Workers;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Resultant;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Linear elasticity with immersed B-splines, solved by preconditioned conjugate gradients. Problems
 * with the same surface, grid and supports share one discretisation and preconditioner. When the
 * shape changes, each load case is warm-started from its previous solution.
 */
public final class ImmersedSession implements Solver.Session {
  /** The factor that raises Nitsche's penalty if a knife edge makes the form indefinite. */
  private static final double PENALTY_GROWTH = 20;

  private static final int MAX_PENALTY_RAISES = 2;

  /**
   * With prescribed displacements or thermal strain, the load vector is dominated by terms that
   * mostly cancel. The relative tolerance is multiplied by this.
   */
  private static final double CANCELLATION_FACTOR = 1e-4;

  /** Rounding error would prevent a tighter tolerance from being met. */
  private static final double MIN_TOLERANCE = 1e-10;

  private final Solver.Settings settings;
  private final int maxIterations;
  private final Function<Discretisation, LinearSystem<double[]>> systemFactory;
  private final List<PreparedSystem> cache = new ArrayList<>();
  private final Map<Integer, InitialGuess> initialGuesses = new HashMap<>();

  private final EigenAnalysis eigenAnalysis;

  /** The solutions on the current shape, in the order in which they were asked for. */
  private final List<Solved> solutions = new ArrayList<>();

  /** Counts the solves on the current shape, which identifies a load case across shapes. */
  private int caseIndex;

  private record Solved(Problem problem, SplineSolution solution) {}

  public ImmersedSession(
      Solver.Settings settings,
      int maxIterations,
      Function<Discretisation, LinearSystem<double[]>> systemFactory) {
    this.settings = settings;
    this.maxIterations = maxIterations;
    this.systemFactory = systemFactory;
    eigenAnalysis = new EigenAnalysis(settings.tolerance());
  }

  /** Discretises the problem unless that is cached, and returns its index in the cache. */
  private int prepare(Problem problem) {
    clearStaleCaches(problem);
    for (int i = 0; i < cache.size(); i++) {
      if (cache.get(i).problem().restraints() == problem.restraints()) {
        return i;
      }
    }
    List<RigidMotions> pieces = RigidMotions.of(problem);
    Discretisation model = Discretisation.of(problem, pieces, settings.workers());
    cache.add(
        new PreparedSystem(
            problem,
            pieces,
            model,
            systemFactory.apply(model),
            0,
            settings.workers(),
            maxIterations));
    return cache.size() - 1;
  }

  private void clearStaleCaches(Problem problem) {
    Problem last = cache.isEmpty() ? null : cache.get(0).problem();
    if (last == null
        || last.degree() != problem.degree()
        || !last.grid().hasSameLines(problem.grid())) {
      initialGuesses.clear();
      eigenAnalysis.clearInitialGuesses();
    }
    if (last == null
        || last.surface() != problem.surface()
        || last.grid() != problem.grid()
        || last.degree() != problem.degree()
        || !last.material().heated(0).equals(problem.material().heated(0))) {
      cache.clear();
      solutions.clear();
      caseIndex = 0;
    }
  }

  @Override
  public Solution solve(Problem problem) {
    PreparedSystem prepared = cache.get(prepare(problem));
    SplineSpace space = prepared.model().space();
    InitialGuess start = initialGuesses.remove(caseIndex);
    double[] coefficients = start == null ? space.newVector() : start.in(space);
    boolean hasCancellingLoads =
        problem.material().thermalStrain() != 0
            || problem.restraints().stream().anyMatch(Restraint::moves);
    SplineSolution solution =
        solve(
            prepared,
            problem,
            LoadVector.of(problem, null, point -> point, prepared.model(), settings.workers()),
            coefficients,
            hasCancellingLoads
                ? Math.min(
                    settings.tolerance(),
                    Math.max(MIN_TOLERANCE, CANCELLATION_FACTOR * settings.tolerance()))
                : settings.tolerance());
    if (raisedPenalty(prepared, problem, solution)) {
      return solve(problem);
    }
    if (solution.converged()) {
      initialGuesses.put(caseIndex, new InitialGuess(space, coefficients));
    }
    solutions.add(new Solved(problem, solution));
    caseIndex++;
    return solution;
  }

  /**
   * Raises Nitsche's penalties if conjugate gradients broke down, which shows an indefinite matrix.
   * Returns whether the problem must be solved again.
   */
  private boolean raisedPenalty(PreparedSystem prepared, Problem problem, Solution solution) {
    if (solution.converged()
        || solution.iterations() >= maxIterations
        || prepared.penaltyRaises() >= MAX_PENALTY_RAISES) {
      return false;
    }
    Discretisation raised = prepared.model().withPenaltyFactor(PENALTY_GROWTH);
    cache.set(
        prepare(problem),
        new PreparedSystem(
            prepared.problem(),
            prepared.pieces(),
            raised,
            systemFactory.apply(raised),
            prepared.penaltyRaises() + 1,
            settings.workers(),
            maxIterations));
    return true;
  }

  @Override
  public Solution solve(Problem problem, List<PointLoad> loads) {
    PreparedSystem prepared = cache.get(prepare(problem));
    return adjoint(prepared, LoadVector.of(loads, prepared.model()));
  }

  @Override
  public Solution solve(Problem problem, Restraint moved, UnaryOperator<double[]> displacement) {
    PreparedSystem prepared = cache.get(prepare(problem));
    Solution solution =
        solve(
            prepared,
            problem,
            LoadVector.of(problem, moved, displacement, prepared.model(), settings.workers()),
            prepared.model().space().newVector(),
            settings.tolerance());
    return raisedPenalty(prepared, problem, solution)
        ? solve(problem, moved, displacement)
        : solution;
  }

  /** Solves for a load with homogeneous boundary conditions and no thermal strain. */
  private Solution adjoint(PreparedSystem prepared, LoadVector load) {
    Problem own = prepared.problem();
    List<Restraint> homogeneous =
        own.restraints().stream()
            .map(
                each ->
                    new Restraint(
                        each.surface(),
                        each.fixed(),
                        each.directions(),
                        new double[own.dimension()]))
            .toList();
    return solve(
        prepared,
        new Problem(
            own.surface(),
            own.material().heated(0),
            homogeneous,
            List.of(),
            new double[own.dimension()],
            own.grid(),
            own.degree()),
        load,
        prepared.model().space().newVector(),
        settings.tolerance());
  }

  private SplineSolution solve(
      PreparedSystem prepared,
      Problem problem,
      LoadVector load,
      double[] coefficients,
      double tolerance) {
    ConjugateGradients.Outcome outcome = prepared.iterate(load.forces(), coefficients, tolerance);
    CutCells cells = prepared.model().cells();
    double penaltyFactor = prepared.model().penaltyFactor();
    Workers workers = settings.workers();
    AtomicReference<@Nullable List<Resultant>> reactions = new AtomicReference<>();
    SplineSolution solution =
        new SplineSolution(
            cells,
            coefficients.clone(),
            outcome.work() - load.excess(),
            prepared.model().unknowns(),
            outcome.iterations(),
            outcome.converged(),
            field -> {
              if (reactions.get() == null) {
                reactions.set(
                    problem.restraints().stream()
                        .map(
                            each ->
                                new NitscheLoads(problem, each, cells, penaltyFactor, workers)
                                    .reaction(field, workers))
                        .toList());
              }
              return requireNonNull(reactions.get());
            });
    if (prepared.pieces().size() == 1) {
      solution.removeRigidMotion(prepared.pieces().get(0));
    }
    return solution;
  }

  @Override
  public List<Mode> modes(Problem problem, int count) {
    int index = prepare(problem);
    return eigenAnalysis.vibrations(index, cache.get(index), problem.masses(), count, null);
  }

  @Override
  public List<Mode> preloadedModes(Problem problem, int count) {
    Preload preload = preload(problem);
    return eigenAnalysis.vibrations(
        prepare(problem), preload.prepared(), problem.masses(), count, preload);
  }

  @Override
  public double[] preloadShifts(Problem problem, List<Mode> modes) {
    return eigenAnalysis.shifts(preload(problem), modes);
  }

  @Override
  public List<Mode> buckling(Problem problem, int count, double largest) {
    return eigenAnalysis.buckling(caseIndexOf(problem), preload(problem), count, largest);
  }

  /** The index of a problem's solution, which is computed now if necessary. */
  private int caseIndexOf(Problem problem) {
    prepare(problem);
    if (solutions.stream().noneMatch(each -> each.problem == problem)) {
      solve(problem);
    }
    return IntStream.range(0, solutions.size())
        .filter(i -> solutions.get(i).problem == problem)
        .findFirst()
        .orElseThrow();
  }

  private Preload preload(Problem problem) {
    SplineSolution solution = solutions.get(caseIndexOf(problem)).solution;
    return new Preload(cache.get(prepare(problem)), problem, solution);
  }

  @Override
  public Solution bucklingAdjoint(Problem problem, List<Mode> modes, double[] weights) {
    PreparedSystem prepared = cache.get(prepare(problem));
    return adjoint(
        prepared,
        new LoadVector(
            new GeometricStiffness(prepared.model(), settings.workers())
                .derivative(
                    modes.stream().map(mode -> (SplineSolution) mode.shape()).toList(), weights),
            0));
  }
}
