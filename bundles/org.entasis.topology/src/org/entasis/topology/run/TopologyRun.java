package org.entasis.topology.run;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.io.Heap;
import org.entasis.seeder.Goal;
import org.entasis.shape.optimise.ConstraintRestoration;
import org.entasis.shape.optimise.Fairing;
import org.entasis.shape.optimise.ShapeOptimisation;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.Effort;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.shape.plan.ShapeSettings;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.progress.StepLog;
import org.entasis.topology.trim.CheckedLayout;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a topology step in three stages: it optimises densities on voxels, fits subdivision
 * control meshes to their contour, and optimises the shape of those.
 */
public final class TopologyRun {
  /**
   * The solver's tolerance while compliance alone is shaped. It leaves the gradient good to a
   * percent.
   */
  private static final double ROUGH = 2e-2;

  /**
   * A solid's layout has respected its limits. More would save a few percent, and pare members into
   * lumps.
   */
  private static final int ITERATIONS_UNDER_LIMITS = 4;

  /** Limits take this many times as long to meet. */
  private static final int SLOWER_WITH_LIMITS = 3;

  /**
   * Compliance is shaped on cells up to this many times the size. The study's own then check it, on
   * a grid that the optimiser never saw.
   */
  private static final double MAX_COARSENING = 2;

  /** Less saves no time that is worth a second grid. */
  private static final double MIN_COARSENING = 1.2;

  /**
   * The tolerance of the last solve. It leaves stresses good to four digits, and the compliance to
   * eight.
   */
  public static final double FINAL = 1e-3;

  /** A coarser grid is stiffer by a few percent. By this factor, it has missed a neck. */
  private static final double HIDDEN_NECK = 1.12;

  /** A design that is this many times as soft as its layout is no result. */
  private static final double BROKEN = 2;

  /** Without a volume, lightening starts from a fraction between these. */
  private static final double MIN_FIRST_FRACTION = 0.2;

  private static final double MAX_FIRST_FRACTION = 0.6;

  private final Analyser analyser;

  /** Judges the layout. It is the study's own, unless that has no load. */
  private final Analyser loaded;

  private final Task task;
  private final SolvedDesign start;
  private final StepLog log;
  private final List<Constraint> constraints;
  private final boolean minimisesVolume;
  private final LayoutRefinement refinement;
  private final Tuning tuning;

  /** What the layout is to leave, or starts from, per unit thickness. */
  private final double volume;

  /** Null until there is one, and in a resumed run. */
  private CheckedLayout.@Nullable Trimmed laidOut;

  private @Nullable SolvedDesign onCoarserGrid;

  /**
   * @param iterations of shape optimisation. The cages start near an optimum, and more gain under
   *     1%.
   * @param minGain shape optimisation ends when its last iterations gain less than this fraction
   * @param cellsPerWall how few cells the coarsened grid may leave across a typical wall
   */
  private record Tuning(int iterations, double minGain, double cellsPerWall) {
    static final Tuning PLANE = new Tuning(40, 6e-4, 4);
    static final Tuning SOLID = new Tuning(6, 8e-3, 1.5);
  }

  /**
   * What a step is to reach.
   *
   * @param volume what is to be left. A step that minimises the volume starts from it, and may give
   *     none.
   * @param goal the cost and the limits, as far as a layout can handle them
   * @param isCompliance whether the cost is
   * @param isToleranceStated whether the study gives the solver one, which then holds for every
   *     solve
   */
  public record Task(
      ShapeSettings shaping,
      List<Constraint> constraints,
      @Nullable Constraint volume,
      Goal goal,
      boolean isCompliance,
      boolean isToleranceStated) {}

  /**
   * @param holed the start with any holes that the user has put in it
   */
  public TopologyRun(
      Analyser analyser,
      LayoutSettings layout,
      Task task,
      SolvedDesign start,
      SolvedDesign holed,
      StepLog log) {
    this.analyser = analyser;
    this.task = task;
    this.start = start;
    this.log = log;
    minimisesVolume = task.goal.cost().quantity() == Goal.Quantity.VOLUME;
    constraints = new ArrayList<>(task.constraints);
    Constraint given = task.volume;
    volume =
        given != null
            ? given.max() / start.thickness()
            : firstShare() * start.design().surface().volume();
    if (given != null && !minimisesVolume) {
      constraints.add(given);
    }
    tuning = start.design().dimension() == 2 ? Tuning.PLANE : Tuning.SOLID;
    loaded = holed.compliance() == 0 ? analyser.plus(ModalWeight.of(holed)) : analyser;
    refinement =
        new LayoutRefinement(
            loaded, layout, loaded == analyser ? holed : loaded.solve(holed.design()), volume, log);
  }

  /** The task's limits, with its volume if that is one. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Stress and displacement grow at least as fast as material goes, which gives a first guess. */
  private double firstShare() {
    double used =
        constraints.stream()
            .filter(Constraint::dependsOnGrid)
            .mapToDouble(constraint -> 1 - constraint.margin(constraint.value(start)))
            .max()
            .orElse(0);
    return Scalars.clamp(used, MIN_FIRST_FRACTION, MAX_FIRST_FRACTION);
  }

  /** Whether the step asks for nothing but stiffness at a volume, in a shape that can be made. */
  private boolean isPlain() {
    return task.constraints.stream().allMatch(Constraint::isPenalised) && task.isCompliance;
  }

  /** A study that says when to stop is taken at its word. */
  private Effort effort() {
    if (tuning == Tuning.PLANE
        || task.shaping.tolerance() != null
        || task.shaping.mostIterations() != null) {
      return Effort.THOROUGH;
    }
    return isPlain() ? Effort.POLISHING : seeksStiffness() ? Effort.THOROUGH : Effort.EXPENSIVE;
  }

  /** Whether the cost is the compliance, and no limit needs a solve. */
  private boolean seeksStiffness() {
    return task.isCompliance
        && constraints.stream().allMatch(each -> each.isPenalised() || each.geometric() != null);
  }

  /** The grid and the tolerance that a design is shaped with. */
  private Analyser shaper(Analyser analyser, Design design) {
    double wall = design.surface().meanThickness();
    double ratio = Math.min(MAX_COARSENING, wall / tuning.cellsPerWall / analyser.cell(design));
    return analyser.rougher(
        isPlain() && ratio > MIN_COARSENING && !analyser.setup().grid().usesLevelSet() ? ratio : 1,
        task.isToleranceStated
            ? 0
            : isPlain() ? ROUGH : tuning == Tuning.PLANE ? FINAL : ROUGH / 2);
  }

  private double cost(SolvedDesign solved) {
    return task.shaping.cost().value(solved);
  }

  public SolvedDesign run() {
    log.recordStart(start, cost(start), constraints);
    log.note(
        ": laying out the material, on cells of "
            + Vectors.describe(refinement.domain().cells().width(), 3)
            + (refinement.isShortOfMemory()
                ? ", the finest that memory holds." + Heap.advice(0)
                : "."));
    Design design;
    try {
      design = log.phase("layout", refinement.domain().base(), this::firstLayout);
    } catch (CancellationException e) {
      return start;
    }
    if (design == null) {
      log.fallShort(
          "no sound layout was found at this volume, and the body is as it was. Leave more material"
              + refinement.orSmallerCells());
      return start;
    }

    ShapePlan plan =
        plan(
            design,
            effort() == Effort.EXPENSIVE
                ? ITERATIONS_UNDER_LIMITS
                : (isPlain() ? 1 : SLOWER_WITH_LIMITS) * tuning.iterations);
    log.note(
        ": shaping "
            + plan.moving().stream().mapToInt(shape -> design.cage(shape).controlPointCount()).sum()
            + " control points.");
    log.enter(StepLog.Stage.SHAPE);
    SolvedDesign first =
        laidOut != null && loaded == analyser
            ? laidOut.solved()
            : shaper(analyser, design).solve(design);

    ShapeOptimisation run = shaped(plan, first, "shape");
    SolvedDesign shaped = run.best();
    onCoarserGrid = shaped.analyser().lattice() != analyser.lattice() ? shaped : null;
    analyser.restart(task.isToleranceStated ? 0 : FINAL);
    SolvedDesign last =
        analyser
            .refined(
                shaped.analyser().refinement(),
                onCoarserGrid == null ? shaped.analyser().solvers() : analyser.solvers())
            .solve(shaped.design());
    if (onCoarserGrid != null && 1 + shaped.softeningTo(last) > HIDDEN_NECK && !log.isCancelled()) {
      log.note(": the study's grid finds the design much softer, so it is shaped again on that.");
      onCoarserGrid = null;
      run = shaped(plan, last, "repair");
      last = run.best();
    }
    SolvedDesign end = run.close(last);
    run.trouble().ifPresent(log::stall);
    // Where only limits stop the material going, the whole body is a candidate too.
    if (minimisesVolume
        && !log.isCancelled()
        && Constraint.violation(constraints, end) > Constraint.SLACK) {
      SolvedDesign body = log.refiner().refine(start);
      if (Constraint.violation(constraints, end) > Constraint.violation(constraints, body)) {
        return whole(body);
      }
    }
    log.recordEnd(plan, plan.firstLevel(), end, run.cost(end), constraints);
    double softness = SolvedDesign.softness(end.compliance(), log.layout().compliance());
    boolean wasUnsound =
        laidOut != null && !laidOut.isSound() && end.compliance() > laidOut.soundCompliance();
    if (seeksStiffness() && (wasUnsound || softness > BROKEN)) {
      log.fallShort(
          "a member has parted, and could not be repaired: the design is "
              + Vectors.describe(softness, 2)
              + " times as soft as its layout. Leave more material"
              + refinement.orSmallerCells());
    }
    return end;
  }

  private ShapeOptimisation shaped(ShapePlan plan, SolvedDesign first, String phase) {
    ShapeOptimisation run =
        new ShapeOptimisation(
            plan,
            constraints,
            log.refiner(),
            first,
            watched -> log.record(plan, watched, constraints, watched.done()));
    if (first.converged()) {
      run.run(log.levels(phase));
    }
    return run;
  }

  /** The result on the grid that it was shaped on, or null if that was the study's own. */
  public @Nullable SolvedDesign onCoarserGrid() {
    return onCoarserGrid;
  }

  private SolvedDesign whole(SolvedDesign body) {
    log.recordEnd(body, cost(body), constraints);
    if (Constraint.violation(constraints, body) <= Constraint.SLACK) {
      log.fallShort(
          "no lighter layout met the limits, and the body is as it was. Give a larger 'volume' to start from"
              + refinement.orSmallerCells());
    }
    return body;
  }

  /** The cages before they are shaped. Null if no layout is found. */
  public @Nullable Design firstLayout() {
    CheckedLayout.Trimmed found =
        refinement.findLayout(
            task.goal, (design, cell) -> shaper(loaded, design).solve(atVolume(design, cell)));
    laidOut = found;
    return found == null ? null : found.solved().design();
  }

  /**
   * Fairing is dropped if it leaves the design so near to parting that the volume cannot be met.
   */
  private Design atVolume(Design design, double cell) {
    ShapePlan plan = plan(design, 0, cell);
    if (minimisesVolume) {
      return Fairing.of(plan, analyser, design, design.surface().volume());
    }
    Constraint limit = constraints.get(constraints.size() - 1);
    UnaryOperator<Design> restored =
        from ->
            ConstraintRestoration.of(
                plan.boundaries(), plan.firstLevel(), analyser, from, List.of(limit));
    Design fair = Fairing.of(plan, analyser, design, volume);
    Design exact = restored.apply(fair);
    return fair != design && exact == fair ? restored.apply(design) : exact;
  }

  /** How a layout's cages are shaped. */
  public ShapePlan plan(Design design, int iterations) {
    return plan(design, iterations, log.layout().cell());
  }

  private ShapePlan plan(Design design, int iterations, double cell) {
    VoxelDomain domain = refinement.domain();
    ShapeSettings shaping = task.shaping;
    ShapeSettings.Levels levels =
        requireNonNullElse(shaping.levels(), new ShapeSettings.Levels(0, 0));
    return new ShapePlan(
        shaping,
        domain.settings().boundaries().addedBetween(domain.base(), design, cell),
        levels.first(),
        levels.last(),
        requireNonNullElse(shaping.mostIterations(), iterations),
        requireNonNullElse(shaping.tolerance(), tuning.minGain),
        effort());
  }
}
