package org.entasis.workflow.internal.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.io.Fault;
import org.entasis.model.study.CostKind;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.GradientCheck;
import org.entasis.workflow.internal.analysis.SolvedDesign;
import org.entasis.workflow.internal.optimise.Constraint;
import org.entasis.workflow.internal.optimise.Criteria;
import org.entasis.workflow.internal.optimise.GradientChecker;
import org.entasis.workflow.internal.optimise.ShapeOptimisation;
import org.entasis.workflow.internal.optimise.ShapePlan;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a topology step. Each round lays out material on cells, where merging and removal are
 * free, fits cages to it, and optimises their shape. The next round starts from that shape.
 */
final class TopologyRun {
  private static final int MOST_ROUNDS = 3;

  /** A round that gains less than this share is the last. */
  private static final double WORTHWHILE = 3e-3;

  /** The solver's tolerance until the last solve. The error in compliance is about its square. */
  private static final double ROUGH = 1e-4;

  private final PreparedStep task;
  private final TopologyStep step;
  private final SolvedDesign start;
  private final RunHistory journal;
  private final List<Constraint> limits;
  private final VoxelDomain stock;
  private final int dimension;

  /** What the next layout leaves, per unit thickness. */
  private double volume;

  /** In unknowns times solves. It stands in for a time, which would differ from run to run. */
  private double budget;

  private record Outcome(
      SolvedDesign response,
      ShapeOptimisation run,
      ShapePlan plan,
      double cost,
      double violation) {}

  TopologyRun(PreparedStep task, TopologyStep step, SolvedDesign start, RunHistory journal) {
    this.task = task;
    this.step = step;
    this.start = start;
    this.journal = journal;
    SolvedDesign holed = task.solved(task.withAdded(start.design()), start);
    limits = new ArrayList<>(Constraint.allOf(step, holed, task.analyser.workers()));
    Constraint given =
        step.getVolume() == null
            ? null
            : Constraint.volumeOf(step, start.design(), start.thickness());
    volume =
        given != null
            ? given.max() / start.thickness()
            : firstShare() * start.design().surface().volume();
    if (given != null && !isLightening()) {
      limits.add(given);
    }
    dimension = start.design().dimension();
    stock =
        new VoxelDomain(
            holed,
            step,
            task.guard(holed.design()),
            task.analyser.cell(start.design()),
            dimension == 2 ? 2500 : 6000,
            task.analyser.workers());
    budget = dimension == 2 ? 5e6 : 3e6;
  }

  private boolean isLightening() {
    return Criteria.minimises(step, CostKind.VOLUME);
  }

  /** Stress and displacement grow at least as fast as material goes, which gives a first guess. */
  private double firstShare() {
    double used =
        limits.stream()
            .filter(limit -> !limit.isPenalised() && limit.measure() == null)
            .mapToDouble(limit -> 1 - limit.margin(limit.value(start)))
            .max()
            .orElse(0);
    return Math.max(0.2, Math.min(0.6, used));
  }

  private double cost(SolvedDesign response) {
    return Criteria.cost(step, start.thickness()).value(response);
  }

  SolvedDesign run() {
    journal.record(
        task.index, 0, start, cost(start), limits, 0, ResumedStudy.after(task.index - 1));

    Outcome best = null;
    boolean goesOn = true;
    for (int round = 0; goesOn && round < MOST_ROUNDS && !task.progress.isCancelled(); round++) {
      double before = budget;
      Outcome outcome = round(round, best == null ? null : best.response);
      double gain =
          outcome == null
              ? 0
              : best == null
                  ? 1
                  : Math.max(outcome.violation, best.violation) > Constraint.SLACK
                      ? best.violation - outcome.violation
                      : 1 - outcome.cost / best.cost;
      best = gain > 0 ? outcome : best;
      if (best != null && isLightening()) {
        volume =
            Math.min(
                0.9 * start.design().surface().volume(), best.response.design().surface().volume());
      }
      goesOn = gain > WORTHWHILE && budget > 0.5 * (before - budget);
    }
    Design design = best == null ? null : best.run.mended().design();
    task.analyser.restart(0);
    // Where only limits stop the material going, the whole body is a candidate too.
    boolean staysWhole =
        best != null
            && isLightening()
            && best.violation > Math.max(Constraint.SLACK, Constraint.violation(limits, start));
    SolvedDesign end = design == null || staysWhole ? start : task.analyser.solve(design);
    if (staysWhole) {
      journal.record(task.index, 0, start, cost(start), limits, 1, ResumedStudy.after(task.index));
      if (Constraint.violation(limits, start) <= Constraint.SLACK) {
        journal.fallShort(
            new Fault(
                StudyResource.placeOf(step),
                "no lighter layout met the limits, and the body is as it was. Give a larger 'volume' to start from, or use smaller cells."));
      }
    } else if (best != null) {
      journal.record(
          task.index,
          best.plan.lastLevel(),
          end,
          best.cost + cost(end) - cost(best.response),
          limits,
          1,
          ResumedStudy.within(best.plan, end.design(), best.plan.firstLevel(), limits));
    } else if (!task.progress.isCancelled()) {
      journal.fallShort(
          new Fault(
              StudyResource.placeOf(step),
              "no sound layout was found at this volume, and the body is as it was. Leave more material, or use smaller cells."));
    }
    journal.close(task.index, limits, end);
    return end;
  }

  Design checkGradients(Consumer<GradientCheck> results) {
    Design design = layOut(null);
    if (design == null) {
      return stock.start.design();
    }
    GradientChecker.check(task.loosePlan(step, stock, design, 0), task.analyser, design, results);
    return design;
  }

  private @Nullable Outcome round(int round, @Nullable SolvedDesign earlier) {
    task.progress.note(
        "Step " + task.index + ", round " + (round + 1) + ": laying out the material.");
    Design design;
    try {
      design = journal.phase(task, "round " + round, stock.start.design(), () -> layOut(earlier));
    } catch (CancellationException e) {
      return null;
    }
    if (design == null) {
      return null;
    }
    task.progress.note(
        "Step "
            + task.index
            + ", round "
            + (round + 1)
            + ": shaping "
            + design.shapes().stream()
                .skip(stock.start.design().shapes().size())
                .mapToInt(Shape::controlPointCount)
                .sum()
            + " control points.");
    task.analyser.restart(ROUGH);
    SolvedDesign first =
        task.analyser.solve(
            task.restored(
                task.loosePlan(step, stock, design, 0),
                design,
                isLightening() ? List.of() : limits.subList(limits.size() - 1, limits.size())));
    int unknowns = first.unknowns();
    ShapePlan plan =
        task.loosePlan(
            step,
            stock,
            first.design(),
            (limits.size() > 1 || isLightening() ? 2 : 1)
                * (int) Math.max(10, Math.min(dimension == 2 ? 50 : 30, budget / unknowns)));
    int solves = task.analyser.solves();
    ShapeOptimisation run =
        new ShapeOptimisation(
            plan,
            limits,
            task.analyser,
            first,
            task.progress,
            watched ->
                task.record(
                    journal, plan, limits, watched, (round + watched.done()) / MOST_ROUNDS));
    SolvedDesign end = first.converged() ? run.run(journal.levels(task, "round " + round)) : first;
    budget -= (double) unknowns * (task.analyser.solves() - solves);
    return new Outcome(end, run, plan, run.cost(end), Constraint.violation(limits, end));
  }

  private @Nullable Design layOut(@Nullable SolvedDesign earlier) {
    double[] kept = earlier == null ? null : stock.cells.fill(earlier.design().surface());
    double[] shares =
        kept == null
            ? null
            : stock.cells.of(
                cell -> stock.fill[cell] > 0 ? Math.min(1, kept[cell] / stock.fill[cell]) : 0);
    double[] rates =
        stock.rating(
            task.seeder()
                .layOut(
                    stock.site(
                        task.seederOptions(), volume, shares, share -> task.stopIfCancelled())));
    Design design =
        SoundTrimming.of(
            task,
            stock,
            skeleton ->
                new TrimmingCages(
                    stock,
                    stock.leaving(
                        volume, rates, level -> skeleton.of(stock.cells.above(rates, level))),
                    dimension == 3,
                    dimension == 2 ? 16 : 60));
    return design == null || design.shapes().size() == stock.start.design().shapes().size()
        ? null
        : design;
  }
}
