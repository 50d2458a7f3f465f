package org.entasis.workflow.internal.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.study.VertexRule;
import org.entasis.model.value.Indices;
import org.entasis.model.yaml.StudyResource;
import org.entasis.optimiser.Optimiser;
import org.entasis.workflow.internal.analysis.BoundaryConditions;
import org.entasis.workflow.internal.plugins.Extensions;
import org.entasis.workflow.internal.plugins.PluginOptions;
import org.jspecify.annotations.Nullable;

/**
 * A shape step with its defaults filled in.
 *
 * @param moving the positions of the boundaries that may move
 * @param mostIterations for each level
 */
public record ShapePlan(
    ShapeStep step,
    int index,
    List<Integer> moving,
    int firstLevel,
    int lastLevel,
    int mostIterations,
    @Nullable Double tolerance,
    Optimiser optimiser,
    KeepOutPenalty guard) {
  private static final int DEFAULT_ITERATIONS = 60;

  /** By default the finest control points are some cells apart, so the grid can judge each. */
  private static final double FINEST_EDGE = 3;

  /** The positions of the boundaries that a step moves. */
  public static List<Integer> moving(ShapeStep step, Design design) {
    List<Integer> moving =
        step.getMove().isEmpty()
            ? IntStream.range(0, design.shapes().size())
                .filter(i -> design.shapes().get(i).mesh() != null)
                .boxed()
                .toList()
            : step.getMove().stream()
                .flatMap(name -> named(name, step, design))
                .distinct()
                .sorted()
                .toList();
    if (moving.isEmpty() || moving.stream().anyMatch(i -> design.shapes().get(i).mesh() == null)) {
      throw StudyResource.fault(
          step,
          "move",
          "a boundary from a file has no control points to move. Move a subdivision boundary.");
    }
    return moving;
  }

  /** Unless a boundary has that name, "holes" stands for all that are free. */
  private static Stream<Integer> named(String name, ShapeStep step, Design design) {
    List<Integer> free =
        IntStream.range(0, design.shapes().size())
            .filter(i -> design.shapes().get(i).isFree() && design.shapes().get(i).mesh() != null)
            .boxed()
            .toList();
    return name.equals("holes") && design.indexOf(name) < 0 && !free.isEmpty()
        ? free.stream()
        : Stream.of(design.indexOf(name, StudyResource.placeOf(step, "move", -1)));
  }

  /** The positions of the moving boundaries that cut. */
  static List<Integer> holes(ShapeStep step, Design design) {
    return moving(step, design).stream()
        .filter(i -> design.shapes().get(i).operation() == Body.Operation.CUT)
        .toList();
  }

  public static Optimiser optimiserOf(ShapeStep step, Extensions extensions) {
    String id = extensions.chosen(step, "optimiser");
    Optimiser optimiser =
        extensions.optimisers().get(id, StudyResource.placeOf(step, "optimiser", -1));
    PluginOptions.of(optimiser, step.getOptimiserOptions(), List.of());
    if (step.getConstraints().size()
            + (step instanceof TopologyStep || step.getGrow() != null ? 1 : 0)
        > optimiser.mostConstraints()) {
      throw StudyResource.fault(
          step,
          "optimiser",
          "the optimiser "
              + Spelling.quote(id)
              + " holds at most "
              + optimiser.mostConstraints()
              + " constraints. Choose another, or remove some.");
    }
    return optimiser;
  }

  /** Whether the moving boundaries may come to cross the part's, or cease to. */
  boolean isLoose() {
    return step instanceof TopologyStep;
  }

  /**
   * Whether a level finer than the last may serve a manufacturing limit, since the study names
   * none.
   */
  boolean mayAddDetails(Design design) {
    return isLoose()
        && step.getLevels() == null
        && moving.stream().allMatch(i -> design.shapes().get(i).level() > lastLevel);
  }

  public static ShapePlan of(
      ShapeStep step,
      int index,
      Design design,
      double cell,
      KeepOutPenalty guard,
      Extensions extensions) {
    List<Integer> moving = moving(step, design);
    Shape coarsest =
        moving.stream()
            .map(design.shapes()::get)
            .min(Comparator.comparingInt(Shape::level))
            .orElseThrow();
    int last = 0;
    while (last < coarsest.level()
        && AnalysisLevels.edgeLength(coarsest.controlMesh(), last + 1) >= FINEST_EDGE * cell) {
      last++;
    }
    Indices levels = requireNonNullElse(step.getLevels(), Indices.of(0, last));
    if (levels.get(1) > coarsest.level()) {
      throw StudyResource.fault(
          step,
          "levels",
          "level "
              + levels.get(1)
              + " is finer than the analysis of "
              + Spelling.quote(coarsest.name())
              + ", at level "
              + coarsest.level()
              + ". Lower the last level, or raise its 'analysis-level'.");
    }
    return new ShapePlan(
        step,
        index,
        moving,
        levels.get(0),
        levels.get(1),
        requireNonNullElse(step.getMaxIterations(), DEFAULT_ITERATIONS),
        step.getTolerance(),
        optimiserOf(step, extensions),
        guard);
  }

  /** Refuses a step whose rules are unsound, or leave nothing to move. */
  public void check(Design design, BoundaryConditions conditions, double cell) {
    if (step.getGrow() != null && holes(step, design).isEmpty()) {
      throw StudyResource.fault(
          step,
          "grow",
          "no boundary that cuts moves in this step, so nothing can grow. Move a hole, or remove 'grow'.");
    }
    for (Shape shape : moving.stream().map(design.shapes()::get).toList()) {
      if (!step.getKeep().isEmpty() && (!shape.isFree() || !guard.spares(shape))) {
        throw StudyResource.fault(
            step,
            "keep",
            "'keep' holds off free boundaries that are clear of it, and "
                + Spelling.quote(shape.name())
                + " is not one. Leave that out of 'move', or hold it with 'vertices'.");
      }
    }
    for (VertexRule rule : step.getVertices()) {
      Box box = ControlPoints.box(rule.getBox(), design);
      boolean picks =
          moving.stream()
              .map(s -> design.shapes().get(s).controlMesh())
              .anyMatch(
                  mesh ->
                      IntStream.rangeClosed(firstLevel, lastLevel)
                          .mapToObj(mesh::points)
                          .anyMatch(
                              points ->
                                  IntStream.range(0, points.length / design.dimension())
                                      .anyMatch(
                                          v ->
                                              box.contains(
                                                  Vectors.at(points, v, design.dimension())))));
      if (!picks) {
        throw StudyResource.fault(
            rule,
            "box",
            "this box holds no control point of a moving boundary. Move or widen it: control points lie a little outside a curved shape.");
      }
    }
    if (IntStream.rangeClosed(firstLevel, lastLevel)
            .map(level -> new DesignSpace(this, design, conditions, level, cell).size())
            .sum()
        == 0) {
      throw StudyResource.fault(
          step,
          "nothing can move in this step: loads, supports and rules hold every control point. Use finer 'levels', or move another boundary.");
    }
  }
}
