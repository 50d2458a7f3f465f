package org.entasis.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.plugin.Options;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.solver.SurfaceLoad;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What every solver must get right, in each analysis that it does not object to. */
public abstract class SolverConformance {
  protected abstract Solver solver();

  /** The fraction by which an answer may miss the exact one. */
  protected double tolerance() {
    return 0.01;
  }

  private Stream<DynamicTest> inEachAnalysis(BiConsumer<Elasticity.Kind, Integer> test) {
    return Arrays.stream(Elasticity.Kind.values())
        .map(
            kind ->
                DynamicTest.dynamicTest(
                    kind.name(), () -> test.accept(kind, kind == Elasticity.Kind.SOLID ? 3 : 2)));
  }

  /** A second solve follows in the same session, since a solution must outlast that. */
  private Solution solve(Problem problem) {
    Solver solver = solver();
    Options options = new Options(solver, Map.of());
    solver.objection(problem, options).ifPresent(Assumptions::abort);
    try (Workers workers = new Workers(1)) {
      Solver.Session session = solver.open(new Solver.Settings(1e-9, options, workers));
      Solution solution = session.solve(problem);
      Elasticity stiffer =
          new Elasticity(problem.material().kind(), 2 * Blocks.YOUNG, Blocks.POISSON);
      Solution second =
          session.solve(
              new Problem(
                  problem.surface(),
                  stiffer,
                  problem.restraints(),
                  problem.loads(),
                  problem.bodyForce(),
                  problem.grid(),
                  problem.degree()));
      assertTrue(solution.converged() && solution.unknowns() > 0);
      assertEquals(
          2,
          solution.compliance() / second.compliance(),
          tolerance(),
          "twice the modulus halves the compliance");
      return solution;
    }
  }

  private void assertStretchedByOne(Problem problem) {
    int d = problem.dimension();
    double strain =
        (problem.material().kind() == Elasticity.Kind.PLANE_STRAIN
                ? 1 - Blocks.POISSON * Blocks.POISSON
                : 1)
            / Blocks.YOUNG;
    Solution solution = solve(problem);
    assertEquals(strain, solution.compliance(), tolerance() * strain);
    for (double place : new double[] {0.37, 1, 1.001}) {
      Deformation state = solution.at(Arrays.copyOf(new double[] {place, 0.41, 0.73}, d));
      assertArrayEquals(
          Vectors.axis(d * d, 0), problem.material().stress(state.gradient()), tolerance());
      assertTrue(
          problem.restraints().isEmpty()
              || Math.abs(state.displacement()[0] / (place * strain) - 1) < tolerance());
    }
  }

  @TestFactory
  public Stream<DynamicTest> aTractionGivesAUniformStress() {
    return inEachAnalysis(
        (kind, d) ->
            assertStretchedByOne(
                Blocks.problem(
                    kind,
                    Blocks.rollers(d),
                    List.of(new SurfaceLoad(Blocks.side(d, 0, 1), Vectors.axis(d, 0), 0)),
                    new double[d])));
  }

  @TestFactory
  public Stream<DynamicTest> pressuresThatBalanceNeedNoSupport() {
    return inEachAnalysis(
        (kind, d) ->
            assertStretchedByOne(
                Blocks.problem(
                    kind,
                    List.of(),
                    Stream.of(0, 1)
                        .map(place -> new SurfaceLoad(Blocks.side(d, 0, place), new double[d], -1))
                        .toList(),
                    new double[d])));
  }

  /**
   * Between rollers on all long sides, a bar under its own weight strains only along its length.
   */
  @TestFactory
  public Stream<DynamicTest> aBodyForceDoesItsWork() {
    return inEachAnalysis(
        (kind, d) -> {
          List<Restraint> rollers = new ArrayList<>(Blocks.rollers(d));
          IntStream.range(1, d)
              .forEach(
                  axis ->
                      rollers.add(
                          new Restraint(Blocks.side(d, axis, 1), rollers.get(axis).fixed())));
          Problem problem = Blocks.problem(kind, rollers, List.of(), Vectors.axis(d, 0));
          assertEquals(
              1,
              3
                  * (problem.material().lambda() + 2 * problem.material().mu())
                  * solve(problem).compliance(),
              tolerance());
        });
  }
}
