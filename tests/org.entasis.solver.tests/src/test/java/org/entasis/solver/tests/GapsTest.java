package org.entasis.solver.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.solver.SurfaceLoad;
import org.entasis.solver.direct.internal.DirectSolver;
import org.entasis.solver.multigrid.internal.MultigridSolver;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Three strips lie side by side, each clamped at one end and pulled by its own traction. With no
 * Poisson effect each stretches evenly, which B-splines give exactly unless a gap is bridged.
 */
class GapsTest {
  private static final double YOUNG = 100;
  private static final double LENGTH = 1;
  private static final double CELL = 1.0 / 16;
  private static final double DEPTH = 0.25;

  /** The middle one is thinner than a cell, so that some cells hold all three. */
  private static final double[] HEIGHTS = {0.25, 0.04, 0.2};

  private static final double[] TRACTIONS = {1, -2, 3};

  private static Surface strip(int d, double bottom, double top) {
    Surface outline =
        new Surface(
            2,
            new double[] {0, bottom, LENGTH, bottom, LENGTH, top, 0, top},
            new int[] {0, 1, 1, 2, 2, 3, 3, 0});
    return d == 2 ? outline : outline.extruded(DEPTH);
  }

  /** About z, and in 3D by the same angle about x. */
  private static double[] turned(double[] point, double angle) {
    double[] result = point.clone();
    for (int a = 0; a + 1 < point.length; a++) {
      double first = result[a];
      result[a] = Math.cos(angle) * first - Math.sin(angle) * result[a + 1];
      result[a + 1] = Math.sin(angle) * first + Math.cos(angle) * result[a + 1];
    }
    return result;
  }

  private static Surface turned(Surface surface, double angle) {
    return new Surface(
        surface.dimension(),
        IntStream.range(0, surface.pointCount())
            .mapToObj(v -> turned(surface.point(v), angle))
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        surface.facets());
  }

  private static Problem strips(int d, int degree, double gapInCells, double angle) {
    SurfaceBuilder body = new SurfaceBuilder(d);
    List<Restraint> clamps = new ArrayList<>();
    List<SurfaceLoad> loads = new ArrayList<>();
    boolean[] all = new boolean[d];
    Arrays.fill(all, true);
    double bottom = 0;
    for (int i = 0; i < HEIGHTS.length; i++) {
      Surface strip = strip(d, bottom, bottom + HEIGHTS[i]);
      body.addAll(turned(strip, angle));
      clamps.add(new Restraint(turned(Bodies.side(strip, 0, 0), angle), all));
      loads.add(
          new SurfaceLoad(
              turned(Bodies.side(strip, 0, LENGTH), angle),
              turned(Vectors.times(TRACTIONS[i], Vectors.axis(d, 0)), angle),
              0));
      bottom += HEIGHTS[i] + gapInCells * CELL;
    }
    Surface surface = body.build();
    Box bounds = surface.bounds();
    double[][] lines = new double[d][];
    Arrays.setAll(
        lines,
        a ->
            IntStream.rangeClosed(
                    (int) Math.floor(bounds.min()[a] / CELL),
                    (int) Math.ceil(bounds.max()[a] / CELL))
                .mapToDouble(i -> i * CELL)
                .toArray());
    return new Problem(
        surface,
        new Elasticity(d == 2 ? Elasticity.Kind.PLANE_STRESS : Elasticity.Kind.SOLID, YOUNG, 0),
        clamps,
        loads,
        new double[d],
        new Grid(lines),
        degree);
  }

  private static void assertExact(Solver solver, Problem problem) {
    assertExact(solver, problem, 1e-6);
  }

  private static void assertExact(Solver solver, Problem problem, double tolerance) {
    Solution solution = Problems.solve(solver, problem);
    double compliance = 0;
    for (int i = 0; i < HEIGHTS.length; i++) {
      Surface end = problem.loads().get(i).surface();
      compliance += TRACTIONS[i] * TRACTIONS[i] * LENGTH / YOUNG * end.measure();
      for (int v = 0; v < end.pointCount(); v++) {
        assertEquals(
            Math.abs(TRACTIONS[i]) * LENGTH / YOUNG,
            Vectors.norm(solution.at(end.point(v)).displacement()),
            Math.max(1e-5, 0.3 * tolerance));
      }
    }
    assertEquals(1, solution.compliance() / compliance, tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 0.01, 0",
    "2, 2, 0.01, 0",
    "2, 2, 1, 0",
    "2, 3, 2, 0",
    "2, 2, 0.5, 45",
    "3, 2, 0.01, 0",
    "3, 2, 1, 0",
    "3, 1, 0.5, 45",
    "3, 2, 0.01, 30",
    "3, 2, 2, 17"
  })
  void bothSolversKeepTheStripsApart(int d, int degree, double gapInCells, double degrees) {
    Problem problem = strips(d, degree, gapInCells, Math.toRadians(degrees));
    assertExact(new DirectSolver(), problem);
    assertExact(new MultigridSolver(), problem);
  }

  @Test
  void aGapStaysOpenThroughRefinement() {
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      Problem problem =
          strips(
              trial == 15 ? 3 : 2,
              2,
              3 * Math.pow(1e-3, random.nextDouble()),
              trial % 4 == 1 ? 0 : 2 * Math.PI * random.nextDouble());
      Surface surface = problem.surface();
      List<RefinedGrid.Mark> marks =
          random
              .ints(6, 0, surface.facetCount())
              .mapToObj(f -> new RefinedGrid.Mark(surface.centroid(f), 1 + f % 3))
              .toList();
      // Slivers at a level's border are held by a penalty alone, which yields a little.
      assertExact(
          new MultigridSolver(), problem.on(new RefinedGrid(problem.grid(), marks, 1)), 3e-4);
    }
  }

  @Test
  void anyGapAtAnyAngleStaysOpen() {
    Random random = new Random(1);
    for (int trial = 0; trial < 160; trial++) {
      int d = trial % 40 == 0 ? 3 : 2;
      assertExact(
          new MultigridSolver(),
          strips(
              d,
              d == 3 ? 2 : 1 + trial % 3,
              3 * Math.pow(1e-3, random.nextDouble()),
              2 * Math.PI * random.nextDouble()));
    }
  }
}
