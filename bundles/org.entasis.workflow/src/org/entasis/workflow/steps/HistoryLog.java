package org.entasis.workflow.steps;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.entasis.analysis.adapt.Refiner;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Surface;
import org.entasis.io.Fault;
import org.entasis.model.study.Study;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.LayoutRecord;
import org.entasis.shape.optimise.ShapeOptimisation;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.topology.progress.StepLog;
import org.entasis.workflow.progress.RunStages;
import org.entasis.workflow.progress.StageTimer;
import org.jspecify.annotations.Nullable;

/**
 * The {@link StepLog} of a real run: it passes a step's reports onto the history, the checkpoint
 * and the progress display.
 */
record HistoryLog(PreparedStep step, RunHistory history) implements StepLog {
  /** The fraction of a topology step's time at which each stage begins, and then 1. */
  private static final double[] TOPOLOGY_STAGES = {0, 0.25, 0.5, 1};

  @Override
  public void note(String continuation) {
    step.progress.note("Step " + step.index + continuation);
  }

  @Override
  public void detail(String continuation) {
    step.progress.detail("Step " + step.index + continuation);
  }

  @Override
  public void enter(Stage stage) {
    history.timer().enter(StageTimer.Stage.valueOf(stage.name()));
  }

  @Override
  public void reach(Stage stage, double fraction) {
    stopIfCancelled();
    advance(stage, stage.name().toLowerCase(Locale.ROOT), fraction);
  }

  @Override
  public void show(Supplier<Surface> material) {
    step.progress.laidOut(material);
  }

  private void advance(Stage stage, String name, double fraction) {
    enter(stage);
    double[] ends =
        step.step instanceof TopologyStep
            ? TOPOLOGY_STAGES
            : stage == Stage.SHAPE ? new double[] {0, 0, 0, 1} : new double[] {0, 1, 1, 1};
    RunStages.inStep(
        step.progress,
        step.index,
        step.step.eContainer() instanceof Study study ? study.getSteps().size() : 1,
        name,
        ends[stage.ordinal()] + fraction * (ends[stage.ordinal() + 1] - ends[stage.ordinal()]));
  }

  @Override
  public void recordLayout(LaidOut layout) {
    history.addLayout(
        new LayoutRecord(step.index, layout.cell(), layout.volume(), layout.compliance()));
  }

  @Override
  public LaidOut layout() {
    return history.layouts().stream()
        .filter(each -> each.step() == step.index)
        .map(each -> new LaidOut(each.cell(), each.volume(), each.compliance()))
        .findFirst()
        .orElse(
            new LaidOut(
                Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  @Override
  public boolean isCancelled() {
    return step.progress.isCancelled();
  }

  @Override
  public void recordStart(SolvedDesign solved, double cost, List<Constraint> constraints) {
    history.record(step, 0, solved, cost, constraints, ResumedStudy.after(step.index - 1));
  }

  @Override
  public void recordEnd(SolvedDesign solved, double cost, List<Constraint> constraints) {
    history.record(step, 0, solved, cost, constraints, ResumedStudy.after(step.index));
  }

  @Override
  public void record(
      ShapePlan plan, ShapeOptimisation run, List<Constraint> constraints, double done) {
    advance(Stage.SHAPE, plan.lastLevel() > 0 ? "level " + run.level() : "shape", done);
    history.record(
        step,
        run.level(),
        run.current(),
        run.cost(run.current()),
        constraints,
        ResumedStudy.within(step, plan, run.current().design(), run.level(), constraints));
  }

  @Override
  public void recordEnd(
      ShapePlan plan, int level, SolvedDesign solved, double cost, List<Constraint> constraints) {
    history.record(
        step,
        plan.lastLevel(),
        solved,
        cost,
        constraints,
        ResumedStudy.within(step, plan, solved.design(), level, constraints));
  }

  @Override
  public @Nullable Design phase(String name, Design before, Supplier<@Nullable Design> work) {
    return history.phase(step, name, before, work);
  }

  @Override
  public Refiner refiner() {
    return history.refiner();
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
