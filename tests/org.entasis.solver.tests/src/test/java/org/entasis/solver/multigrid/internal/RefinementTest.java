package org.entasis.solver.multigrid.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.FactorisedSystem;
import org.entasis.immersed.HierarchicalModel;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.solver.SurfaceLoad;
import org.entasis.solver.direct.internal.DirectSolver;
import org.entasis.solver.tests.Problems;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefinementTest {
  private static final Workers WORKERS = new Workers(2);

  private static Solver.Session open(Solver solver, Workers workers) {
    return solver.open(
        new Solver.Settings(1e-10, new Options(new MultigridSolver(), Map.of()), workers));
  }

  private static Solution solve(Problem problem) {
    Solution solution = open(new MultigridSolver(), WORKERS).solve(problem);
    assertTrue(solution.converged());
    return solution;
  }

  /** Refined to random depths round random points of the surface. */
  private static Problem refined(Problem problem, int count, int depth, long seed) {
    Random random = new Random(seed);
    Surface surface = problem.surface();
    List<RefinedGrid.Mark> marks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] weights = random.doubles(problem.dimension()).toArray();
      double[] point =
          surface.pointAt(
              random.nextInt(surface.facetCount()),
              Vectors.times(1 / Arrays.stream(weights).sum(), weights));
      marks.add(new RefinedGrid.Mark(point, i == 0 ? depth : 1 + random.nextInt(depth)));
    }
    return problem.on(new RefinedGrid(problem.grid(), marks, (problem.degree() + 1) / 2));
  }

  private static Problem body(int d, int degree, double overhang) {
    int cells = d == 2 ? 20 : 9;
    return Problems.clamped(Bodies.grid(d, -overhang, (1 + 2 * overhang) / cells, cells), degree);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 0", "2, 2, 0.047", "2, 3, 0.03", "3, 1, 0.03", "3, 2, 0", "3, 2, 0.03"})
  void theMatrixFreeOperatorMatchesThePlainAssembly(int d, int degree, double overhang) {
    HierarchicalModel model =
        HierarchicalModel.of(refined(body(d, degree, overhang), 6, 3, 1), WORKERS);
    assertEquals(4, model.levels().size());
    double[] displacement = new Random(1).doubles(model.space().newVector().length).toArray();
    double[] plain = model.space().newVector();
    double[] tuned = model.space().newVector();
    new FactorisedSystem(model, WORKERS).multiply(displacement, plain);
    CompositeSystem.of(model, null, WORKERS).multiply(displacement, tuned);
    assertArrayEquals(plain, tuned, 1e-11 * Vectors.largestMagnitude(plain));
  }

  /** The patch test: a pressure all round gives a uniform stress, across every level's border. */
  @ParameterizedTest
  @CsvSource({"2, 1, 0.03", "2, 2, 0", "2, 2, 0.047", "2, 3, 0.03", "3, 2, 0", "3, 2, 0.03"})
  void aUniformStressIsExact(int d, int degree, double overhang) {
    Problem plain = body(d, degree, overhang);
    Problem problem =
        refined(
            new Problem(
                plain.surface(),
                plain.material(),
                List.of(),
                List.of(new SurfaceLoad(plain.surface(), new double[d], 1)),
                new double[d],
                plain.grid(),
                degree),
            12,
            4,
            2);
    Solution solution = solve(problem);
    for (int f = 0; f < problem.surface().facetCount(); f++) {
      problem
          .cells()
          .cut(
              problem.surface(),
              f,
              (level, cell, fragment) -> {
                double[] stress =
                    problem.material().stress(solution.at(fragment.middle()).gradient());
                // Slivers have a trace of fictitious material.
                assertEquals(-1, stress[0], 1e-4);
                assertEquals(0, stress[1], 1e-4);
              });
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 0.03", "3, 0.03"})
  void refiningEveryCellGivesTheFinerGrid(int d, double overhang) {
    Problem problem = body(d, 2, overhang);
    Grid grid = problem.grid();
    List<RefinedGrid.Mark> marks =
        IntStream.range(0, grid.nodeCount())
            .mapToObj(node -> new RefinedGrid.Mark(grid.node(node), 1))
            .toList();
    Solution local = solve(problem.on(new RefinedGrid(grid, marks, 1)));
    Solution uniform = solve(problem.on(new RefinedGrid(grid.bisected())));
    assertEquals(uniform.unknowns(), local.unknowns());
    assertEquals(1, local.compliance() / uniform.compliance(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.047, 30", "3, 0.03, 12", "3, 0.1, 12"})
  void deepRefinementConvergesAndBothSolversAgree(int d, double overhang, int marks) {
    int cells = d == 2 ? 60 : 12;
    Problem plain =
        Problems.clamped(Bodies.grid(d, -overhang, (1 + 2 * overhang) / cells, cells), 2);
    Problem problem = refined(plain, marks, 5, 3);
    Solution coarse = solve(plain);
    Solution fine = solve(problem);

    assertTrue(
        fine.iterations() <= 6 * coarse.iterations(),
        fine.iterations() + " against " + coarse.iterations());
    assertEquals(
        1, open(new DirectSolver(), WORKERS).solve(problem).compliance() / fine.compliance(), 1e-8);
    assertArrayEquals(Vectors.times(-1, Vectors.axis(d, 0)), fine.reaction().orElseThrow(), 1e-7);
    assertEquals(
        fine.compliance(), open(new MultigridSolver(), new Workers(1)).solve(problem).compliance());
  }

  @Test
  void aRefinedSolveStartsFromTheLast() {
    Problem problem = refined(body(2, 2, 0.03), 5, 3, 4);
    Solver.Session session = open(new MultigridSolver(), WORKERS);
    assertTrue(session.solve(problem).iterations() > 5);
    assertTrue(session.solve(refined(body(2, 2, 0.03), 5, 3, 4)).iterations() <= 1);
  }

  @Test
  void modesAndBucklingFactorsLieBetweenThoseOfTheTwoGrids() {
    Problem coarse = body(2, 2, 0.03);
    Problem local = refined(coarse, 20, 1, 5);
    Problem fine = coarse.on(new RefinedGrid(coarse.grid().bisected()));
    List<ToDoubleFunction<Problem>> eigenvalues =
        List.of(
            problem -> open(new MultigridSolver(), WORKERS).modes(problem, 1).get(0).eigenvalue(),
            problem ->
                open(new MultigridSolver(), WORKERS)
                    .buckling(
                        problem.withLoads(
                            List.of(
                                new SurfaceLoad(
                                    problem.loads().get(0).surface(), new double[] {0, -50}, 0))),
                        1,
                        Double.POSITIVE_INFINITY)
                    .get(0)
                    .eigenvalue());
    for (ToDoubleFunction<Problem> eigenvalue : eigenvalues) {
      double between = eigenvalue.applyAsDouble(local);
      assertTrue(between < eigenvalue.applyAsDouble(coarse));
      assertTrue(between > eigenvalue.applyAsDouble(fine));
    }
  }
}
