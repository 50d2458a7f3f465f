package org.entasis.analysis.peak;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.grid.GridRequest;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Patch;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/**
 * Submodelling: the part of the body in a box, solved on finer cells with the coarser model's
 * displacement prescribed on its cut faces. The whole body is the model of depth 0.
 *
 * @param bodyFacets for each facet, the facet of the whole body that it lies in, or -1 on a cut
 *     face
 * @param trusted the part that is far enough from the cut faces for their error to have died away
 * @param depth how many models lie above it
 */
record Submodel(Problem problem, Solution solution, int[] bodyFacets, Box trusted, int depth) {
  /** In cells of the coarser model, on each side of the middle one: how far a box reaches. */
  private static final int PLANE_REACH = 12;

  /** The reach of a solid's box, whose cost goes with its cube. */
  private static final int SOLID_REACH = 4;

  /** The most that a box divides its cells by. A solid's then has about 60,000 unknowns. */
  private static final int MAX_DIVISIONS = 3;

  static Submodel whole(SolvedCase loadCase) {
    Problem problem = loadCase.problem();
    return new Submodel(
        problem,
        loadCase.solution(),
        IntStream.range(0, problem.surface().facetCount()).toArray(),
        problem.grid().bounds().grown(problem.grid().largestWidth()),
        0);
  }

  /** The longest side of the cell at a point. */
  double cellAt(double[] point) {
    Grid grid = problem.grid();
    return IntStream.range(0, point.length)
        .mapToDouble(a -> grid.width(a, grid.cellAt(a, point[a])))
        .max()
        .orElseThrow();
  }

  /**
   * The box around a point, with cells as near to a size as one step can bring them. Null if it
   * cannot be solved.
   */
  @Nullable Submodel around(double[] point, double wantedCell, Solver.Session session) {
    int d = point.length;
    double ratio = cellAt(point) / wantedCell;
    double steps = Math.max(1, Math.ceil(Math.log(ratio) / Math.log(MAX_DIVISIONS) - 1e-9));
    double divisions = Math.max(1.5, Math.pow(ratio, 1 / steps));
    Box box = cellsAround(point, reach());
    Surface surface = problem.surface();
    try {
      Body cut =
          Body.ofOverlapping(
              List.of(
                  new Body.Operand(surface, Body.Operation.ADD),
                  new Body.Operand(surfaceOf(box), Body.Operation.INTERSECT)));
      int[] facets =
          IntStream.range(0, cut.operands().length)
              .map(f -> cut.operands()[f] == 0 ? bodyFacets[cut.sourceFacets()[f]] : -1)
              .toArray();
      boolean[] all = new boolean[d];
      Arrays.fill(all, true);
      Restraint held =
          new Restraint(
              cut.surface()
                  .subset(IntStream.range(0, facets.length).filter(f -> facets[f] < 0).toArray()),
              all);
      Problem local = within(box, cut.surface(), held, divided(box, cellAt(point) / divisions));
      Solution fine = session.solve(local);
      return fine.converged()
          ? new Submodel(local, fine, facets, trustedAround(point), depth + 1)
          : null;
    } catch (GeometryException e) {
      return null;
    }
  }

  /** The trusted part of the box {@link #around} a point. */
  Box trustedAround(double[] point) {
    return shared(trusted, cellsAround(point, reach() / 2));
  }

  private int reach() {
    return problem.dimension() == 2 ? PLANE_REACH : SOLID_REACH;
  }

  /** Where the cells run out, the box goes on past the body. */
  private Box cellsAround(double[] point, int reach) {
    Grid grid = problem.grid();
    Box box = grid.bounds().grown(grid.largestWidth());
    for (int a = 0; a < point.length; a++) {
      int cell = grid.cellAt(a, point[a]);
      box.min()[a] = cell - reach > 0 ? grid.lines()[a][cell - reach] : box.min()[a];
      box.max()[a] =
          cell + reach + 1 < grid.cells(a) ? grid.lines()[a][cell + reach + 1] : box.max()[a];
    }
    return box;
  }

  private static Box shared(Box first, Box second) {
    return new Box(first.clamp(second.min()), first.clamp(second.max()));
  }

  private Grid divided(Box box, double cell) {
    Box covered = shared(problem.grid().bounds(), box);
    double[][] lines = new double[box.dimension()][];
    Arrays.setAll(
        lines,
        a -> {
          int count = (int) Math.max(1, Math.round(covered.extent(a) / cell));
          return IntStream.rangeClosed(0, count)
              .mapToDouble(
                  i ->
                      i == count
                          ? covered.max()[a]
                          : covered.min()[a] + covered.extent(a) * i / count)
              .toArray();
        });
    return new Grid(lines);
  }

  /** The cut faces are the last restraint. Those of a coarser box are among the new ones. */
  private Problem within(Box box, Surface surface, Restraint held, Grid grid) {
    Stream<Restraint> supports =
        problem.restraints().stream()
            .limit(problem.restraints().size() - Math.min(1, depth))
            .map(each -> each.on(Patch.inside(each.surface(), box).surface()))
            .filter(each -> each.surface().facetCount() > 0);
    List<SurfaceLoad> loads =
        problem.loads().stream()
            .map(each -> each.on(Patch.inside(each.surface(), box).surface()))
            .filter(each -> each.surface().facetCount() > 0)
            .toList();
    return new Problem(
        surface,
        problem.material(),
        Stream.concat(supports, Stream.of(held)).toList(),
        loads,
        problem.bodyForce(),
        new RefinedGrid(grid),
        Math.max(GridRequest.DEFAULT_DEGREE, problem.degree()),
        problem.bodyForceSlope(),
        List.of(),
        false);
  }

  private static Surface surfaceOf(Box box) {
    double[] min = box.min();
    double[] max = box.max();
    Surface outline =
        new Surface(
            2,
            new double[] {min[0], min[1], max[0], min[1], max[0], max[1], min[0], max[1]},
            new int[] {0, 1, 1, 2, 2, 3, 3, 0});
    if (box.dimension() == 2) {
      return outline;
    }
    Surface prism = outline.extruded(1);
    double[] points = prism.points().clone();
    Arrays.setAll(points, i -> i % 3 < 2 ? points[i] : points[i] == 0 ? min[2] : max[2]);
    return new Surface(3, points, prism.facets());
  }
}
