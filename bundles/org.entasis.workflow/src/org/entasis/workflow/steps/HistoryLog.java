package org.entasis.workflow.steps;

import java.util.List;
import java.util.function.Supplier;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.io.Fault;
import org.entasis.model.yaml.StudyResource;
import org.entasis.shape.optimise.ShapeOptimisation;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.topology.run.StepLog;
import org.jspecify.annotations.Nullable;

/** Enters what one step reports in the run's history. */
record HistoryLog(PreparedStep step, RunHistory history) implements StepLog {
  @Override
  public void note(String continuation) {
    step.progress.note("Step " + step.index + continuation);
  }

  @Override
  public boolean isCancelled() {
    return step.progress.isCancelled();
  }

  @Override
  public void recordStart(SolvedDesign solved, double cost, List<Constraint> constraints) {
    history.record(step.index, 0, solved, cost, constraints, 0, ResumedStudy.after(step.index - 1));
  }

  @Override
  public void recordEnd(SolvedDesign solved, double cost, List<Constraint> constraints) {
    history.record(step.index, 0, solved, cost, constraints, 1, ResumedStudy.after(step.index));
  }

  @Override
  public void record(
      ShapePlan plan, ShapeOptimisation run, List<Constraint> constraints, double done) {
    history.record(
        step.index,
        run.level(),
        run.current(),
        run.cost(run.current()),
        constraints,
        done,
        ResumedStudy.within(step, plan, run.current().design(), run.level(), constraints));
  }

  @Override
  public void recordEnd(
      ShapePlan plan, int level, SolvedDesign solved, double cost, List<Constraint> constraints) {
    history.record(
        step.index,
        plan.lastLevel(),
        solved,
        cost,
        constraints,
        1,
        ResumedStudy.within(step, plan, solved.design(), level, constraints));
  }

  @Override
  public @Nullable Design phase(String name, Design before, Supplier<@Nullable Design> work) {
    return history.phase(step, name, before, work);
  }

  @Override
  public void fallShort(String message) {
    history.fallShort(new Fault(StudyResource.placeOf(step.step), message));
  }

  @Override
  public void stall(String message) {
    history.stall(new Fault(StudyResource.placeOf(step.step), message));
  }
}
