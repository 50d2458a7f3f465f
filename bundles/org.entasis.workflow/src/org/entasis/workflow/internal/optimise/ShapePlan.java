package org.entasis.workflow.internal.optimise;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.model.io.Spelling;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.VertexRule;
import org.entasis.model.value.Indices;
import org.entasis.model.yaml.StudyResource;
import org.entasis.optimiser.Optimiser;
import org.entasis.workflow.internal.analysis.Conditions;
import org.entasis.workflow.internal.plugins.Extensions;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.Levels;
import org.entasis.workflow.internal.shapes.Shape;

/**
 * A shape step with its defaults filled in.
 *
 * @param moving the positions of the boundaries that may move
 */
public record ShapePlan(
    ShapeStep step,
    int index,
    List<Integer> moving,
    int firstLevel,
    int lastLevel,
    Optimiser optimiser) {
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
            : step.getMove().stream().map(design::indexOf).distinct().sorted().toList();
    if (moving.isEmpty() || moving.stream().anyMatch(i -> design.shapes().get(i).mesh() == null)) {
      throw StudyResource.fault(
          step,
          "move",
          "a boundary from a file has no control points to move. Move a subdivision boundary.");
    }
    return moving;
  }

  public static ShapePlan of(
      ShapeStep step, int index, Design design, double cell, Extensions extensions) {
    List<Integer> moving = moving(step, design);
    Shape coarsest =
        moving.stream()
            .map(design.shapes()::get)
            .min(Comparator.comparingInt(Shape::level))
            .orElseThrow();
    int last = 0;
    while (last < coarsest.level()
        && Levels.edgeLength(coarsest.controlMesh(), last + 1) >= FINEST_EDGE * cell) {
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
        extensions
            .optimisers()
            .get(
                requireNonNullElse(step.getOptimiser(), "mma"),
                StudyResource.placeOf(step, "optimiser", -1)));
  }

  /** Refuses a step whose rules are unsound, or leave nothing to move. */
  public void check(Design design, Conditions conditions, double cell) {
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
