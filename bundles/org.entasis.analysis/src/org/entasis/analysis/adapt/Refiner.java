package org.entasis.analysis.adapt;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.LocalRefinement;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.analysis.solve.Solvers;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.RefinedGrid;
import org.entasis.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The adaptive loop: solve, estimate, mark and refine, until a target is met or the budget is
 * spent.
 *
 * @param questions asks a solved design for the modes whose errors count
 */
public record Refiner(
    AccuracyTarget target, Consumer<SolvedDesign> questions, BooleanSupplier isCancelled) {
  /** The most cells that refinement adds. In a solid they have about half a million unknowns. */
  private static final ByDimension MAX_CELLS = new ByDimension(400_000, 160_000);

  /**
   * The most cells that one step adds. The least urgent places often settle once the peak has
   * risen.
   */
  private static final ByDimension CELLS_PER_STEP = new ByDimension(100_000, 30_000);

  private static final int MAX_STEPS = 12;

  /** Refines for the modes and buckling factors that the study asks for. */
  public Refiner(AccuracyTarget target, BooleanSupplier isCancelled) {
    this(
        target,
        solved ->
            solved
                .cases()
                .forEach(
                    each -> {
                      solved.modes(each);
                      solved.buckling(each);
                    }),
        isCancelled);
  }

  /** One that also refines for the modes that some further questions find. */
  public Refiner asking(Consumer<SolvedDesign> further) {
    return new Refiner(target, questions.andThen(further), isCancelled);
  }

  /** One that refines for no stress. */
  public Refiner forStiffness() {
    return new Refiner(
        new AccuracyTarget(target.compliance(), Double.POSITIVE_INFINITY), questions, isCancelled);
  }

  /** A design's errors, with what its refinement has shown of them. */
  public ErrorEstimate estimate(SolvedDesign solved) {
    return estimator(solved, null).estimate();
  }

  private Estimator estimator(SolvedDesign solved, @Nullable Estimator earlier) {
    questions.accept(solved);
    List<Object> key =
        List.of(Estimator.class, solved.knownModes().size(), solved.knownBuckling().size());
    return solved.derived(key, Estimator.class, () -> new Estimator(solved, earlier));
  }

  /** Refines until the target is met in every load case. It may return the very same design. */
  public SolvedDesign refine(SolvedDesign solved) {
    return isSettled(solved).get() ? solved : refine(solved, MAX_STEPS, true);
  }

  /** Keeps a design on its cells from now on, since its limits have been closed on them. */
  public static SolvedDesign settle(SolvedDesign solved) {
    isSettled(solved).set(true);
    return solved;
  }

  private static AtomicBoolean isSettled(SolvedDesign solved) {
    return solved.derived(Refiner.class, AtomicBoolean.class, AtomicBoolean::new);
  }

  /** As {@link #refine}, but of the largest stresses only for the highest of all cases. */
  public SolvedDesign refineForHighestPeak(SolvedDesign solved) {
    return refine(solved, MAX_STEPS, false);
  }

  /** One step of {@link #refineForHighestPeak}, to follow a design that an optimiser moves. */
  public SolvedDesign follow(SolvedDesign solved) {
    return refine(solved, 1, false);
  }

  private SolvedDesign refine(SolvedDesign start, int steps, boolean forEachCase) {
    if (!start.analyser().canRefine() || !start.converged()) {
      return start;
    }
    Estimator current = estimator(start, null);
    for (int step = 0; !isCancelled.getAsBoolean(); step++) {
      List<Request> requests = current.requests(target, forEachCase);
      SolvedDesign next = step < steps ? refined(current.solved(), requests) : null;
      if (next == null) {
        break;
      }
      questions.accept(next);
      if (!next.converged()) {
        break;
      }
      current = estimator(next, current);
    }
    return current.solved();
  }

  /** The design with as many of the requests as the budget allows. Null if that is none. */
  private static @Nullable SolvedDesign refined(SolvedDesign solved, List<Request> requests) {
    Analyser analyser = solved.analyser();
    Problem problem = solved.problem();
    double before = cells(problem.cells());
    double most =
        Math.min(
            MAX_CELLS.in(problem.dimension()),
            before + Math.max(before / 2, CELLS_PER_STEP.in(problem.dimension())));
    for (int count = requests.size(); count > 0; count = 2 * count / 3) {
      LocalRefinement finer =
          analyser.refinement().plus(Request.together(requests.subList(0, count)));
      double cells = cells(finer.on(problem.grid(), problem.degree()));
      Solvers solvers = cells > most ? null : analyser.solvers().refinedBy(cells);
      if (solvers != null) {
        // With the budget nearly spent, a solve would gain too little.
        return cells == before || count < requests.size() && cells < 1.1 * before
            ? null
            : analyser.refined(finer, solvers).solveAgain(solved);
      }
    }
    return null;
  }

  /** About how many cells with material a refinement adds. Half of those at a surface are empty. */
  private static double cells(RefinedGrid grid) {
    return IntStream.range(0, grid.depth()).map(level -> grid.bisected(level).count()).sum()
        * Math.pow(2, grid.grid(0).dimension() - 1);
  }
}
