package org.entasis.topology.run;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Vectors;
import org.entasis.shape.optimise.ConstraintRestoration;
import org.entasis.shape.optimise.ShapeOptimisation;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.shape.plan.ShapeSettings;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.domain.VoxelDomain;
import org.entasis.topology.trim.SoundTrimming;
import org.entasis.topology.trim.TrimmingCages;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a topology step. Each round lays out material on cells, where merging and removal are
 * free, fits cages to it, and optimises their shape. The next round starts from that shape.
 */
public final class TopologyRun {
  private static final int MOST_ROUNDS = 3;

  /** A round that gains less than this share is the last. */
  private static final double WORTHWHILE = 3e-3;

  /** The solver's tolerance until the last solve. The error in compliance is about its square. */
  private static final double ROUGH = 1e-4;

  private final Analyser analyser;
  private final ShapeSettings shaping;
  private final SolvedDesign start;
  private final StepLog log;
  private final List<Constraint> constraints;
  private final boolean isLightening;
  private final VoxelDomain domain;
  private final int dimension;

  /** What the next layout leaves, per unit thickness. */
  private double volume;

  /** In unknowns times solves. It stands in for a time, which would differ from run to run. */
  private double budget;

  private record Outcome(
      SolvedDesign solved, ShapeOptimisation run, ShapePlan plan, double cost, double violation) {}

  /**
   * What a step is to reach.
   *
   * @param volume what is to be left. A step that minimises the volume starts from it, and may give
   *     none.
   * @param isLightening whether the volume is the cost
   */
  public record Goal(
      ShapeSettings shaping,
      List<Constraint> constraints,
      @Nullable Constraint volume,
      boolean isLightening) {}

  /**
   * @param holed the start with any holes that the user has put in it
   */
  public TopologyRun(
      Analyser analyser,
      LayoutSettings layout,
      Goal goal,
      SolvedDesign start,
      SolvedDesign holed,
      StepLog log) {
    this.analyser = analyser;
    this.start = start;
    this.log = log;
    shaping = goal.shaping;
    isLightening = goal.isLightening;
    constraints = new ArrayList<>(goal.constraints);
    Constraint given = goal.volume;
    volume =
        given != null
            ? given.max() / start.thickness()
            : firstShare() * start.design().surface().volume();
    if (given != null && !isLightening) {
      constraints.add(given);
    }
    dimension = start.design().dimension();
    domain =
        new VoxelDomain(holed, layout, analyser.cell(start.design()), dimension == 2 ? 2500 : 6000);
    budget = dimension == 2 ? 5e6 : 3e6;
  }

  /** The goal's limits, with its volume if that is one. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Stress and displacement grow at least as fast as material goes, which gives a first guess. */
  private double firstShare() {
    double used =
        constraints.stream()
            .filter(constraint -> !constraint.isPenalised() && constraint.geometric() == null)
            .mapToDouble(constraint -> 1 - constraint.margin(constraint.value(start)))
            .max()
            .orElse(0);
    return Math.max(0.2, Math.min(0.6, used));
  }

  private double cost(SolvedDesign solved) {
    return shaping.cost().value(solved);
  }

  public SolvedDesign run() {
    log.recordStart(start, cost(start), constraints);

    Outcome best = null;
    boolean goesOn = true;
    for (int round = 0; goesOn && round < MOST_ROUNDS && !log.isCancelled(); round++) {
      double before = budget;
      Outcome outcome = round(round, best == null ? null : best.solved);
      double gain =
          outcome == null
              ? 0
              : best == null
                  ? 1
                  : Math.max(outcome.violation, best.violation) > Constraint.SLACK
                      ? best.violation - outcome.violation
                      : 1 - outcome.cost / best.cost;
      best = gain > 0 ? outcome : best;
      if (best != null && isLightening) {
        volume =
            Math.min(
                0.9 * start.design().surface().volume(), best.solved.design().surface().volume());
      }
      goesOn = gain > WORTHWHILE && budget > 0.5 * (before - budget);
    }
    Design design = best == null ? null : best.run.mended().design();
    analyser.restart(0);
    // Where only limits stop the material going, the whole body is a candidate too.
    boolean staysWhole =
        best != null
            && isLightening
            && best.violation
                > Math.max(Constraint.SLACK, Constraint.violation(constraints, start));
    SolvedDesign end =
        best == null || design == null || staysWhole
            ? start
            : log.finish(best.plan, best.run, constraints, analyser, analyser.solve(design));
    if (staysWhole) {
      log.recordEnd(start, cost(start), constraints);
      if (Constraint.violation(constraints, start) <= Constraint.SLACK) {
        log.fallShort(
            "no lighter layout met the limits, and the body is as it was. Give a larger 'volume' to start from"
                + orSmallerCells());
      }
    } else if (best != null) {
      log.recordEnd(
          best.plan,
          best.plan.firstLevel(),
          end,
          best.cost + cost(end) - cost(best.solved),
          constraints);
    } else if (!log.isCancelled()) {
      log.fallShort(
          "no sound layout was found at this volume, and the body is as it was. Leave more material"
              + orSmallerCells());
    }

    return end;
  }

  /** The cages of the first round, before they are shaped. Null if no sound layout is found. */
  public @Nullable Design firstLayout() {
    return layOut(null);
  }

  /** How a layout's cages are shaped. */
  public ShapePlan plan(Design design, int iterations) {
    ShapeSettings.Levels levels =
        requireNonNullElse(shaping.levels(), new ShapeSettings.Levels(0, 0));
    return new ShapePlan(
        shaping,
        domain.settings().boundaries().addedBetween(domain.start().design(), design),
        levels.first(),
        levels.last(),
        requireNonNullElse(shaping.mostIterations(), iterations),
        requireNonNullElse(shaping.tolerance(), dimension == 2 ? 1e-4 : 1.5e-3));
  }

  private @Nullable Outcome round(int round, @Nullable SolvedDesign earlier) {
    log.note(
        ", round "
            + (round + 1)
            + ": laying out the material, on cells of "
            + Vectors.describe(domain.cells().width(), 3)
            + ".");
    Design design;
    try {
      design = log.phase("round " + round, domain.start().design(), () -> layOut(earlier));
    } catch (CancellationException e) {
      return null;
    }
    if (design == null) {
      return null;
    }
    log.note(
        ", round "
            + (round + 1)
            + ": shaping "
            + design.shapes().stream()
                .skip(domain.start().design().shapes().size())
                .mapToInt(Shape::controlPointCount)
                .sum()
            + " control points.");
    analyser.restart(ROUGH);
    ShapePlan unshaped = plan(design, 0);
    SolvedDesign first =
        analyser.solve(
            ConstraintRestoration.of(
                unshaped.boundaries(),
                unshaped.firstLevel(),
                analyser,
                design,
                isLightening
                    ? List.of()
                    : constraints.subList(constraints.size() - 1, constraints.size())));
    int unknowns = first.unknowns();
    ShapePlan plan =
        plan(
            first.design(),
            (constraints.size() > 1 || isLightening ? 2 : 1)
                * (int) Math.max(10, Math.min(dimension == 2 ? 50 : 30, budget / unknowns)));
    int solves = analyser.solves();
    ShapeOptimisation run =
        new ShapeOptimisation(
            plan,
            constraints,
            analyser,
            first,
            log::isCancelled,
            watched ->
                log.record(plan, watched, constraints, (round + watched.done()) / MOST_ROUNDS));
    SolvedDesign end = first.converged() ? run.run(log.levels("round " + round)) : first;
    budget -= (double) unknowns * (analyser.solves() - solves);
    return new Outcome(end, run, plan, run.cost(end), Constraint.violation(constraints, end));
  }

  private @Nullable Design layOut(@Nullable SolvedDesign earlier) {
    double[] kept = earlier == null ? null : domain.cells().fill(earlier.design().surface());
    double[] shares =
        kept == null
            ? null
            : domain
                .cells()
                .of(
                    cell ->
                        domain.fill()[cell] > 0
                            ? Math.min(1, kept[cell] / domain.fill()[cell])
                            : 0);
    double[] rates =
        domain.rating(
            domain
                .settings()
                .seeder()
                .layOut(domain.site(volume, shares, share -> log.stopIfCancelled())));
    Design design =
        SoundTrimming.of(
            analyser,
            domain,
            log::stopIfCancelled,
            connectivity ->
                new TrimmingCages(
                    domain,
                    domain.leaving(
                        volume,
                        rates,
                        level -> connectivity.of(domain.cells().above(rates, level))),
                    dimension == 3,
                    dimension == 2 ? 16 : 60));
    return design == null || design.shapes().size() == domain.start().design().shapes().size()
        ? null
        : design;
  }

  /** Smaller cells are no cure once the layout has as many as it may. */
  private String orSmallerCells() {
    return domain.cells().width() > 1.001 * analyser.cell(start.design())
        ? "."
        : ", or use smaller cells.";
  }
}
