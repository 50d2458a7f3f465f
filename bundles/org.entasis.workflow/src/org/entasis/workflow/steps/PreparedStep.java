package org.entasis.workflow.steps;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.entasis.analysis.response.ResponseFunction;
import org.entasis.analysis.solve.Analyser;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Design;
import org.entasis.io.Place;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.TopologyStep;
import org.entasis.shape.check.GradientCheck;
import org.entasis.shape.plan.Constraint;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;
import org.entasis.topology.progress.StepLog;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.ConstraintReader;
import org.entasis.workflow.reading.CriterionUse;
import org.entasis.workflow.reading.KeptMaterials;

/** A step whose files, plug-ins and criteria have been read, and that is ready to run. */
public abstract sealed class PreparedStep
    permits PreparedHolesStep, PreparedShapeStep, PreparedTopologyStep {
  final Step step;
  final int index;
  final Analyser analyser;
  final Extensions extensions;
  final Progress progress;
  final KeptMaterials kept;
  final List<CriterionUse> criteria;
  final ConstraintReader reader;

  PreparedStep(Step step, int index, Analyser analyser, Extensions extensions, Progress progress) {
    this.step = step;
    this.index = index;
    this.analyser = analyser;
    this.extensions = extensions;
    this.progress = progress;
    criteria = CriterionUse.allOf(step, extensions);
    kept = new KeptMaterials(step, criteria, analyser, extensions, progress::note);
    reader = new ConstraintReader(step, criteria, kept, analyser.setup(), extensions);
  }

  /** Throws {@link BadInput} if the step names a file or a plug-in that cannot be used. */
  public static PreparedStep of(
      Step step, int index, Analyser analyser, Extensions extensions, Progress progress) {
    if (step instanceof TopologyStep topology) {
      return new PreparedTopologyStep(topology, index, analyser, extensions, progress);
    }
    return step instanceof HolesStep holes
        ? new PreparedHolesStep(holes, index, analyser, extensions, progress)
        : new PreparedShapeStep((ShapeStep) step, index, analyser, extensions, progress);
  }

  /** Refuses what can be seen to be wrong with the step on a design, without solving it. */
  public abstract void check(Design design);

  /** Checks the step's derivatives. Returns the design with the step's holes, but not optimised. */
  public abstract Design checkGradients(Design design, Consumer<GradientCheck> results);

  abstract SolvedDesign carryOut(SolvedDesign start, RunHistory history, StepLog log);

  /** Refuses a step whose plug-ins need more than the problems or the solver give. */
  public void checkNeeds(List<Problem> problems, BiConsumer<Solver.Ability, Place> solver) {
    for (CriterionUse use : criteria) {
      problems.forEach(use::check);
      use.criterion().needs().forEach(ability -> solver.accept(ability, use.place()));
    }
  }

  /** Whether its cost or a limit needs something of the solver. */
  public boolean needs(Solver.Ability ability) {
    return criteria.stream().anyMatch(use -> use.criterion().needs().contains(ability));
  }

  /** Refuses volumes that are surely mistyped, however earlier steps change the body. */
  public void checkAmounts(Design design) {
    reader.checkVolumes(design);
  }

  boolean isMaximising() {
    return criteria.stream().anyMatch(CriterionUse::isMaximised);
  }

  /** A later step solves from scratch, so that a resumed run gives the same digits. */
  SolvedDesign run(SolvedDesign last, RunHistory history) {
    if (index > 0) {
      analyser.restart(0);
    }
    SolvedDesign start = index > 0 ? analyser.solve(last.design()) : last;
    history.setOnCoarserGrid(null);
    return carryOut(start, history, new HistoryLog(this, history));
  }

  /**
   * A percentage is of the refined value at the start, since the refined value is what is judged.
   */
  List<Constraint> constraints(SolvedDesign start, StepLog log) {
    List<ResponseFunction> relative = reader.relativeTo(start.design());
    return reader.all(
        relative.isEmpty()
            ? start
            : log.refiner()
                .asking(solved -> relative.forEach(each -> each.value(solved)))
                .refine(start));
  }

  SolvedDesign solved(Design design, SolvedDesign known) {
    return design == known.design() ? known : analyser.solve(design);
  }

  void stopIfCancelled() {
    if (progress.isCancelled()) {
      throw new CancellationException();
    }
  }
}
