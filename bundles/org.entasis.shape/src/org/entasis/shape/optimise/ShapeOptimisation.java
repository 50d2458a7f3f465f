package org.entasis.shape.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.LocalRefinement;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Scalars;
import org.entasis.io.BadInput;
import org.entasis.plugin.Options;
import org.entasis.shape.optimise.FeasibilityProjection.Passes;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.shape.variables.DesignSpace;
import org.entasis.shape.variables.MovingBoundaries;
import org.jspecify.annotations.Nullable;

/**
 * Minimises an {@link Objective} under constraints, first by the coarsest control points and then
 * by ever finer ones, as in Bandara, Rüberg and Cirak (2016). At each level it
 *
 * <ol>
 *   <li>projects the design onto the local limits,
 *   <li>runs the optimiser in rounds until the cost settles, and
 *   <li>closes what is left of the other limits by Newton steps.
 * </ol>
 *
 * <p>Where a stress or another limit on the solution is involved, the cells are refined for it
 * before each level, and follow the design from round to round.
 */
public final class ShapeOptimisation {

  /** The most further projections onto local limits, while one is unmet and each comes nearer. */
  private static final int MAX_ROUNDS = 3;

  /** Closing a limit on stress can break a local one again, and the reverse, so they take turns. */
  private static final int MAX_TURNS = 4;

  /** The progress bar shows a level as half done after this many iterations. */
  private static final double HALF_WAY_ITERATIONS = 6.0;

  /** By default a level has settled when the cost varies by less than this fraction of it… */
  private static final double SETTLED_SHARE_OF_COST = 1e-4;

  /** …and by less than this fraction of what has been gained. */
  private static final double SETTLED_SHARE_OF_GAIN = 1e-3;

  /** As a fraction of the cost: what the solver's tolerance leaves uncertain. */
  private static final double NOISE = 1e-9;

  /** The fraction by which the worst violation may still vary. It is a tenth of the slack. */
  private static final double SETTLED_VIOLATION = 1e-4;

  /** In units of exactness: designs that both meet their limits this well are compared by cost. */
  private static final int NEARLY_EXACT = 100;

  /** As a fraction of the cost: a first-order gain that is well above the noise of the analysis. */
  private static final double WORTH_A_STEP = 0.02;

  /**
   * As a fraction of the cost: what it is worth to have the room that a local limit aims to leave.
   */
  private static final double MISSED_AIM = 0.05;

  private final ShapePlan plan;
  private final Refiner refiner;
  private Analyser analyser;
  private final Objective objective;
  private final BooleanSupplier isCancelled;
  private final Consumer<ShapeOptimisation> watcher;
  private final SolvedDesign first;
  private final double cell;
  private final double firstCost;
  private final List<double[]> recent = new ArrayList<>();
  private SolvedDesign current;
  private SolvedDesign best;
  private int level;
  private double highestCost = Double.NEGATIVE_INFINITY;
  private int iterations;

  private int trials;
  private boolean isSettled;
  private boolean hasMoved;
  private double largestGainAtHand;
  private boolean hasUnconvergedAdjoint;

  /** Lets the caller keep the end of each level, and skip a level whose end it knows. */
  public interface Phases {
    Design of(int level, Design before, Supplier<Design> work);
  }

  /** The watcher hears of each design that is accepted. */
  public ShapeOptimisation(
      ShapePlan plan,
      List<Constraint> constraints,
      Refiner refiner,
      SolvedDesign start,
      Consumer<ShapeOptimisation> watcher) {
    this.watcher = watcher;
    this.plan = plan;
    analyser = start.analyser();
    isCancelled = refiner.isCancelled();
    this.refiner =
        refiner.asking(
            solved -> {
              plan.settings().cost().value(solved);
              Constraint.violation(constraints, solved);
            });
    cell = plan.boundaries().cell(analyser, start.design());
    objective = new Objective(plan, constraints, start, cell);
    firstCost = Math.max(Double.MIN_NORMAL, Math.abs(objective.cost(start)));
    first = start;
    current = start;
    best = start;
  }

  public SolvedDesign current() {
    return current;
  }

  /** The cheapest design so far that met the limits, or else the one that came nearest. */
  public SolvedDesign best() {
    return best;
  }

  /** About what fraction of the step is done. Most levels settle within twenty iterations. */
  public double done() {
    return (level - plan.firstLevel() + iterations / (iterations + HALF_WAY_ITERATIONS))
        / (plan.lastLevel() - plan.firstLevel() + 1);
  }

  public int level() {
    return level;
  }

  /** The cost that the study asks for. */
  public double cost(SolvedDesign solved) {
    return objective.statedCost(solved);
  }

  /** Returns the cheapest design that met the limits, or else the one that came nearest. */
  public SolvedDesign run(Phases phases) {
    level = plan.firstLevel();
    record(first);
    for (; level <= plan.lastLevel() && !isCancelled.getAsBoolean(); level++) {
      Design end = phases.of(level, current.design(), this::optimiseLevel);
      if (end != current.design()) {
        record(analyser.solve(end));
      }
    }
    if (best != current) {
      level--;
      record(best);
    }
    return best;
  }

  /** See {@link AdaptiveClosure}. */
  public SolvedDesign close(SolvedDesign end) {
    if (objective.constraints.stream().noneMatch(Constraint::dependsOnGrid)
        || !end.converged()
        || isCancelled.getAsBoolean()) {
      return end;
    }
    level = plan.lastLevel();
    SolvedDesign closed = AdaptiveClosure.of(end, objective.constraints, refiner, this::closed);
    adopt(closed);
    return closed;
  }

  /** The nearest design that meets some limits in place of the step's own. */
  private SolvedDesign closed(SolvedDesign from, List<Constraint> limits) {
    List<Constraint> stated = objective.constraints;
    objective.constraints = limits;
    adopt(from);
    best = from;
    closeLimits(plan.mostIterations() > 0);
    objective.constraints = stated;
    return best;
  }

  /** Goes on from a design on other cells, whose figures cannot be compared with earlier ones. */
  private void adopt(SolvedDesign solved) {
    if (solved != current) {
      analyser = solved.analyser();
      best = solved;
      record(solved);
    }
  }

  /** Whether the optimiser needs more accuracy than the grid alone gives. */
  private boolean refines() {
    return plan.mostIterations() > 0
        && (plan.settings().involvesStress()
            || objective.constraints.stream().anyMatch(Constraint::dependsOnGrid));
  }

  private Design optimiseLevel() {
    if (refines()) {
      // What was refined for the shapes of a coarser level is dropped.
      Analyser plain = analyser.refined(LocalRefinement.NONE, analyser.solvers());
      Refiner own = plan.settings().involvesStress() ? refiner : refiner.forStiffness();
      adopt(
          own.refineForHighestPeak(
              analyser.refinement().isEmpty() ? current : plain.solveAgain(current)));
    }
    objective.enterLevel(level, current.design());
    iterations = 0;
    trials = 0;
    project(level, Passes.ROUGH);
    closeLimits(minimise());
    return current.design();
  }

  private void closeLimits(boolean canMove) {
    boolean isOpen = canMove;
    for (int turn = 0; turn < MAX_TURNS && isOpen; turn++) {
      meetLocalLimits();
      isOpen = restore() && Constraint.violation(objective.localLimits, current) != 0;
    }
  }

  private void meetLocalLimits() {
    project(level, Passes.thorough(plan.mayAddDetails(current.design())));
    for (int round = 0;
        round < MAX_ROUNDS && Constraint.violation(objective.localLimits, current) > 0;
        round++) {
      SolvedDesign before = current;
      project(plan.mayAddDetails(current.design()) ? level + 1 : level, Passes.thorough(false));
      if (current == before) {
        break;
      }
    }
  }

  /** Closes the limits that are not local. Returns whether the design has moved. */
  private boolean restore() {
    if (plan.mostIterations() > 0 && objective.violation(current) > ConstraintRestoration.EXACT) {
      DesignSpace space = space();
      SolvedDesign restored =
          space.size() == 0
              ? null
              : ConstraintRestoration.of(space, current, objective, plan.effort(), this::trial);
      if (restored != null && restored != current) {
        record(restored);
        return true;
      }
    }
    return false;
  }

  /** Returns whether anything can move. */
  private boolean minimise() {
    isSettled = false;
    recent.subList(0, recent.size() - 1).clear();
    for (int switches = 0; goesOn(); ) {
      DesignSpace space = space();
      if (space.size() == 0) {
        return false;
      }
      int before = iterations;
      OptimiserRound round = new OptimiserRound(this, objective, space, current);
      largestGainAtHand = Math.max(largestGainAtHand, round.gainAtHand());
      plan.settings().optimiser().minimise(round);
      // An optimiser that gave up after some progress may do better along fresh directions.
      isSettled |= !round.isStale() && iterations < before + plan.effort().window();
      if (isSettled && (iterations > before || switches++ == 0) && round.switchBrokenSides()) {
        isSettled = false;
      }
      if (isSettled && iterations > before && round.hasDrifted(Constraint.SLACK)) {
        isSettled = false;
      }
      if (iterations > before && refines() && plan.settings().involvesStress()) {
        SolvedDesign followed = refiner.follow(current);
        isSettled &= followed == current;
        adopt(followed);
      }
    }
    return true;
  }

  /** The bends that a local limit needs are not to be faired away afterwards. */
  private void project(int at, Passes passes) {
    if (plan.mostIterations() == 0 || objective.shortfall(measure -> measure.value(current)) == 0) {
      return;
    }
    objective.fairFrom(current.design());
    FeasibilityProjection projection =
        new FeasibilityProjection(
            objective, ProximalStep.keeping(first.conditions(), analyser), cell);
    MovingBoundaries moving = plan.boundaries();
    Function<Design, DesignSpace> spaces =
        each -> new DesignSpace(moving, each, analyser.conditions(each), at, cell);
    for (Design design : projection.project(current, passes, spaces, isCancelled)) {
      SolvedDesign solved =
          isCancelled.getAsBoolean()
              ? null
              : trial(
                  ConstraintRestoration.of(moving, at, analyser, design, objective.constraints));
      if (solved != null) {
        objective.fairFrom(solved.design());
        record(solved);
        return;
      }
    }
  }

  private DesignSpace space() {
    return new DesignSpace(plan.boundaries(), current.design(), current.conditions(), level, cell);
  }

  private boolean goesOn() {
    return !isSettled
        && iterations < plan.mostIterations()
        && hasTrialsLeft()
        && !isCancelled.getAsBoolean();
  }

  private boolean hasTrialsLeft() {
    return trials < plan.effort().trialsPerIteration() * plan.mostIterations();
  }

  /** As {@link #trial}, for the optimiser, whose trials may run out. */
  @Nullable SolvedDesign optimisersTrial(@Nullable Design design) {
    if (design == null || !hasTrialsLeft()) {
      return null;
    }
    trials++;
    return trial(design);
  }

  Options options() {
    return plan.settings().options();
  }

  void noteUnconvergedAdjoint() {
    hasUnconvergedAdjoint = true;
  }

  /** Why the result is no optimum, with the cure. Empty if nothing went wrong. */
  public Optional<String> trouble() {
    if (hasUnconvergedAdjoint) {
      return Optional.of(
          "an adjoint solve stopped short of its tolerance, so the optimiser followed a wrong gradient. Loosen solver.tolerance, allow more iterations, or try another solver.");
    }
    return !hasMoved
            && largestGainAtHand > WORTH_A_STEP
            && current == first
            && !isCancelled.getAsBoolean()
        ? Optional.of(
            "the optimiser stalled: it took no step, although the gradient shows a better shape nearby. Try another optimiser, or run 'check --gradients'.")
        : Optional.empty();
  }

  double firstCost() {
    return firstCost;
  }

  /** Solves a design, unless it has changed what must be kept or cannot be solved. */
  @Nullable SolvedDesign trial(@Nullable Design design) {
    if (design == null || objective.forbids(design)) {
      return null;
    }
    try {
      BoundaryConditions conditions = analyser.conditions(design);
      if (!conditions.preserves(first.conditions())) {
        return null;
      }
      SolvedDesign solved = analyser.solve(design, conditions);
      // Reading the limits shows whether a region that they name has gone.
      return Double.isFinite(objective.statedCost(solved) + objective.violation(solved))
              && solved.converged()
          ? solved
          : null;
    } catch (BadInput e) {
      return null;
    }
  }

  boolean accept(SolvedDesign solved) {
    iterations++;
    hasMoved = true;
    record(solved);
    // A first step is a cautious one, and says little.
    if (recent.size() > Math.max(2, plan.effort().window())) {
      // Some problems gain only a thousandth in all, so the default also looks at the gain so far.
      double cost = objective.cost(solved);
      Double tolerance = plan.tolerance();
      double enough =
          tolerance != null
              ? tolerance * Math.abs(cost)
              : Scalars.clamp(
                  SETTLED_SHARE_OF_GAIN * (highestCost - cost),
                  NOISE * Math.abs(cost),
                  SETTLED_SHARE_OF_COST * Math.abs(cost));
      isSettled =
          spread(0) <= enough
              && spread(1) <= Math.max(SETTLED_VIOLATION, requireNonNullElse(tolerance, 0.0));
    }
    return goesOn();
  }

  private double spread(int column) {
    DoubleSummaryStatistics values =
        recent.subList(recent.size() - plan.effort().window() - 1, recent.size()).stream()
            .mapToDouble(row -> row[column])
            .summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private void record(SolvedDesign solved) {
    current = solved;
    double cost = objective.cost(solved);
    double violation = objective.violation(solved);
    highestCost = Math.max(highestCost, cost);
    recent.add(new double[] {cost, violation});
    double least = objective.violation(best);
    if (Math.max(violation, least) <= NEARLY_EXACT * ConstraintRestoration.EXACT
            || violation == least
        ? merit(solved) <= merit(best)
        : violation < least) {
      best = solved;
    }
    watcher.accept(this);
  }

  /** What designs that meet the limits are compared by. */
  private double merit(SolvedDesign solved) {
    double merit = objective.merit(solved);
    return merit + Math.abs(merit) * MISSED_AIM * objective.missedShare(solved);
  }
}
