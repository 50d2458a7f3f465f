package org.entasis.workflow.internal.steps;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Patch;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.FrequencyQuantity;
import org.entasis.model.study.HolesStep;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.value.Indices;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.Options;
import org.entasis.seeder.Seeder;
import org.entasis.solver.Problem;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solver;
import org.entasis.workflow.GradientCheck;
import org.entasis.workflow.PluginFault;
import org.entasis.workflow.Progress;
import org.entasis.workflow.internal.analysis.Analyser;
import org.entasis.workflow.internal.analysis.BoundaryConditions;
import org.entasis.workflow.internal.analysis.Regions;
import org.entasis.workflow.internal.analysis.SolvedDesign;
import org.entasis.workflow.internal.optimise.Constraint;
import org.entasis.workflow.internal.optimise.ConstraintRestoration;
import org.entasis.workflow.internal.optimise.Criteria;
import org.entasis.workflow.internal.optimise.GradientChecker;
import org.entasis.workflow.internal.optimise.KeepOutPenalty;
import org.entasis.workflow.internal.optimise.ShapeOptimisation;
import org.entasis.workflow.internal.optimise.ShapePlan;
import org.entasis.workflow.internal.plugins.Extensions;
import org.entasis.workflow.internal.plugins.PluginOptions;
import org.entasis.workflow.internal.shapes.AnalysisReader;
import org.entasis.workflow.internal.shapes.BoundaryReader;

/** One step with all that it names already read, and what it takes to carry it out. */
public final class PreparedStep {
  final Step step;
  final int index;
  final Analyser analyser;
  final Extensions extensions;
  final Progress progress;
  private final List<Shape> kept;
  private final AddedBoundaries added;

  /** Throws {@link BadInput} if the step names a file or a plug-in that cannot be used. */
  public PreparedStep(
      Step step, int index, Analyser analyser, Extensions extensions, Progress progress) {
    this.step = step;
    this.index = index;
    this.analyser = analyser;
    this.extensions = extensions;
    this.progress = progress;
    kept = read(step.getKeep().stream().filter(each -> each.getAround() == null).toList());
    added = new AddedBoundaries(step, extensions, progress::note);
    added.asRead().forEach(Design::checkSimple);
    if (step instanceof HolesStep holes
        && (holes.getAdd().isEmpty() || step instanceof TopologyStep)) {
      seederOptions();
    }
    if (step instanceof ShapeStep shape) {
      ShapePlan.optimiserOf(shape, extensions);
    }
  }

  private List<Shape> read(List<? extends Boundary> boundaries) {
    List<Shape> shapes =
        boundaries.stream()
            .map(boundary -> BoundaryReader.read(boundary, extensions, progress::note))
            .toList();
    shapes.forEach(Design::checkSimple);
    return shapes;
  }

  Seeder seeder() {
    return extensions
        .seeders()
        .get(extensions.chosen(step, "seeder"), StudyResource.placeOf(step, "seeder", -1));
  }

  Options seederOptions() {
    return PluginOptions.of(seeder(), ((HolesStep) step).getSeederOptions(), List.of());
  }

  /** Refuses a problem that the step's seeder cannot take. */
  public void checkSeeder(Problem problem) {
    if (step instanceof HolesStep holes
        && (holes.getAdd().isEmpty() || step instanceof TopologyStep)) {
      seeder()
          .objection(problem)
          .ifPresent(
              reason -> {
                throw StudyResource.fault(
                    step,
                    "seeder",
                    "the seeder "
                        + Spelling.quote(extensions.chosen(step, "seeder"))
                        + " cannot be used here: "
                        + reason
                        + ".");
              });
    }
  }

  /** Refuses a step that needs more than the solver or the supports give. */
  public void checkNeeds(List<Problem> problems, BiConsumer<Solver.Ability, Place> solver) {
    for (DisplacementQuantity displacement : Criteria.displacements(step)) {
      if (problems.stream()
          .flatMap(problem -> RigidMotions.of(problem).stream())
          .anyMatch(piece -> !piece.free().isEmpty())) {
        throw StudyResource.fault(
            displacement,
            "a body that is free to move has no definite displacement. Add supports that stop every motion.");
      }
    }
    if (Criteria.involvesStress(step) || !Criteria.displacements(step).isEmpty()) {
      solver.accept(Solver.Ability.ADJOINTS, StudyResource.placeOf(step));
    }
    Criteria.named(step, FrequencyQuantity.class)
        .forEach(
            frequency -> solver.accept(Solver.Ability.MODES, StudyResource.placeOf(frequency)));
  }

  /**
   * The longest edge that a step's analysis may have. Stress feels each corner of a coarser
   * outline.
   */
  static double edge(Step step, int dimension, double cell) {
    return dimension == 2 && Criteria.involvesStress(step) ? cell / 4 : cell;
  }

  KeepOutPenalty guard(Design design) {
    Stream<Patch> watched =
        Criteria.displacements(step).stream()
            .map(each -> Regions.pick(AnalysisReader.region(each.getRegion()), design));
    return new KeepOutPenalty(
        design,
        Stream.concat(analyser.conditions(design).kept().stream(), watched).toList(),
        Stream.concat(
                kept.stream(),
                step.getKeep().stream()
                    .filter(each -> each.getAround() != null)
                    .map(each -> OffsetSolid.of(each, design, analyser.workers())))
            .toList());
  }

  /** Refines what some shape steps move, so that the analysis shows each of their levels. */
  public static Design refined(Design rough, List<ShapeStep> steps, double cell) {
    Map<Integer, Integer> finest = new HashMap<>();
    double edge =
        steps.stream().mapToDouble(step -> edge(step, rough.dimension(), cell)).min().orElse(cell);
    for (ShapeStep step : steps) {
      for (int shape : ShapePlan.moving(step, rough)) {
        int level =
            finest.merge(shape, step.getLevels() == null ? 0 : step.getLevels().get(1), Math::max);
        AnalysisLevels.checkSize(
            rough.shapes().get(shape).controlMesh().hierarchy(),
            level,
            StudyResource.placeOf(step, "levels", -1));
      }
    }
    Map<Integer, Shape> changed = new TreeMap<>();
    for (int i = 0; i < rough.shapes().size(); i++) {
      Shape shape =
          AnalysisLevels.forCell(
              rough.shapes().get(i), edge, finest.getOrDefault(i, 0), finest.containsKey(i));
      if (shape != rough.shapes().get(i)) {
        changed.put(i, shape);
      }
    }
    return changed.isEmpty() ? rough : rough.with(changed);
  }

  /** Refuses what can be seen to be wrong with the step on a design, without solving it. */
  public void check(Design design) {
    if (step instanceof HolesStep holes) {
      guard(design);
      VoxelDomain.mirrors(step, design.part().surface().bounds());
      withAdded(design);
      if (index == 0 && holes.getVolume() != null) {
        Constraint.volumeOf(holes, design, analyser.setup().thickness());
      }
    } else {
      plan(design);
    }
  }

  private ShapePlan plan(Design design) {
    ShapePlan plan =
        ShapePlan.of(
            (ShapeStep) step, index, design, analyser.cell(design), guard(design), extensions);
    plan.check(design, analyser.conditions(design), analyser.cell(design));
    return plan;
  }

  /** The design with the boundaries under {@code add}. */
  public Design withAdded(Design design) {
    if (added.asRead().isEmpty()) {
      return design;
    }
    KeepOutPenalty guard = guard(design);
    List<Shape> shapes =
        added.after(design).stream()
            .map(shape -> AnalysisLevels.forCell(shape, analyser.cell(design), 0, false))
            .toList();
    for (Shape shape : shapes) {
      if (!guard.spares(shape)) {
        throw shape
            .origin()
            .fault(
                Spelling.quote(shape.name())
                    + " would take away loaded surface, or something that is to be kept. Move it clear.");
      }
    }
    Design holed = design.plus(shapes);
    analyser.pose(holed, analyser.conditions(holed));
    return holed;
  }

  SolvedDesign solved(Design design, SolvedDesign known) {
    return design == known.design() ? known : analyser.solve(design);
  }

  void stopIfCancelled() {
    if (progress.isCancelled()) {
      throw new CancellationException();
    }
  }

  /**
   * A later step that turns out to be unusable ends the run, and what came before it is kept.
   *
   * @param finished hears of the design after each whole step, and of how many lie behind it
   */
  public static SolvedDesign runAll(
      List<PreparedStep> tasks,
      SolvedDesign start,
      RunHistory journal,
      ObjIntConsumer<Design> finished) {
    SolvedDesign end = start;
    for (PreparedStep task : tasks) {
      try {
        if (!end.converged()) {
          break;
        }
        task.stopIfCancelled();
        end = task.run(end, journal);
        task.stopIfCancelled();
        finished.accept(end.design(), task.index + 1);
      } catch (CancellationException e) {
        break;
      } catch (PluginFault e) {
        return journal.fail(e, StudyResource.placeOf(task.step), end);
      } catch (BadInput e) {
        if (end == start) {
          throw e;
        }
        e.faults()
            .forEach(
                fault ->
                    journal.fallShort(
                        new Fault(
                            fault.place(),
                            fault.message() + " The run ended before step " + task.index + ".")));
        break;
      }
    }
    return end;
  }

  /** A step gives the same digits whether the steps before it have just run, or ran earlier. */
  private SolvedDesign run(SolvedDesign last, RunHistory journal) {
    if (index > 0) {
      analyser.restart(0);
    }
    SolvedDesign start = index > 0 ? analyser.solve(last.design()) : last;
    if (step instanceof TopologyStep topology) {
      return new TopologyRun(this, topology, start, journal).run();
    }
    if (step instanceof HolesStep holes) {
      return new HolesRun(this, holes, start).run(journal);
    }
    SolvedDesign first =
        solved(
            refined(start.design(), List.of((ShapeStep) step), analyser.cell(start.design())),
            start);
    ShapePlan plan = plan(first.design());
    List<Constraint> limits = Constraint.allOf(plan.step(), first, analyser.workers());
    ShapeOptimisation run =
        new ShapeOptimisation(
            plan,
            limits,
            analyser,
            first,
            progress,
            watched -> record(journal, plan, limits, watched, watched.done()));
    SolvedDesign best = run.run(journal.levels(this, "shape"));
    SolvedDesign end = run.mended();
    if (end != best) {
      journal.record(
          index,
          plan.lastLevel(),
          end,
          run.cost(end),
          limits,
          1,
          ResumedStudy.within(plan, end.design(), plan.lastLevel(), limits));
    }
    journal.close(index, limits, end);
    return end;
  }

  void record(
      RunHistory journal,
      ShapePlan plan,
      List<Constraint> limits,
      ShapeOptimisation run,
      double done) {
    journal.record(
        index,
        run.level(),
        run.current(),
        run.cost(run.current()),
        limits,
        done,
        ResumedStudy.within(plan, run.current().design(), run.level(), limits));
  }

  /** Checks the step's derivatives. Returns the design with the step's holes, but not optimised. */
  public Design checkGradients(Design design, Consumer<GradientCheck> results) {
    RunHistory unread = new RunHistory(Checkpoint.none(), moment -> {});
    if (step instanceof TopologyStep topology) {
      return new TopologyRun(this, topology, analyser.solve(design), unread)
          .checkGradients(results);
    }
    if (step instanceof HolesStep) {
      return run(analyser.solve(design), unread).design();
    }
    Design fine = refined(design, List.of((ShapeStep) step), analyser.cell(design));
    GradientChecker.check(plan(fine), analyser, fine, results);
    return fine;
  }

  /** Moves the boundaries that a design has beyond a stock's, under a step's rules. */
  ShapePlan loosePlan(ShapeStep rules, VoxelDomain stock, Design design, int iterations) {
    Indices levels = requireNonNullElse(rules.getLevels(), Indices.of(0, 0));
    return new ShapePlan(
        rules,
        index,
        IntStream.range(stock.start.design().shapes().size(), design.shapes().size())
            .boxed()
            .toList(),
        levels.get(0),
        levels.get(1),
        requireNonNullElse(rules.getMaxIterations(), iterations),
        requireNonNullElse(rules.getTolerance(), design.dimension() == 2 ? 1e-4 : 1.5e-3),
        ShapePlan.optimiserOf(rules, extensions),
        stock.guard);
  }

  /** The design with limits on its measures closed, where that leaves what must be kept. */
  Design restored(ShapePlan plan, Design design, List<Constraint> limits) {
    BoundaryConditions conditions = analyser.conditions(design);
    Design restored =
        ConstraintRestoration.of(plan, design, conditions, analyser.cell(design), limits);
    try {
      BoundaryConditions after = analyser.conditions(restored);
      analyser.pose(restored, after);
      return after.preserves(conditions) ? restored : design;
    } catch (BadInput e) {
      return design;
    }
  }
}
