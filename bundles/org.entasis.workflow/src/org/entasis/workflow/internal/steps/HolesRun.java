package org.entasis.workflow.internal.steps;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Vectors;
import org.entasis.io.Fault;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.internal.analysis.SolvedDesign;
import org.entasis.workflow.internal.optimise.Constraint;

/** Carries out a holes step. */
final class HolesRun {
  /** A seeder that needs a volume gets this share of the body's, where the step gives none. */
  private static final double NOMINAL_SHARE = 0.5;

  private final PreparedStep task;
  private final HolesStep step;
  private final SolvedDesign start;
  private final List<Constraint> limits;

  HolesRun(PreparedStep task, HolesStep step, SolvedDesign start) {
    this.task = task;
    this.step = step;
    this.start = start;
    limits =
        step.getVolume() == null
            ? List.of()
            : List.of(Constraint.volumeOf(step, start.design(), start.thickness()));
  }

  SolvedDesign run(RunHistory journal) {
    journal.record(
        task.index, 0, start, start.compliance(), limits, 0, ResumedStudy.after(task.index - 1));
    SolvedDesign end =
        task.solved(
            step.getAdd().isEmpty()
                ? requireNonNullElse(
                    journal.phase(task, "holes", start.design(), () -> seeded(journal)),
                    start.design())
                : task.withAdded(start.design()),
            start);
    journal.record(task.index, 0, end, end.compliance(), limits, 1, ResumedStudy.after(task.index));
    journal.close(task.index, limits, end);
    return end;
  }

  private Design seeded(RunHistory journal) {
    Design before = start.design();
    double cell = task.analyser.cell(before);
    VoxelDomain stock =
        new VoxelDomain(start, step, task.guard(before), cell, 1, task.analyser.workers());
    double volume =
        limits.isEmpty()
            ? NOMINAL_SHARE * before.surface().volume()
            : limits.get(0).max() / start.thickness();
    HoleSelection field =
        new HoleSelection(
            stock,
            task.seeder()
                .rate(
                    stock.site(
                        task.seederOptions(), volume, null, share -> task.stopIfCancelled())),
            cell);
    Design design =
        SoundTrimming.of(
            task,
            stock,
            skeleton ->
                field.carving(
                    step.getCount() != null
                        ? field.lowest(step.getCount())
                        : step.getThreshold() != null
                            ? field.below(step.getThreshold().given(field.mean()), skeleton)
                            : field.leaving(volume, skeleton)));
    int count = design == null ? 0 : design.shapes().size() - before.shapes().size();
    if (design == null || count < requireNonNullElse(step.getCount(), 1)) {
      journal.fallShort(
          new Fault(
              StudyResource.placeOf(step),
              (design == null
                      ? "no holes were found that leave the body sound"
                      : "there was room for " + count + (count == 1 ? " hole" : " holes"))
                  + ". The smallest that this grid can see is "
                  + Vectors.describe(field.smallestDiameter(), 3)
                  + " across. Use smaller cells, or ask for another amount."));
    }
    if (design == null || count == 0) {
      return before;
    }
    task.progress.note(
        "Step " + task.index + " opened " + count + (count == 1 ? " hole." : " holes."));
    TopologyStep rules = StudyFactory.eINSTANCE.createTopologyStep();
    rules.getSymmetry().addAll(EcoreUtil.copyAll(step.getSymmetry()));
    return limits.isEmpty()
        ? design
        : task.restored(task.loosePlan(rules, stock, design, 0), design, limits);
  }
}
