package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.immersed.algebra.ConjugateGradients;
import org.entasis.immersed.algebra.LinearSystem;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;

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

  private final Solver.Settings settings;
  private final int mostIterations;
  private final Function<Discretisation, LinearSystem> method;
  private final List<SetUp> setUps = new ArrayList<>();
  private final Map<Integer, Start> starts = new HashMap<>();
  private final Map<Integer, List<Start>> modeStarts = new HashMap<>();
  private int turn;

  private record Start(SplineSpace space, double[] vector) {
    double[] in(SplineSpace other) {
      return other.adopted(space, vector);
    }
  }

  private record SetUp(
      Problem problem,
      List<RigidMotions> pieces,
      Discretisation model,
      LinearSystem system,
      int stiffenings) {}

  public ImmersedSession(
      Solver.Settings settings, int mostIterations, Function<Discretisation, LinearSystem> method) {
    this.settings = settings;
    this.mostIterations = mostIterations;
    this.method = method;
  }

  /** Returns the position of the problem's set-up. */
  private int prepare(Problem problem) {
    forgetOtherBodies(problem);
    for (int i = 0; i < setUps.size(); i++) {
      if (setUps.get(i).problem.restraints() == problem.restraints()) {
        return i;
      }
    }
    List<RigidMotions> pieces = RigidMotions.of(problem);
    Discretisation model = Discretisation.of(problem, pieces, settings.workers());
    setUps.add(new SetUp(problem, pieces, model, method.apply(model), 0));
    return setUps.size() - 1;
  }

  private void forgetOtherBodies(Problem problem) {
    Problem last = setUps.isEmpty() ? null : setUps.get(0).problem;
    if (last == null
        || last.degree() != problem.degree()
        || !last.grid().hasSameLines(problem.grid())) {
      starts.clear();
      modeStarts.clear();
    }
    if (last == null
        || last.surface() != problem.surface()
        || last.grid() != problem.grid()
        || last.degree() != problem.degree()
        || !last.material().equals(problem.material())) {
      setUps.clear();
      turn = 0;
    }
  }

  @Override
  public Solution solve(Problem problem) {
    SetUp setUp = setUps.get(prepare(problem));
    SplineSpace space = setUp.model.space();
    Start start = starts.remove(turn);
    double[] coefficients = start == null ? space.newVector() : start.in(space);
    Solution solution =
        solve(setUp, LoadVector.of(problem, setUp.model, settings.workers()), coefficients);
    // Conjugate gradients break off early only where the matrix is not definite.
    if (!solution.converged()
        && solution.iterations() < mostIterations
        && setUp.stiffenings < MOST_STIFFENINGS) {
      Discretisation stiff = setUp.model.stiffened(STIFFENING);
      setUps.set(
          prepare(problem),
          new SetUp(
              setUp.problem, setUp.pieces, stiff, method.apply(stiff), setUp.stiffenings + 1));
      return solve(problem);
    }
    if (solution.converged()) {
      starts.put(turn, new Start(space, coefficients));
    }
    turn++;
    return solution;
  }

  @Override
  public Solution solve(Problem problem, List<PointLoad> loads) {
    SetUp setUp = setUps.get(prepare(problem));
    return solve(setUp, LoadVector.of(loads, setUp.model), setUp.model.space().newVector());
  }

  @Override
  public Solution solve(Problem problem, Restraint moved, UnaryOperator<double[]> displacement) {
    // The load below is made for the usual penalty.
    setUps.removeIf(each -> each.stiffenings > 0);
    SetUp setUp = setUps.get(prepare(problem));
    double[] load = LoadVector.of(problem, setUp.model, settings.workers());
    Vectors.addAt(
        load, 0, 1, LoadVector.of(problem, moved, displacement, setUp.model, settings.workers()));
    return solve(setUp, load, setUp.model.space().newVector());
  }

  private ConjugateGradients.Outcome iterate(
      SetUp setUp, double[] load, double[] coefficients, double tolerance) {
    ConjugateGradients.Outcome outcome =
        new ConjugateGradients(setUp.system, settings.workers())
            .solve(load, coefficients, tolerance, mostIterations);
    setUp.model.extension().extend(coefficients);
    return outcome;
  }

  private Solution solve(SetUp setUp, double[] load, double[] coefficients) {
    ConjugateGradients.Outcome outcome = iterate(setUp, load, coefficients, settings.tolerance());
    // Strain does no work on a rigid shift, so the forces' sum is what the supports' terms give.
    SplineSpace space = setUp.model.space();
    double[] forces = space.newVector();
    setUp.system.multiply(coefficients.clone(), forces);
    double[] reaction = new double[space.dimension()];
    Arrays.setAll(
        reaction, c -> -Arrays.stream(forces, space.index(c, 0), space.index(c + 1, 0)).sum());
    SplineSolution solution =
        new SplineSolution(
            setUp.model.cells(),
            coefficients.clone(),
            outcome.work(),
            setUp.model.unknowns(),
            outcome.iterations(),
            outcome.converged(),
            Optional.of(reaction));
    if (setUp.pieces.size() == 1) {
      solution.removeDrift(setUp.pieces.get(0));
    }
    return solution;
  }

  @Override
  public List<Mode> modes(Problem problem, int count) {
    int index = prepare(problem);
    SetUp setUp = setUps.get(index);
    Discretisation model = setUp.model;
    Random random = new Random(1);
    UnaryOperator<double[]> flexibility =
        forces -> {
          double[] field = model.space().newVector();
          iterate(setUp, forces, field, Math.min(1e-7, settings.tolerance()));
          return field;
        };
    List<Vibrations.Pair> pairs =
        new Vibrations(new Mass(model, settings.workers()), flexibility, freeMotions(setUp))
            .lowest(
                count,
                modeStarts.getOrDefault(index, List.of()).stream()
                    .map(start -> extended(model, start.in(model.space())))
                    .toList(),
                () ->
                    extended(
                        model, random.doubles(model.space().newVector().length, -1, 1).toArray()));
    modeStarts.put(
        index, pairs.stream().map(pair -> new Start(model.space(), pair.field())).toList());
    return pairs.stream()
        .map(
            pair ->
                new Mode(
                    pair.eigenvalue(),
                    new SplineSolution(
                        model.cells(),
                        pair.field(),
                        pair.eigenvalue(),
                        model.unknowns(),
                        0,
                        pair.converged(),
                        Optional.empty())))
        .toList();
  }

  private static double[] extended(Discretisation model, double[] field) {
    model.extension().extend(field);
    return field;
  }

  /** Each separate lump of the body moves by itself. */
  private static List<double[]> freeMotions(SetUp setUp) {
    CutCells cells = setUp.model.cells();
    SplineSpace space = cells.space();
    if (setUp.pieces.stream().allMatch(piece -> piece.free().isEmpty())) {
      return List.of();
    }
    List<int[]> lumps =
        space
            .graph()
            .components(IntStream.range(0, cells.count()).filter(cells::isActive).toArray());
    List<double[]> fields = new ArrayList<>();
    for (RigidMotions piece : setUp.pieces) {
      int seed = NearestCell.find(cells, piece.piece().centroid(0));
      BitSet nodes = new BitSet();
      lumps.stream()
          .filter(
              lump ->
                  setUp.pieces.size() == 1 || Arrays.stream(lump).anyMatch(cell -> cell == seed))
          .flatMapToInt(Arrays::stream)
          .forEach(
              cell ->
                  Arrays.stream(space.cellNodes(cell))
                      .forEach(offset -> nodes.set(space.firstNode(cell) + offset)));
      for (RigidMotion motion : piece.free()) {
        double[] field = space.newVector();
        nodes.stream()
            .forEach(
                node -> {
                  double[] shift = motion.at(space.grevillePoint(node));
                  IntStream.range(0, shift.length)
                      .forEach(c -> field[space.index(c, node)] = shift[c]);
                });
        fields.add(extended(setUp.model, field));
      }
    }
    return fields;
  }
}
