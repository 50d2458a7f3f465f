package org.entasis.workflow.steps;

import java.util.List;
import java.util.function.Consumer;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.model.study.ShapeStep;
import org.entasis.shape.check.GradientCheck;
import org.entasis.shape.optimise.ShapeOptimisation;
import org.entasis.shape.plan.Constraint;
import org.entasis.shape.plan.ShapePlan;
import org.entasis.topology.progress.StepLog;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.ConstraintReader;
import org.entasis.workflow.reading.ShapeStepReader;

/** A {@code shape} step: it moves the control points of boundaries that the design already has. */
final class PreparedShapeStep extends PreparedStep {
  private final ShapeStep shape;
  private final Shaping shaping;

  PreparedShapeStep(
      ShapeStep step, int index, Analyser analyser, Extensions extensions, Progress progress) {
    super(step, index, analyser, extensions, progress);
    shape = step;
    shaping = new Shaping(this, step);
  }

  @Override
  public void check(Design design) {
    plan(design);
    criteria.forEach(use -> use.on(design, analyser.setup()));
  }

  private ShapePlan plan(Design design) {
    ShapePlan plan =
        ShapePlan.of(
            shaping.settings(design),
            ShapeStepReader.boundaries(step, design, kept.keepOut(design)),
            design,
            analyser.cell(design));
    if (shape.getGrow() != null) {
      ShapeStepReader.holes(shape, design);
    }
    plan.check(design, analyser.conditions(design), analyser.cell(design));
    return plan;
  }

  private Design refined(Design design) {
    return ShapeStepReader.refined(design, List.of(shape), analyser.cell(design), extensions);
  }

  @Override
  SolvedDesign carryOut(SolvedDesign start, RunHistory history, StepLog log) {
    log.enter(StepLog.Stage.SHAPE);
    SolvedDesign first = solved(refined(start.design()), start);
    ShapePlan plan = plan(first.design());
    List<Constraint> constraints = constraints(first, log);
    ConstraintReader.positive(shaping.cost, plan.settings().cost(), first);
    ShapeOptimisation run =
        new ShapeOptimisation(
            plan,
            constraints,
            log.refiner(),
            first,
            watched -> log.record(plan, watched, constraints, watched.done()));
    run.run(log.levels("shape"));
    SolvedDesign end = run.close(run.best());
    run.trouble().ifPresent(log::stall);
    return history.close(this, constraints, end);
  }

  @Override
  public Design checkGradients(Design design, Consumer<GradientCheck> results) {
    Design fine = refined(design);
    return shaping.checkGradients(plan(fine), fine, results);
  }
}
