package org.entasis.shape.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.CageShape;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Vectors;
import org.entasis.io.Spelling;
import org.entasis.shape.variables.DesignSpace;
import org.entasis.shape.variables.MovingBoundaries;
import org.entasis.shape.variables.VertexRule;
import org.jspecify.annotations.Nullable;

/**
 * A shape optimisation with its defaults filled in.
 *
 * @param mostIterations for each level
 * @param tolerance null for a rule that also looks at the gain so far
 */
public record ShapePlan(
    ShapeSettings settings,
    MovingBoundaries boundaries,
    int firstLevel,
    int lastLevel,
    int mostIterations,
    @Nullable Double tolerance,
    Effort effort) {

  /** Most levels settle within twenty. This many leave room for a level with several limits. */
  private static final int DEFAULT_ITERATIONS = 60;

  /**
   * In cells: by default the finest control points are this far apart, so that the grid can judge
   * each.
   */
  private static final double FINEST_EDGE = 3;

  /** By default it goes from level 0 to the finest that the grid can judge. */
  public static ShapePlan of(
      ShapeSettings settings, MovingBoundaries boundaries, Design design, double cell) {
    SubdivisionShape coarsest =
        boundaries.positions().stream()
            .map(design::cage)
            .min(Comparator.comparingInt(SubdivisionShape::level))
            .orElseThrow();
    int last = 0;
    while (last < coarsest.level()
        && AnalysisLevels.edgeLength(coarsest.mesh(), last + 1) >= FINEST_EDGE * cell) {
      last++;
    }
    ShapeSettings.Levels levels =
        requireNonNullElse(settings.levels(), new ShapeSettings.Levels(0, last));
    if (levels.last() > coarsest.level()) {
      throw settings
          .origin()
          .fault(
              "levels",
              "level "
                  + levels.last()
                  + " is finer than the analysis of "
                  + Spelling.quote(coarsest.name())
                  + ", at level "
                  + coarsest.level()
                  + ". Lower the last level, or raise its 'analysis-level'.");
    }
    return new ShapePlan(
        settings,
        boundaries,
        levels.first(),
        levels.last(),
        requireNonNullElse(settings.mostIterations(), DEFAULT_ITERATIONS),
        settings.tolerance(),
        Effort.THOROUGH);
  }

  /** The positions of the boundaries that move. */
  public List<Integer> moving() {
    return boundaries.positions();
  }

  /**
   * Whether a level finer than the last may serve a manufacturing limit, since the study names
   * none.
   */
  public boolean mayAddDetails(Design design) {
    return boundaries.mayCrossPart()
        && settings.levels() == null
        && moving().stream().allMatch(i -> design.cage(i).level() > lastLevel);
  }

  /** Whether bumps and uneven motion are penalised on a shape. It must be a solid's smooth trim. */
  public boolean isFaired(SubdivisionShape shape) {
    return shape.isFree()
        && shape.surface().dimension() == 3
        && shape instanceof CageShape
        && shape.mesh().hierarchy().topology(0).creases().isEmpty()
        && settings.isFaired();
  }

  /** Refuses a plan whose rules are unsound, or leave nothing to move. */
  public void check(Design design, BoundaryConditions conditions, double cell) {
    for (Shape shape : moving().stream().map(design.shapes()::get).toList()) {
      if (boundaries.keepOut().hasSolids()
          && (!shape.isFree() || !boundaries.keepOut().spares(shape))) {
        throw settings
            .origin()
            .fault(
                "keep",
                "'keep' holds off free boundaries that are clear of it, and "
                    + Spelling.quote(shape.name())
                    + " is not one. Leave that out of 'move', or hold it with 'vertices'.");
      }
    }
    for (VertexRule rule : boundaries.rules()) {
      if (controlPoints(design).noneMatch(rule.picks(design))) {
        throw rule.origin()
            .fault(
                "box",
                "this box holds no control point of a moving boundary. Move or widen it: control points lie a little outside a curved shape.");
      }
    }
    if (IntStream.rangeClosed(firstLevel, lastLevel)
            .map(level -> new DesignSpace(boundaries, design, conditions, level, cell).size())
            .sum()
        == 0) {
      throw settings
          .origin()
          .fault(
              "nothing can move in this step: loads, supports and rules hold every control point. Use finer 'levels', or move another boundary.");
    }
  }

  private Stream<double[]> controlPoints(Design design) {
    return moving().stream()
        .map(s -> design.cage(s).mesh())
        .flatMap(mesh -> IntStream.rangeClosed(firstLevel, lastLevel).mapToObj(mesh::points))
        .flatMap(points -> Vectors.listed(points, design.dimension()).stream());
  }
}
