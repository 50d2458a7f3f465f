package org.entasis.solver.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.FactorisedSystem;
import org.entasis.immersed.HierarchicalModel;
import org.entasis.plugin.Options;
import org.entasis.solver.Problem;
import org.entasis.solver.Solver;
import org.entasis.solver.direct.internal.DirectSolver;
import org.entasis.solver.multigrid.internal.MatrixFreeOperator;
import org.entasis.solver.multigrid.internal.MultigridSolver;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultigridTest {
  @ParameterizedTest
  @CsvSource({
    "2, 1, 0",
    "2, 2, 0",
    "2, 3, 0.03",
    "2, 2, 0.03",
    "3, 1, 0.03",
    "3, 2, 0",
    "3, 2, 0.03",
    "3, 3, 0"
  })
  void theMatrixFreeOperatorMatchesTheAssembledOne(int d, int degree, double overhang) {
    double[] lines =
        IntStream.rangeClosed(0, d == 2 ? 40 : 9)
            .mapToDouble(
                i -> Math.pow(i / (d == 2 ? 40.0 : 9), 1.2) * (1 + 2 * overhang) - overhang)
            .toArray();
    Problem problem =
        Problems.clamped(new Grid(Collections.nCopies(d, lines).toArray(double[][]::new)), degree);
    HierarchicalModel model = HierarchicalModel.of(problem, Problems.WORKERS);
    double[] displacement = new Random(1).doubles(model.space().newVector().length).toArray();
    double[] plain = model.space().newVector();
    double[] tuned = model.space().newVector();
    new FactorisedSystem(model, Problems.WORKERS).multiply(displacement, plain);
    new MatrixFreeOperator(model.levels().get(0), Problems.WORKERS).multiply(displacement, tuned);
    assertArrayEquals(plain, tuned, 1e-12 * Vectors.largestMagnitude(plain));
  }

  @ParameterizedTest
  @CsvSource({"2, 60", "3, 11"})
  void bothSolversAgree(int d, int cells) {
    Problem problem = Problems.clamped(Bodies.grid(d, -0.013, 1.03 / cells, cells), 2);
    assertEquals(
        1,
        Problems.solve(new MultigridSolver(), problem).compliance()
            / Problems.solve(new DirectSolver(), problem).compliance(),
        1e-10);
  }

  @ParameterizedTest
  @CsvSource({"2, 40", "3, 12"})
  void neitherRefiningNorSliversAddHalfToTheIterations(int d, int cells) {
    int base =
        Problems.solve(
                new MultigridSolver(), Problems.clamped(Bodies.grid(d, 0, 1.0 / cells, cells), 2))
            .iterations();
    for (double fill : new double[] {1, 1e-9, 0.11}) {
      double cell = 0.5 / cells;
      int iterations =
          Problems.solve(
                  new MultigridSolver(),
                  Problems.clamped(Bodies.grid(d, (fill - 1) * cell, cell, 2 * cells + 1), 2))
              .iterations();
      assertTrue(iterations <= 1.5 * base, iterations + " against " + base);
    }
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Problem problem = Problems.clamped(Bodies.grid(3, -0.013, 0.065, 16), 2);
    assertEquals(
        Problems.solve(new MultigridSolver(), problem).compliance(),
        new MultigridSolver()
            .open(
                new Solver.Settings(
                    1e-12, new Options(new MultigridSolver(), Map.of()), new Workers(1)))
            .solve(problem)
            .compliance());
  }

  @Test
  void theNextBodyStartsFromTheLastSolution() {
    Supplier<Problem> body = () -> Problems.clamped(Bodies.grid(2, 0, 0.02, 50), 2);
    Solver.Session session =
        new MultigridSolver()
            .open(
                new Solver.Settings(
                    1e-8, new Options(new MultigridSolver(), Map.of()), Problems.WORKERS));
    assertTrue(session.solve(body.get()).iterations() > 5);
    assertEquals(0, session.solve(body.get()).iterations());
  }
}
