package org.entasis.workflow.steps;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Vectors;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.model.study.Study;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.shape.manufacture.Manufacturability;
import org.entasis.shape.plan.Constraint;
import org.entasis.workflow.plugins.PluginFault;
import org.jspecify.annotations.Nullable;

/** What a run has found so far. */
public final class RunHistory {
  private final List<Iteration> history = new ArrayList<>();
  private final List<RunRecord.Reading> readings = new ArrayList<>();
  private final List<Fault> shortfalls = new ArrayList<>();
  private final Consumer<Moment> watcher;
  private @Nullable SolvedDesign latest;
  private boolean hasFailed;
  private final Checkpoint checkpoint;

  /**
   * One design of a run.
   *
   * @param done about what share of its step lies behind it
   * @param remainder turns a copy of the study into one whose steps go on from here
   */
  public record Moment(
      Iteration iteration,
      Design design,
      double violation,
      double done,
      Consumer<Study> remainder) {}

  public RunHistory(Checkpoint checkpoint, Consumer<Moment> watcher) {
    this.checkpoint = checkpoint;
    this.watcher = watcher;
  }

  void record(
      int step,
      int level,
      SolvedDesign response,
      double cost,
      List<Constraint> limits,
      double done,
      Consumer<Study> remainder) {
    Map<String, Double> constraints = new LinkedHashMap<>();
    limits.forEach(limit -> constraints.put(limit.label(), limit.value(response)));
    Iteration iteration =
        new Iteration(step, level, history.size(), cost, response.compliance(), constraints);
    history.add(iteration);
    latest = response;
    watcher.accept(
        new Moment(
            iteration, response.design(), Constraint.violation(limits, response), done, remainder));
  }

  /** Does part of a step and keeps its end in the checkpoint, or else takes that from there. */
  @Nullable Design phase(
      PreparedStep task, String name, Design before, Supplier<@Nullable Design> work) {
    String key = "step " + task.index + " " + name;
    Checkpoint.Recalled known = checkpoint.recall(key, before, task);
    if (known != null) {
      history.clear();
      history.addAll(known.history());
      task.analyser.count(known.solves());
      return known.design();
    }
    int solves = task.analyser.solves();
    Design end = work.get();
    if (end != null && !task.progress.isCancelled()) {
      checkpoint.keep(
          key,
          before,
          new Checkpoint.Recalled(end, history(), task.analyser.solves() - solves),
          task.progress::note);
    }
    return end;
  }

  /** Notes how a step's limits stand at its end, and returns that. */
  SolvedDesign close(int step, List<Constraint> limits, SolvedDesign end) {
    for (Constraint limit : limits) {
      RunRecord.Reading reading =
          new RunRecord.Reading(
              step,
              limit,
              limit.value(end),
              limit.criterion() instanceof Manufacturability making ? making.survey(end) : null);
      readings.add(reading);
      if (!reading.isMet()) {
        fallShort(
            new Fault(
                limit.place(),
                "the constraint is unmet: the "
                    + limit.label()
                    + " is "
                    + Vectors.describe(reading.value(), 6)
                    + ", and should be "
                    + limit.wanted()
                    + ". The nearest design was kept. Relax the limit, or let more of the shape move."));
      }
    }
    return end;
  }

  /** Returns the last design that was reached, or else the given one. */
  SolvedDesign fail(PluginFault fault, Place place, SolvedDesign otherwise) {
    hasFailed = true;
    fallShort(new Fault(place, fault.getMessage() + " The design so far was kept."));
    return requireNonNullElse(latest, otherwise);
  }

  public boolean hasFailed() {
    return hasFailed;
  }

  void fallShort(Fault fault) {
    shortfalls.add(fault);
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
