package org.entasis.workflow.steps;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.entasis.analysis.adapt.AccuracyTarget;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.check.ManufacturingCheck;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.model.study.Study;
import org.entasis.report.Iteration;
import org.entasis.report.LayoutRecord;
import org.entasis.report.RunRecord;
import org.entasis.shape.plan.Constraint;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.progress.StageTimer;
import org.jspecify.annotations.Nullable;

/**
 * Accumulates a run's iterations, constraint values and shortfalls, and keeps the best feasible
 * design in case it is interrupted.
 */
public final class RunHistory {
  private final List<Iteration> history = new ArrayList<>();
  private final List<RunRecord.Reading> readings = new ArrayList<>();
  private final List<LayoutRecord> layouts = new ArrayList<>();
  private final List<Fault> shortfalls = new ArrayList<>();
  private final Progress watcher;
  private final StageTimer timer;
  private @Nullable SolvedDesign latest;
  private RunRecord.Trouble trouble = RunRecord.Trouble.NONE;
  private @Nullable SolvedDesign onCoarserGrid;
  private final Checkpoint checkpoint;

  private final Refiner refiner;

  /** The present step's start, and then its cheapest design that has met its limits on the grid. */
  private final List<Reached> fallbacks = new ArrayList<>();

  private record Reached(
      int step, int level, SolvedDesign solved, double cost, Consumer<Study> remainder) {}

  /** One that nobody watches or times. */
  static RunHistory unread() {
    return new RunHistory(
        Checkpoint.none(),
        new Progress() {},
        new StageTimer(),
        new Refiner(AccuracyTarget.DEFAULT, () -> false));
  }

  public RunHistory(Checkpoint checkpoint, Progress watcher, StageTimer timer, Refiner refiner) {
    this.timer = timer;
    this.refiner = refiner;
    this.checkpoint = checkpoint;
    this.watcher = watcher;
  }

  StageTimer timer() {
    return timer;
  }

  Refiner refiner() {
    return refiner;
  }

  /**
   * @param cost what the optimiser lowers
   */
  void record(
      PreparedStep prepared,
      int level,
      SolvedDesign solved,
      double cost,
      List<Constraint> constraints,
      Consumer<Study> remainder) {
    int step = prepared.index;
    fallbacks.removeIf(known -> known.step != step);
    if (fallbacks.isEmpty()
        || Constraint.violation(constraints, solved) <= Constraint.SLACK
            && (fallbacks.size() == 1 || cost < fallbacks.get(1).cost)) {
      fallbacks.subList(Math.min(1, fallbacks.size()), fallbacks.size()).clear();
      fallbacks.add(new Reached(step, level, solved, cost, remainder));
    }
    Map<String, Double> values = new LinkedHashMap<>();
    constraints.forEach(constraint -> values.put(constraint.label(), constraint.value(solved)));
    Iteration iteration =
        new Iteration(
            step,
            level,
            history.size(),
            prepared.isMaximising() ? 1 / cost : cost,
            solved.compliance(),
            values);
    history.add(iteration);
    latest = solved;
    watcher.iterated(iteration);
    watcher.reached(solved.design(), remainder);
  }

  /** Does part of a step and keeps its end in the checkpoint, or else takes that from there. */
  @Nullable Design phase(
      PreparedStep prepared, String name, Design before, Supplier<@Nullable Design> work) {
    String key = "step " + prepared.index + " " + name;
    Checkpoint.Recalled known = checkpoint.recall(key, before, prepared);
    if (known != null) {
      history.clear();
      history.addAll(known.history());
      known.layouts().forEach(this::addLayout);
      prepared.analyser.count(known.solves());
      return known.design();
    }
    int solves = prepared.analyser.solves();
    Design end = work.get();
    if (end != null && !prepared.progress.isCancelled()) {
      checkpoint.keep(
          key,
          before,
          new Checkpoint.Recalled(end, history(), layouts(), prepared.analyser.solves() - solves),
          prepared.progress::note);
    }
    return end;
  }

  /** A step that is stopped ends with its best design that meets its limits, if it had one. */
  private SolvedDesign bestMet(
      PreparedStep prepared, List<Constraint> constraints, SolvedDesign end) {
    if (Constraint.violation(constraints, end) <= Constraint.SLACK) {
      return end;
    }
    for (int i = fallbacks.size() - 1; i >= 0; i--) {
      Reached known = fallbacks.get(i);
      if (known.solved != end
          && Constraint.violation(constraints, known.solved) <= Constraint.SLACK) {
        SolvedDesign solved =
            known.solved.analyser().lattice() == prepared.analyser.lattice()
                ? known.solved
                : prepared.analyser.solve(known.solved.design());
        if (Constraint.violation(constraints, solved) <= Constraint.SLACK) {
          onCoarserGrid = null;
          record(prepared, known.level, solved, known.cost, constraints, known.remainder);
          return solved;
        }
      }
    }
    return end;
  }

  /** Notes how a step's limits stand at its end, and returns the design that it ends with. */
  SolvedDesign close(PreparedStep prepared, List<Constraint> constraints, SolvedDesign last) {
    int step = prepared.index;
    SolvedDesign end =
        prepared.progress.isCancelled() ? bestMet(prepared, constraints, last) : last;
    if (constraints.stream().anyMatch(Constraint::dependsOnGrid)) {
      end = Refiner.settle(refiner.refine(end));
    }
    fallbacks.clear();
    for (Constraint constraint : constraints) {
      RunRecord.Reading reading =
          new RunRecord.Reading(
              step,
              constraint,
              constraint.value(end),
              constraint.measure() instanceof ManufacturingCheck check ? check.inspect(end) : null,
              null);
      readings.add(reading);
      if (!reading.isMet()) {
        fallShort(
            new Fault(
                constraint.place(),
                "the constraint is unmet: the "
                    + constraint.label()
                    + " is "
                    + constraint.describe(reading.value())
                    + Optional.ofNullable(reading.check())
                        .map(Inspection::worstAt)
                        .map(place -> " at " + Vectors.describe(place))
                        .orElse("")
                    + ", and should be "
                    + constraint.wanted()
                    + ". The nearest design was kept. Relax the limit, or let more of the shape move."));
      }
    }
    return end;
  }

  /** Returns the last design that was reached, or else the given one. */
  SolvedDesign fail(PluginFault fault, Place place, SolvedDesign otherwise) {
    trouble = RunRecord.Trouble.PLUGIN_FAULT;
    fallShort(new Fault(place, fault.getMessage() + " The design so far was kept."));
    return requireNonNullElse(latest, otherwise);
  }

  /**
   * The last step's design on the coarser grid that it was shaped on, if it is a solid. It then
   * cannot have exploited the study's.
   */
  public @Nullable SolvedDesign onCoarserGrid() {
    return onCoarserGrid;
  }

  void setOnCoarserGrid(@Nullable SolvedDesign solved) {
    onCoarserGrid = solved;
  }

  /** The last design that a step has reached, or null. */
  public @Nullable SolvedDesign latest() {
    return latest;
  }

  public RunRecord.Trouble trouble() {
    return trouble;
  }

  void stall(Fault fault) {
    trouble = RunRecord.Trouble.STALLED;
    fallShort(fault);
  }

  /** A step must not part the body. */
  void checkPieces(int before, Design design, Place place) {
    List<Surface> pieces = Pieces.of(design.surface());
    if (pieces.size() > before) {
      trouble = RunRecord.Trouble.IN_PIECES;
      Surface smallest = Collections.min(pieces, Comparator.comparingDouble(Surface::volume));
      fallShort(
          new Fault(
              place,
              "this step leaves the body in "
                  + pieces.size()
                  + " pieces, the smallest around "
                  + Vectors.describe(smallest.bounds().centre())
                  + ". Move its holes, or make them smaller."));
    }
  }

  void fallShort(Fault fault) {
    shortfalls.add(fault);
  }

  /** A step that lays out its material again replaces its record. */
  void addLayout(LayoutRecord layout) {
    layouts.removeIf(known -> known.step() == layout.step());
    layouts.add(layout);
  }

  public List<LayoutRecord> layouts() {
    return List.copyOf(layouts);
  }

  public List<Iteration> history() {
    return List.copyOf(history);
  }

  public List<RunRecord.Reading> readings() {
    return List.copyOf(readings);
  }

  public List<Fault> shortfalls() {
    return List.copyOf(shortfalls);
  }
}
