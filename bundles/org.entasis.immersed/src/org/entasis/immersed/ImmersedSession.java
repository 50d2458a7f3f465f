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
 * Solves problems by conjugate gradients. Problems with the very same surface, grid and supports
 * share their set-up. Each starts from the solution that had its turn on the body before.
 */
public final class ImmersedSession implements Solver.Session {
  /**
   * A feather edge on a support can need more than the usual penalty. It is raised by this factor,
   * up to so many times.
   */
  private static final double STIFFENING = 20;

  private static final int MOST_STIFFENINGS = 2;

  /**
   * A moved support's penalty, or the heat's pull on all of the surface, dwarfs the loads that
   * matter. The tolerance shrinks by this factor for them…
   */
  private static final double SWAMPED = 1e-4;

  /** …down to this. */
  private static final double TIGHTEST = 1e-10;

  private final Solver.Settings settings;
  private final int mostIterations;
  private final Function<Discretisation, LinearSystem<double[]>> method;
  private final List<SetUp> setUps = new ArrayList<>();
  private final Map<Integer, Start> starts = new HashMap<>();

  private final ModeFinder finder;

  /** Those of the present body, in the order of their turns. */
  private final List<Solved> solutions = new ArrayList<>();

  private int turn;

  private record Solved(Problem problem, SplineSolution solution) {}

  public ImmersedSession(
      Solver.Settings settings,
      int mostIterations,
      Function<Discretisation, LinearSystem<double[]>> method) {
    this.settings = settings;
    this.mostIterations = mostIterations;
    this.method = method;
    finder = new ModeFinder(settings.tolerance());
  }

  /** Returns the position of the problem's set-up. */
  private int prepare(Problem problem) {
    forgetOtherBodies(problem);
    for (int i = 0; i < setUps.size(); i++) {
      if (setUps.get(i).problem().restraints() == problem.restraints()) {
        return i;
      }
    }
    List<RigidMotions> pieces = RigidMotions.of(problem);
    Discretisation model = Discretisation.of(problem, pieces, settings.workers());
    setUps.add(
        new SetUp(
            problem, pieces, model, method.apply(model), 0, settings.workers(), mostIterations));
    return setUps.size() - 1;
  }

  private void forgetOtherBodies(Problem problem) {
    Problem last = setUps.isEmpty() ? null : setUps.get(0).problem();
    if (last == null
        || last.degree() != problem.degree()
        || !last.grid().hasSameLines(problem.grid())) {
      starts.clear();
      finder.forget();
    }
    if (last == null
        || last.surface() != problem.surface()
        || last.grid() != problem.grid()
        || last.degree() != problem.degree()
        || !last.material().heated(0).equals(problem.material().heated(0))) {
      setUps.clear();
      solutions.clear();
      turn = 0;
    }
  }

  @Override
  public Solution solve(Problem problem) {
    SetUp setUp = setUps.get(prepare(problem));
    SplineSpace space = setUp.model().space();
    Start start = starts.remove(turn);
    double[] coefficients = start == null ? space.newVector() : start.in(space);
    boolean isSwamped =
        problem.material().thermalStrain() != 0
            || problem.restraints().stream().anyMatch(Restraint::moves);
    SplineSolution solution =
        solve(
            setUp,
            problem,
            LoadVector.of(problem, null, point -> point, setUp.model(), settings.workers()),
            coefficients,
            isSwamped
                ? Math.min(settings.tolerance(), Math.max(TIGHTEST, SWAMPED * settings.tolerance()))
                : settings.tolerance());
    if (stiffens(setUp, problem, solution)) {
      return solve(problem);
    }
    if (solution.converged()) {
      starts.put(turn, new Start(space, coefficients));
    }
    solutions.add(new Solved(problem, solution));
    turn++;
    return solution;
  }

  /**
   * Conjugate gradients break off early only where the matrix is not definite. The supports'
   * penalties are then raised, and this returns that the problem is to be solved again.
   */
  private boolean stiffens(SetUp setUp, Problem problem, Solution solution) {
    if (solution.converged()
        || solution.iterations() >= mostIterations
        || setUp.stiffenings() >= MOST_STIFFENINGS) {
      return false;
    }
    Discretisation stiff = setUp.model().stiffened(STIFFENING);
    setUps.set(
        prepare(problem),
        new SetUp(
            setUp.problem(),
            setUp.pieces(),
            stiff,
            method.apply(stiff),
            setUp.stiffenings() + 1,
            settings.workers(),
            mostIterations));
    return true;
  }

  @Override
  public Solution solve(Problem problem, List<PointLoad> loads) {
    SetUp setUp = setUps.get(prepare(problem));
    return adjoint(setUp, LoadVector.of(loads, setUp.model()));
  }

  @Override
  public Solution solve(Problem problem, Restraint moved, UnaryOperator<double[]> displacement) {
    SetUp setUp = setUps.get(prepare(problem));
    Solution solution =
        solve(
            setUp,
            problem,
            LoadVector.of(problem, moved, displacement, setUp.model(), settings.workers()),
            setUp.model().space().newVector(),
            settings.tolerance());
    return stiffens(setUp, problem, solution) ? solve(problem, moved, displacement) : solution;
  }

  private Solution adjoint(SetUp setUp, LoadVector load) {
    Problem own = setUp.problem();
    List<Restraint> still =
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
        setUp,
        new Problem(
            own.surface(),
            own.material().heated(0),
            still,
            List.of(),
            new double[own.dimension()],
            own.grid(),
            own.degree()),
        load,
        setUp.model().space().newVector(),
        settings.tolerance());
  }

  private SplineSolution solve(
      SetUp setUp, Problem problem, LoadVector load, double[] coefficients, double tolerance) {
    ConjugateGradients.Outcome outcome = setUp.iterate(load.forces(), coefficients, tolerance);
    CutCells cells = setUp.model().cells();
    double stiffening = setUp.model().stiffening();
    Workers workers = settings.workers();
    AtomicReference<@Nullable List<Resultant>> reactions = new AtomicReference<>();
    SplineSolution solution =
        new SplineSolution(
            cells,
            coefficients.clone(),
            outcome.work() - load.excess(),
            setUp.model().unknowns(),
            outcome.iterations(),
            outcome.converged(),
            field -> {
              if (reactions.get() == null) {
                reactions.set(
                    problem.restraints().stream()
                        .map(
                            each ->
                                new SupportTerms(problem, each, cells, stiffening, workers)
                                    .reaction(field, workers))
                        .toList());
              }
              return requireNonNull(reactions.get());
            });
    if (setUp.pieces().size() == 1) {
      solution.removeDrift(setUp.pieces().get(0));
    }
    return solution;
  }

  @Override
  public List<Mode> modes(Problem problem, int count) {
    int index = prepare(problem);
    return finder.vibrations(index, setUps.get(index), problem.masses(), count, null);
  }

  @Override
  public List<Mode> preloadedModes(Problem problem, int count) {
    Preload preload = preload(problem);
    return finder.vibrations(prepare(problem), preload.setUp(), problem.masses(), count, preload);
  }

  @Override
  public double[] preloadShifts(Problem problem, List<Mode> modes) {
    return finder.shifts(preload(problem), modes);
  }

  @Override
  public List<Mode> buckling(Problem problem, int count, double largest) {
    return finder.buckling(turnOf(problem), preload(problem), count, largest);
  }

  /** The position of a problem's solution. It is solved now if it was not before. */
  private int turnOf(Problem problem) {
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
    SplineSolution solution = solutions.get(turnOf(problem)).solution;
    return new Preload(setUps.get(prepare(problem)), problem, solution);
  }

  @Override
  public Solution bucklingAdjoint(Problem problem, List<Mode> modes, double[] weights) {
    SetUp setUp = setUps.get(prepare(problem));
    return adjoint(
        setUp,
        new LoadVector(
            new GeometricStiffness(setUp.model(), settings.workers())
                .derivative(
                    modes.stream().map(mode -> (SplineSolution) mode.shape()).toList(), weights),
            0));
  }
}
