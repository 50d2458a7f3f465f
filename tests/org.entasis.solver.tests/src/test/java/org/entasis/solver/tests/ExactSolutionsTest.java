package org.entasis.solver.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.plugin.Options;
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
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactSolutionsTest {
  static Stream<Arguments> cuts() {
    // The first line: on the box's faces, leaving slivers of 1e-9 of a cell, and in between.
    return Stream.of(2, 3)
        .flatMap(
            d ->
                Stream.of(1, 2, 3)
                    .flatMap(
                        degree ->
                            Stream.of(-0.25, -0.25 + 0.25e-9, -0.25e-9, -0.09)
                                .map(first -> Arguments.of(d, degree, first))));
  }

  private static List<SurfaceLoad> tractionsOf(double[] stress, Surface body) {
    int d = body.dimension();
    return IntStream.range(0, body.facetCount())
        .mapToObj(
            f ->
                new SurfaceLoad(
                    body.subset(new int[] {f}),
                    IntStream.range(0, d)
                        .mapToDouble(i -> Vectors.dot(Vectors.at(stress, i, d), body.normal(f)))
                        .toArray(),
                    0))
        .toList();
  }

  private static void assertUniform(Problem problem, double[] gradient, Solver solver) {
    Solution solution = Problems.solve(solver, problem);
    Surface body = problem.surface();
    double[] stress = problem.material().stress(gradient);
    assertEquals(
        1, solution.compliance() / (problem.material().work(gradient) * body.volume()), 1e-10);
    for (double[] point :
        Stream.concat(
                IntStream.range(0, body.facetCount()).mapToObj(body::centroid),
                IntStream.range(0, body.pointCount()).mapToObj(body::point))
            .toList()) {
      assertArrayEquals(
          stress,
          problem.material().stress(solution.at(point).gradient()),
          1e-8 * Vectors.largestMagnitude(stress));
    }
  }

  /**
   * The cavity's corners are on nodes, and its faces run through nodes, when the first line is
   * -0.25.
   */
  @ParameterizedTest
  @MethodSource("cuts")
  void uniformStressIsExactWithNoSupport(int d, int degree, double first) {
    Surface body = Bodies.joined(Bodies.box(d, 0, 1.5), Bodies.diamond(d, 0.75, 0.5).reversed());
    double[] gradient = IntStream.range(0, d * d).mapToDouble(i -> 0.01 * Math.cos(i)).toArray();
    Elasticity material = Problems.material(d);
    assertUniform(
        new Problem(
            body,
            material,
            List.of(),
            tractionsOf(material.stress(gradient), body),
            new double[d],
            Bodies.grid(d, first, 0.25, 8),
            degree),
        gradient,
        new DirectSolver());
  }

  @ParameterizedTest
  @MethodSource("cuts")
  void uniformStressIsExactOnRollers(int d, int degree, double first) {
    Surface body = Bodies.box(d, 0, 1.5);
    double[] gradient =
        IntStream.range(0, d * d)
            .mapToDouble(i -> i % (d + 1) == 0 ? 0.01 * Math.cos(i) : 0)
            .toArray();
    double[] stress = Problems.material(d).stress(gradient);
    List<Restraint> rollers =
        IntStream.range(0, d)
            .mapToObj(
                a ->
                    new Restraint(
                        Bodies.side(body, a, 0),
                        Arrays.copyOf(new boolean[] {a == 0, a == 1, a == 2}, d)))
            .toList();
    List<SurfaceLoad> loads =
        IntStream.range(0, d)
            .mapToObj(
                a ->
                    new SurfaceLoad(Bodies.side(body, a, 1.5), new double[d], -stress[a * (d + 1)]))
            .toList();
    Grid grid = d == 2 ? Bodies.grid(d, first / 8, 0.25 / 8, 50) : Bodies.grid(d, first, 0.25, 8);
    assertUniform(
        new Problem(body, Problems.material(d), rollers, loads, new double[d], grid, degree),
        gradient,
        new MultigridSolver());
  }

  /** The error in Lamé's ring's compliance is the square of the error in energy. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theEnergyErrorFallsAtTheOrderOfTheDegree(int degree) {
    int sides = 20_000;
    double equalArea = Math.sqrt(2 * Math.PI / sides / Math.sin(2 * Math.PI / sides));
    Surface bore = Bodies.polygon(sides, 0, 0, equalArea).reversed();
    Surface ring = Bodies.joined(Bodies.polygon(sides, 0, 0, 2 * equalArea), bore);
    double exact = 2 * Math.PI * 1.3 / 100 * (0.4 + 4) / 3;
    double[] errors =
        IntStream.of(24, 96)
            .mapToDouble(
                cells -> {
                  Problem problem =
                      new Problem(
                          ring,
                          Problems.material(2),
                          List.of(),
                          List.of(new SurfaceLoad(bore, new double[2], 1)),
                          new double[2],
                          Bodies.grid(2, -2.07, 4.2 / cells, cells),
                          degree);
                  return Math.sqrt(
                      exact - Problems.solve(new DirectSolver(), problem).compliance());
                })
            .toArray();
    assertEquals(degree + 0.1, Math.log(errors[0] / errors[1]) / Math.log(4), 0.3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aColumnUnderItsOwnWeightIsExactOnAnUnevenGrid(int d) {
    Surface body = Bodies.box(d, 0, 1);
    Elasticity material = new Elasticity(Problems.material(d).kind(), 100, 0);
    Grid grid =
        new Grid(
            Collections.nCopies(d, new double[] {-0.1, 0.15, 0.2, 0.5, 0.9, 1.3})
                .toArray(double[][]::new));
    Problem problem =
        new Problem(
            body,
            material,
            List.of(new Restraint(Bodies.side(body, 0, 0), Arrays.copyOf(new boolean[] {true}, d))),
            List.of(),
            Vectors.times(3, Vectors.axis(d, 0)),
            grid,
            2);
    Solution solution = Problems.solve(new DirectSolver(), problem);
    assertEquals(9.0 / 300, solution.compliance(), 1e-11);
    assertArrayEquals(
        Vectors.times(3.0 / 200, Vectors.axis(d, 0)),
        solution.at(body.bounds().max()).displacement(),
        1e-9);
  }

  @Test
  void aWallFarThinnerThanACellStillCarriesItsLoad() {
    Surface strip =
        Bodies.mapped(
            Bodies.box(2, 0, 1), point -> new double[] {point[0], 0.13 + 0.002 * point[1]});
    double[] gradient = {0.01, 0, 0, 0};
    Elasticity material = Problems.material(2);
    Problem problem =
        new Problem(
            strip,
            material,
            List.of(),
            tractionsOf(material.stress(gradient), strip),
            new double[2],
            Bodies.grid(2, 0, 0.1, 10),
            2);
    assertEquals(
        material.work(gradient) * 0.002,
        new DirectSolver()
            .open(
                new Solver.Settings(
                    1e-8, new Options(new MultigridSolver(), Map.of()), Problems.WORKERS))
            .solve(problem)
            .compliance(),
        1e-10);
  }

  /** A round hole in uniaxial plane stress costs 3 σ²/E, and a spherical one what Eshelby gives. */
  @Test
  void theTopologyDerivativeMatchesTheDiluteLimits() {
    assertEquals(
        0.03,
        new Elasticity(Elasticity.Kind.PLANE_STRESS, 100, 0.3)
            .topologyDerivative(new double[] {0.01, 0, 0, -0.003}),
        1e-15);
    assertEquals(
        0.03 * 0.91,
        Problems.material(2).topologyDerivative(new double[] {0.0091, 0, 0, -0.0039}),
        1e-15);
    assertEquals(
        1.5 * 0.7 * 10.5 / 5.5 / 100,
        Problems.material(3)
            .topologyDerivative(new double[] {0.01, 0, 0, 0, -0.003, 0, 0, 0, -0.003}),
        1e-15);
  }
}
