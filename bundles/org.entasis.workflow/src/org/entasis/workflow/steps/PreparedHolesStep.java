package org.entasis.workflow.steps;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.io.Place;
import org.entasis.model.study.HolesStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.shape.check.GradientCheck;
import org.entasis.shape.plan.Constraint;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;
import org.entasis.topology.domain.LayoutSettings;
import org.entasis.topology.progress.StepLog;
import org.entasis.topology.run.HolesRun;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.ModelOrigin;

/** A {@code holes} step: it opens the holes that the user gives, or that a seeder proposes. */
public final class PreparedHolesStep extends PreparedStep {
  private final HolesStep holes;
  private final Seeding seeding;

  public PreparedHolesStep(
      HolesStep step, int index, Analyser analyser, Extensions extensions, Progress progress) {
    super(step, index, analyser, extensions, progress);
    holes = step;
    seeding = new Seeding(this, step);
  }

  @Override
  public void check(Design design) {
    seeding.check(design);
  }

  @Override
  public void checkNeeds(List<Problem> problems, BiConsumer<Solver.Ability, Place> solver) {
    if (holes.getAdd().isEmpty()) {
      seeding.checkSeeder(problems);
    }
  }

  public LayoutSettings layout(Design design) {
    return new LayoutSettings(
        seeding.seeder(),
        seeding.options(),
        seeding.boundaries(design),
        List.of(),
        false,
        extensions.usualScheme(design.dimension(), StudyResource.placeOf(step)),
        0,
        analyser.cell(design),
        new ModelOrigin(step),
        List.of(),
        true);
  }

  @Override
  SolvedDesign carryOut(SolvedDesign start, RunHistory history, StepLog log) {
    Design before = start.design();
    List<Constraint> constraints = Stream.ofNullable(reader.volumeLeft(before)).toList();
    log.recordStart(start, start.compliance(), constraints);
    log.enter(StepLog.Stage.LAYOUT);
    Design after =
        holes.getAdd().isEmpty()
            ? log.phase(
                "holes",
                before,
                () -> new HolesRun(analyser, layout(before), start, log).open(extent(constraints)))
            : seeding.withAdded(before);
    SolvedDesign end = solved(requireNonNullElse(after, before), start);
    log.recordEnd(end, end.compliance(), constraints);
    return history.close(this, constraints, end);
  }

  private HolesRun.Extent extent(List<Constraint> volume) {
    if (holes.getCount() != null) {
      return new HolesRun.Count(holes.getCount());
    }
    return holes.getThreshold() != null
        ? new HolesRun.Threshold(holes.getThreshold()::given)
        : new HolesRun.Leaving(volume.get(0));
  }

  @Override
  public Design checkGradients(Design design, Consumer<GradientCheck> results) {
    return run(analyser.solve(design), RunHistory.unread()).design();
  }
}
