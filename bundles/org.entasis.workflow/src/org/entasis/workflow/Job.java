package org.entasis.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.io.Fault;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.value.Indices;
import org.entasis.model.yaml.StudyResource;
import org.entasis.solver.Solver;
import org.entasis.workflow.interactive.Drag;
import org.entasis.workflow.interactive.Field;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.Stage;
import org.entasis.workflow.internal.analysis.Analyser;
import org.entasis.workflow.internal.analysis.Conditions;
import org.entasis.workflow.internal.analysis.Grids;
import org.entasis.workflow.internal.analysis.Lattice;
import org.entasis.workflow.internal.analysis.Resolution;
import org.entasis.workflow.internal.analysis.Response;
import org.entasis.workflow.internal.analysis.SolverPicker;
import org.entasis.workflow.internal.optimise.GradientChecker;
import org.entasis.workflow.internal.optimise.Limit;
import org.entasis.workflow.internal.optimise.ShapePlan;
import org.entasis.workflow.internal.optimise.ShapeRun;
import org.entasis.workflow.internal.output.Figures;
import org.entasis.workflow.internal.output.OutputFolder;
import org.entasis.workflow.internal.output.RunRecord;
import org.entasis.workflow.internal.plugins.Extensions;
import org.entasis.workflow.internal.report.Report;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.Levels;
import org.entasis.workflow.internal.shapes.Shape;
import org.entasis.workflow.internal.shapes.Sources;
import org.jspecify.annotations.Nullable;

/** A study that has passed every check that needs no solve. It is used by one thread. */
public final class Job {
  /** Enough for a picture. The error in compliance is about its square. */
  private static final double DRAG_TOLERANCE = 1e-3;

  private final long started = System.nanoTime();
  private final Study study;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private final Design design;
  private final String solver;
  private final Analyser analyser;
  private final Solver.Settings settings;
  private final List<ShapePlan> plans = new ArrayList<>();
  private final double cell;
  private final Extensions extensions;
  private @Nullable Analyser sketcher;

  Job(Study study, Extensions extensions, Workers workers, Progress progress) {
    this.study = study;
    this.progress = progress;

    this.extensions = extensions;
    StudyChecker.check(study);
    Design rough =
        Design.of(
            study.getBoundaries().stream()
                .map(boundary -> Sources.read(boundary, extensions, this::warn))
                .toList());
    SolverPicker picker = new SolverPicker(study, extensions.solvers(), rough.surface());
    Lattice first = Grids.lattice(study, rough.surface());
    solver = picker.pick(first);
    design = refined(rough, first.cell(rough.surface().bounds()));
    Grids.checkCover(study, design.surface().bounds());
    settings = picker.settings(workers);
    analyser =
        new Analyser(
            study,
            Grids.lattice(study, design.surface()),
            extensions.solvers().get(solver).open(settings),
            workers);
    cell = analyser.lattice().cell(design.surface().bounds());
    Conditions conditions = Conditions.of(study, design);
    Grid grid = analyser.pose(design, conditions).grid();
    for (Step step : study.getSteps()) {
      plans.add(ShapePlan.of((ShapeStep) step, plans.size(), design, cell, extensions));
      plans.get(plans.size() - 1).check(design, conditions, cell);
    }
    String cells =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> String.valueOf(grid.cells(a)))
            .collect(Collectors.joining(" x "));
    progress.note(
        "Grid of "
            + cells
            + " cells of "
            + Vectors.describe(cell, 3)
            + (Grids.isChosenByUs(study) ? " (chosen for you: set grid.cell to change it)" : "")
            + ", solver "
            + solver
            + ".");
  }

  private Design refined(Design rough, double size) {
    Map<Integer, Integer> finest = new HashMap<>();
    for (Step step : study.getSteps()) {
      Indices levels = ((ShapeStep) step).getLevels();
      for (int shape : ShapePlan.moving((ShapeStep) step, rough)) {
        finest.merge(shape, levels == null ? 0 : levels.get(1), Math::max);
        Sources.checkSize(
            rough.shapes().get(shape).controlMesh().hierarchy(),
            finest.getOrDefault(shape, 0),
            StudyResource.placeOf(step, "levels", -1));
      }
    }
    Map<Integer, Shape> changed = new TreeMap<>();
    for (int i = 0; i < rough.shapes().size(); i++) {
      Shape shape =
          Levels.forCell(
              rough.shapes().get(i), size, finest.getOrDefault(i, 0), finest.containsKey(i));
      if (shape != rough.shapes().get(i)) {
        changed.put(i, shape);
      }
    }
    return changed.isEmpty() ? rough : rough.with(changed);
  }

  private void warn(String message) {
    warnings.add(message);
    progress.note(message);
  }

  /** Says where the grid is too coarse for the shape as it is. */
  public void checkResolution() {
    checkResolution(design);
  }

  private void checkResolution(Design shown) {
    Resolution.warnings(
            shown.surface(),
            analyser.lattice().cover(shown.surface().bounds(), 0),
            Grids.degree(study))
        .forEach(this::warn);
  }

  /** Checks the derivatives of each step. */
  public void checkGradients(Consumer<GradientCheck> results) {
    if (plans.isEmpty()) {
      throw StudyResource.fault(
          study,
          "steps",
          "the study has no shape step, so it has no gradients to check. Add one, or leave out --gradients.");
    }
    plans.forEach(plan -> GradientChecker.check(plan, analyser, design, results));
  }

  public Grid grid() {
    return analyser.lattice().cover(design.surface().bounds(), 0);
  }

  /** Repairs, and what {@link #checkResolution} found. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Analyses the shape, as it is or with a drag under way. Each call starts from the last solution.
   */
  public Field analyse(@Nullable Drag drag) {
    Design shown = design;
    if (drag != null) {
      Shape shape = design.shapes().get(drag.boundary());
      shown =
          design.with(
              Map.of(
                  drag.boundary(),
                  Levels.forCell(
                      shape.edited(drag.level(), drag.points()), cell, shape.level(), false)));
    }
    return new Field((drag == null ? analyser : sketcher()).solve(shown), analyser.workers());
  }

  /** Only a drag needs this second session, so it opens with the first one. */
  private Analyser sketcher() {
    if (sketcher == null) {
      Solver.Settings loose =
          new Solver.Settings(
              Math.max(DRAG_TOLERANCE, settings.tolerance()),
              settings.options(),
              settings.workers());
      sketcher =
          new Analyser(
              study,
              analyser.lattice(),
              extensions.solvers().get(solver).open(loose),
              settings.workers());
    }
    return sketcher;
  }

  /**
   * Carries out the steps and writes nothing. The last stage is the result. Returns what fell
   * short.
   */
  public List<Fault> optimise(Consumer<Stage> stages) {
    Response end = analyser.solve(design);
    List<RunRecord.Reading> readings = new ArrayList<>();
    end =
        runSteps(
            plans,
            end,
            new ArrayList<>(),
            readings,
            (run, iteration) ->
                stages.accept(
                    new Stage(
                        iteration,
                        Preview.of(study, extensions, run.current().design(), design),
                        run.violation(),
                        (iteration.step() + run.done()) / plans.size(),
                        run.remainder())));
    return shortfalls(end, readings);
  }

  private Response runSteps(
      List<ShapePlan> steps,
      Response start,
      List<Iteration> history,
      List<RunRecord.Reading> readings,
      BiConsumer<ShapeRun, Iteration> watcher) {
    Response end = start;
    for (ShapePlan plan : start.solution().converged() ? steps : List.<ShapePlan>of()) {
      ShapeRun run = new ShapeRun(plan, analyser, end, progress, history, watcher);
      end = run.run();
      for (Limit limit : run.limits()) {
        readings.add(new RunRecord.Reading(plan.index(), limit, limit.value(end)));
      }
    }
    return end;
  }

  /** Analyses the shape as it is, and writes the results. */
  public Outcome solve(Path folder) {
    return carryOut(List.of(), folder);
  }

  /** Carries out the steps, and writes the results. */
  public Outcome run(Path folder) {
    return carryOut(plans, folder);
  }

  private Outcome carryOut(List<ShapePlan> steps, Path folder) {
    OutputFolder output = new OutputFolder(folder, study);
    RunRecord run = record(steps);
    output.write(run, Report.of(run), () -> (System.nanoTime() - started) / 1e9);
    return new Outcome(
        run.initial().compliance(),
        run.figures().compliance(),
        run.figures().volume(),
        run.figures().maxStress(),
        run.shortfalls());
  }

  private RunRecord record(List<ShapePlan> steps) {
    Response start = analyser.solve(design);
    List<Iteration> history = new ArrayList<>();
    List<RunRecord.Reading> readings = new ArrayList<>();
    Response end =
        runSteps(steps, start, history, readings, (run, iteration) -> progress.iterated(iteration));
    if (history.isEmpty()) {
      history.add(new Iteration(0, 0, 0, start.compliance(), start.compliance(), Map.of()));
    }
    checkResolution(end.design());
    Figures initial = Figures.of(start, analyser.workers());
    Figures figures = end == start ? initial : Figures.of(end, analyser.workers());
    return new RunRecord(
        study,
        analyser,
        solver,
        start,
        end,
        initial,
        figures,
        history,
        readings,
        shortfalls(end, readings),
        warnings,
        progress.isCancelled());
  }

  private List<Fault> shortfalls(Response end, List<RunRecord.Reading> readings) {
    List<Fault> shortfalls = new ArrayList<>();
    if (!end.solution().converged()) {
      shortfalls.add(
          new Fault(
              StudyResource.placeOf(study, "solver", -1),
              "the solver stopped short of its tolerance after "
                  + end.solution().iterations()
                  + " iterations. Loosen solver.tolerance, allow more iterations, or try another solver."));
    }
    if (progress.isCancelled()) {
      shortfalls.add(
          new Fault(
              StudyResource.placeOf(study, "steps", -1),
              "the run was interrupted. The best design so far was kept."));
    }
    for (RunRecord.Reading reading : readings) {
      if (!reading.isMet()) {
        shortfalls.add(
            new Fault(
                StudyResource.placeOf(reading.limit().constraint()),
                "the constraint is unmet: the "
                    + reading.limit().label()
                    + " is "
                    + Vectors.describe(reading.value(), 6)
                    + ", and should be "
                    + reading.limit().wanted()
                    + ". The nearest design was kept. Relax the limit, or let more of the shape move."));
      }
    }
    return shortfalls;
  }
}
