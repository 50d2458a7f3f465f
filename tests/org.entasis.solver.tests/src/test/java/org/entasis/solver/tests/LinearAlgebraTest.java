package org.entasis.solver.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.Davidson;
import org.entasis.algebra.ElementMatrix;
import org.entasis.algebra.LinearSystem;
import org.entasis.algebra.OrthonormalBasis;
import org.entasis.algebra.RayleighRitz;
import org.entasis.algebra.SparseCholesky;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.junit.jupiter.api.Test;

/** The shared linear algebra, against closed-form solutions. */
class LinearAlgebraTest {
  /** Free nodes of a bar of unit linear elements that is clamped at both ends. */
  private static final int NODES = 60;

  private static final UnaryOperator<double[]> STIFFNESS = tridiagonal(2, -1);
  private static final UnaryOperator<double[]> MASS = tridiagonal(4 / 6.0, 1 / 6.0);

  private static UnaryOperator<double[]> tridiagonal(double diagonal, double beside) {
    return x ->
        IntStream.range(0, x.length)
            .mapToDouble(
                i ->
                    diagonal * x[i]
                        + beside * ((i > 0 ? x[i - 1] : 0) + (i + 1 < x.length ? x[i + 1] : 0)))
            .toArray();
  }

  private static double[] sampled(IntToDoubleFunction value) {
    return IntStream.rangeClosed(1, NODES).mapToDouble(value).toArray();
  }

  private static double[] mode(int k) {
    return sampled(i -> Math.sin(k * Math.PI * i / (NODES + 1)));
  }

  /** The bar's k-th eigenvalue ω², with the consistent mass. */
  private static double eigenvalue(int k) {
    double cosine = Math.cos(k * Math.PI / (NODES + 1));
    return 6 * (1 - cosine) / (2 + cosine);
  }

  private static ConjugateGradients.Outcome solve(
      UnaryOperator<double[]> matrix, double[] load, double[] solution, double tolerance) {
    LinearSystem<double[]> system =
        new LinearSystem<>() {
          @Override
          public void multiply(double[] x, double[] product) {
            System.arraycopy(matrix.apply(x), 0, product, 0, x.length);
          }

          @Override
          public void precondition(double[] residual, double[] correction) {
            Arrays.setAll(correction, i -> residual[i] / 2);
          }
        };
    try (Workers workers = new Workers(1)) {
      return ConjugateGradients.solve(system, load, solution, tolerance, load.length, workers);
    }
  }

  @Test
  void conjugateGradientsGiveTheParabolaOfAUniformLoad() {
    double[] solution = mode(3);
    ConjugateGradients.Outcome outcome = solve(STIFFNESS, sampled(i -> 1), solution, 1e-12);
    assertTrue(outcome.converged());
    assertArrayEquals(sampled(i -> i * (NODES + 1 - i) / 2.0), solution, 1e-8);
    assertEquals(NODES * (NODES + 1) * (NODES + 2) / 12.0, outcome.work(), 1e-8);
  }

  @Test
  void conjugateGradientsStopOnAnIndefiniteMatrix() {
    ConjugateGradients.Outcome outcome =
        solve(tridiagonal(1, -1), mode(1), new double[NODES], 1e-12);
    assertFalse(outcome.converged());
    assertEquals(1, outcome.iterations());
  }

  @Test
  void gramSchmidtTurnsMonomialsIntoLegendrePolynomials() {
    OrthonormalBasis basis =
        new OrthonormalBasis(
            a ->
                IntStream.range(0, 4)
                    .mapToDouble(
                        i ->
                            IntStream.range(0, 4)
                                .mapToDouble(j -> (i + j) % 2 == 0 ? 2 * a[j] / (i + j + 1) : 0)
                                .sum())
                    .toArray());
    double[][] legendre = {{1, 0, 0, 0}, {0, 1, 0, 0}, {-0.5, 0, 1.5, 0}, {0, -1.5, 0, 2.5}};
    for (int n = 0; n < 4; n++) {
      assertTrue(basis.add(Vectors.axis(4, n), 1e-9));
      assertArrayEquals(
          Vectors.times(Math.sqrt(n + 0.5), legendre[n]), basis.vectors().get(n), 1e-13);
    }
    assertFalse(basis.add(new double[] {1, 2, 3, 4}, 1e-9));
  }

  @Test
  void rayleighRitzSeparatesTheModesInASubspace() {
    List<double[]> basis =
        List.of(Vectors.plus(mode(1), 2, mode(4)), Vectors.plus(mode(1), -1, mode(4)));
    List<double[]> ritz =
        RayleighRitz.coefficients(
            basis, basis.stream().map(STIFFNESS).toList(), basis.stream().map(MASS).toList());
    for (int i = 0; i < 2; i++) {
      double[] x = RayleighRitz.combination(basis, ritz.get(i));
      assertEquals(1, Vectors.dot(x, MASS.apply(x)), 1e-12);
      assertEquals(eigenvalue(i == 0 ? 4 : 1), Vectors.dot(x, STIFFNESS.apply(x)), 1e-13);
    }
  }

  /** Applies a matrix to each of two uncoupled bars, so that every eigenvalue is double. */
  private static UnaryOperator<double[]> twice(UnaryOperator<double[]> matrix) {
    return x ->
        IntStream.range(0, 2)
            .mapToObj(bar -> matrix.apply(Vectors.at(x, bar, NODES)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
  }

  private static List<Davidson.EigenPair> largest(
      UnaryOperator<double[]> matrix, int count, double cutOff) {
    UnaryOperator<double[]> roughInverse =
        load -> {
          double[] solution = new double[load.length];
          solve(twice(STIFFNESS), load, solution, 0.03);
          return solution;
        };
    Random random = new Random(1);
    return new Davidson(twice(matrix), twice(STIFFNESS), roughInverse)
        .largest(count, List.of(), () -> random.doubles(2 * NODES, -1, 1).toArray(), 1e-6, cutOff);
  }

  @Test
  void davidsonFindsDoubleEigenvaluesTwice() {
    List<Davidson.EigenPair> pairs = largest(MASS, 6, 0);
    assertEquals(6, pairs.size());
    for (int i = 0; i < 6; i++) {
      assertTrue(pairs.get(i).converged());
      assertEquals(1, pairs.get(i).value() * eigenvalue(i / 2 + 1), 1e-10);
    }
  }

  @Test
  void davidsonSkipsADeflatedModeAndThoseBelowTheCutOff() {
    OrthonormalBasis first = new OrthonormalBasis(MASS);
    first.add(mode(1), 0);
    List<Davidson.EigenPair> pairs =
        largest(first.deflate(MASS), 4, 2 / (eigenvalue(2) + eigenvalue(3)));
    assertEquals(2, pairs.size());
    pairs.forEach(pair -> assertEquals(1, pair.value() * eigenvalue(2), 1e-10));
  }

  /** A grid of springs, grounded along x = 0 and pulled at the far side, stretches linearly. */
  @Test
  void sparseCholeskySolvesAGridOfSprings() {
    int side = 30;
    int[] nodes = IntStream.range(0, side * side).toArray();
    double[][] spring = {{1, -1, -1, 1}};
    List<ElementMatrix> elements = new ArrayList<>();
    for (int node : nodes) {
      elements.add(
          node % side == 0
              ? new ElementMatrix(new int[] {node}, new double[][] {{1}})
              : new ElementMatrix(new int[] {node - 1, node}, spring));
      if (node >= side) {
        elements.add(new ElementMatrix(new int[] {node - side, node}, spring));
      }
    }
    double[] force = Arrays.stream(nodes).mapToDouble(n -> n % side == side - 1 ? 2 : 0).toArray();
    double[] displacement = new double[nodes.length];
    try (Workers workers = new Workers(2)) {
      SparseCholesky cholesky =
          new SparseCholesky(elements, nodes, 1, n -> new int[] {n % side, n / side, 0});
      cholesky.factor(element -> 3, 1e-14, workers);
      cholesky.factor(element -> 2, 1e-14, workers);
      assertFalse(cholesky.isSingular());
      cholesky.solve(force, displacement, (component, node) -> node);
    }
    assertArrayEquals(
        Arrays.stream(nodes).mapToDouble(n -> n % side + 1).toArray(), displacement, 1e-10);
  }

  /** Rounding leaves a tiny last pivot of either sign, which must not be divided by. */
  @Test
  void sparseCholeskyFixesTheNullVectorOfAFreeChain() {
    int[] nodes = IntStream.rangeClosed(0, NODES).toArray();
    List<ElementMatrix> springs =
        IntStream.range(0, NODES)
            .mapToObj(e -> new ElementMatrix(new int[] {e, e + 1}, new double[][] {{1, -1, -1, 1}}))
            .toList();
    SparseCholesky cholesky = new SparseCholesky(springs, nodes, 1, n -> new int[] {n, 0, 0});
    double[] force = Vectors.minus(Vectors.axis(NODES + 1, NODES), Vectors.axis(NODES + 1, 0));
    try (Workers workers = new Workers(1)) {
      for (int trial = 2; trial < 20; trial++) {
        double stiffness = Math.sqrt(trial);
        double[] u = new double[NODES + 1];
        cholesky.factor(element -> stiffness, 1e-9, workers);
        cholesky.solve(force, u, (component, node) -> node);
        assertEquals(NODES / stiffness, u[NODES] - u[0], 1e-10);
        assertTrue(Arrays.stream(u).anyMatch(each -> each == 0));
        assertTrue(cholesky.isSingular());
      }
    }
  }
}
