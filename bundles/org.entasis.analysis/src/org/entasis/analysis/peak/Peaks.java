package org.entasis.analysis.peak;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.grid.Grids;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.jspecify.annotations.Nullable;

/** The largest stress and displacement of a solved design. Each is searched for once. */
public final class Peaks {
  /** About how many nodes of the grid are read within the body. */
  private static final int INNER_PROBES = 5000;

  /**
   * In cells: nodes this near to the body's bounds are on its surface, which is searched anyway.
   */
  private static final double SKIN = 0.1;

  private Peaks() {}

  /** The von Mises stress in any case, outside the margins around {@link SingularEdges}. */
  public static Peak stress(SolvedDesign solved) {
    return solved.cases().stream()
        .map(each -> stress(solved, each).peak())
        .reduce(Peak::or)
        .orElseThrow();
  }

  public static PeakSearch stress(SolvedDesign solved, SolvedCase loadCase) {
    return solved.derived(
        List.of("stress", solved.cases().indexOf(loadCase)),
        PeakSearch.class,
        () ->
            new PeakSearch(
                solved,
                solved.problem().surface(),
                loadCase::stress,
                SingularEdges.of(solved, loadCase)::fade,
                SingularEdges.of(solved, loadCase)::outsideMargins,
                Stream.concat(
                        innerNodes(solved.problem()).stream(),
                        SingularEdges.of(solved, loadCase).innerMargins(loadCase::stress).stream())
                    .toList()));
  }

  /** Under a load the stress can peak below the surface. */
  private static List<double[]> innerNodes(Problem problem) {
    Grid grid = Grids.thinned(problem.grid(), INNER_PROBES);
    return IntStream.range(0, grid.nodeCount())
        .mapToObj(grid::node)
        .filter(problem.surface().bounds().grown(-SKIN * problem.grid().smallestWidth())::contains)
        .filter(problem.surface().tree()::encloses)
        .toList();
  }

  /** The size of the displacement in any case. */
  public static Peak displacement(SolvedDesign solved) {
    return solved.cases().stream()
        .map(each -> displacement(solved, each, null).peak())
        .reduce(Peak::or)
        .orElseThrow();
  }

  /**
   * On a region, or else on the whole surface. It often peaks at a corner, so each vertex is read
   * too.
   */
  public static PeakSearch displacement(
      SolvedDesign solved, SolvedCase loadCase, @Nullable Region region) {
    Surface surface = solved.surfaceOf(region);
    return solved.derived(
        List.of(
            "displacement", requireNonNullElse(region, "body"), solved.cases().indexOf(loadCase)),
        PeakSearch.class,
        () ->
            new PeakSearch(
                solved,
                surface,
                point -> Vectors.norm(loadCase.solution().at(point).displacement()),
                point -> 1,
                point -> point,
                Arrays.stream(surface.facets()).distinct().mapToObj(surface::point).toList()));
  }
}
