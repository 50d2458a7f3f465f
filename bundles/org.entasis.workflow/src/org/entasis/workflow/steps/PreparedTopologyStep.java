package org.entasis.workflow.steps;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.io.Place;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.model.study.Study;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.shape.check.GradientCheck;
import org.entasis.shape.plan.Constraint;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.progress.StepLog;
import org.entasis.topology.run.TopologyRun;
import org.entasis.topology.symmetry.PartSymmetry;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.SolverPicker;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.ConstraintReader;
import org.entasis.workflow.reading.CriterionUse;
import org.entasis.workflow.reading.GoalReader;
import org.entasis.workflow.reading.ModelOrigin;
import org.entasis.workflow.reading.ProcessReader;
import org.entasis.workflow.reading.ShapeStepReader;

/** A {@code topology} step: it lays out material, fits cages to that, and optimises their shape. */
final class PreparedTopologyStep extends PreparedStep {
  private final TopologyStep topology;
  private final Seeding seeding;
  private final Shaping shaping;

  PreparedTopologyStep(
      TopologyStep step, int index, Analyser analyser, Extensions extensions, Progress progress) {
    super(step, index, analyser, extensions, progress);
    topology = step;
    seeding = new Seeding(this, step);
    shaping = new Shaping(this, step);
  }

  @Override
  public void check(Design design) {
    seeding.check(design);
    PartSymmetry.checkSectors(
        ProcessReader.symmetry(step, design.dimension()), design.part().surface());
  }

  @Override
  public void checkNeeds(List<Problem> problems, BiConsumer<Solver.Ability, Place> solver) {
    seeding.checkSeeder(problems);
    super.checkNeeds(problems, solver);
  }

  private LayoutSettings layout(Design design) {
    int d = design.dimension();
    List<ManufacturingRule> rules = ProcessReader.rules(step, d, analyser.cell(design));
    boolean involvesStress = CriterionUse.involvesStress(step, extensions);
    // A cage meets a united solid in a sharp inner corner. So the cage encloses the solid instead
    // where the stress counts, or where the process could not make the solid's own faces.
    List<Shape> united =
        involvesStress || ProcessReader.governsEveryFace(topology)
            ? List.of()
            : kept.united(design, rules);
    return new LayoutSettings(
        seeding.seeder(),
        seeding.options(),
        seeding.boundaries(united.isEmpty() ? design : design.plus(united)),
        rules,
        involvesStress,
        topology.getExtrude() != null
            ? extensions.schemes().get(Prisms.SCHEME, StudyResource.placeOf(step))
            : extensions.usualScheme(d, StudyResource.placeOf(step)),
        topology.getLevels() != null ? topology.getLevels().get(1) : 0,
        ShapeStepReader.longestEdge(step, d, analyser.cell(design), extensions),
        new ModelOrigin(step),
        united,
        topology.isVoids());
  }

  private TopologyRun prepare(SolvedDesign start, StepLog log) {
    SolvedDesign holed = solved(seeding.withAdded(start.design()), start);
    List<Constraint> constraints = constraints(holed, log);
    TopologyRun.Task task =
        new TopologyRun.Task(
            shaping.settings(holed.design()),
            constraints,
            reader.volumeLeft(start.design()),
            GoalReader.of(criteria, constraints, holed, extensions),
            shaping.minimisesCompliance(),
            SolverPicker.statesTolerance((Study) step.eContainer()));
    ConstraintReader.positive(shaping.cost, task.shaping().cost(), holed);
    LayoutSettings layout = layout(holed.design());
    if (index > 0) {
      kept.checkRoom(task.volume(), kept.keepOut(holed.design()), holed.design());
    }
    return new TopologyRun(analyser, layout, task, start, holed, log);
  }

  @Override
  SolvedDesign carryOut(SolvedDesign start, RunHistory history, StepLog log) {
    log.enter(StepLog.Stage.LAYOUT);
    TopologyRun run = prepare(start, log);
    SolvedDesign end = run.run();
    history.setOnCoarserGrid(run.onCoarserGrid());
    return history.close(this, run.constraints(), end);
  }

  @Override
  public Design checkGradients(Design design, Consumer<GradientCheck> results) {
    TopologyRun run = prepare(analyser.solve(design), new HistoryLog(this, RunHistory.unread()));
    Design layout = run.firstLayout();
    return layout == null
        ? seeding.withAdded(design)
        : shaping.checkGradients(run.plan(layout, 0), layout, results);
  }
}
