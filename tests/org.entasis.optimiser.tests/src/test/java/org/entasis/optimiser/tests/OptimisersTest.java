package org.entasis.optimiser.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Sample;
import org.entasis.optimiser.Search;
import org.entasis.optimiser.descent.internal.SteepestDescent;
import org.entasis.optimiser.mma.internal.MovingAsymptotes;
import org.entasis.plugin.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OptimisersTest {
  /** Svanberg's cantilever of five hollow segments, whose least weight is 1.340. */
  private static final class Cantilever implements Search {
    private static final double[] TERMS = {61, 37, 19, 7, 1};

    private final double first;
    private final double lastAtLeast;
    private Sample current;
    private int iterations;

    Cantilever(double first, double lastAtLeast) {
      this.first = first;
      this.lastAtLeast = lastAtLeast;
      current = start();
    }

    @Override
    public Sample start() {
      return evaluate(filled(first));
    }

    @Override
    public Options options() {
      return new Options(new MovingAsymptotes(), Map.of());
    }

    @Override
    public double[] lower() {
      return filled(1);
    }

    @Override
    public double[] upper() {
      return filled(10);
    }

    @Override
    public Sample evaluate(double[] x) {
      double[] values = {
        0.0624 * Arrays.stream(x).sum(),
        IntStream.range(0, 5).mapToDouble(i -> TERMS[i] / Math.pow(x[i], 3)).sum() - 1,
        lastAtLeast - x[4]
      };
      return new Sample(
          x,
          values,
          new double[][] {
            filled(0.0624),
            IntStream.range(0, 5).mapToDouble(i -> -3 * TERMS[i] / Math.pow(x[i], 4)).toArray(),
            {0, 0, 0, 0, -1}
          });
    }

    @Override
    public boolean accept(Sample sample) {
      current = sample;
      return ++iterations < 80;
    }

    private static double[] filled(double value) {
      return new double[] {value, value, value, value, value};
    }
  }

  static Stream<Arguments> starts() {
    return Stream.of(new MovingAsymptotes(), new SteepestDescent())
        .flatMap(
            optimiser -> Stream.of(2.0, 5.0, 9.0).map(first -> Arguments.of(optimiser, first)));
  }

  @ParameterizedTest
  @MethodSource("starts")
  void findsThePublishedOptimum(Optimiser optimiser, double first) {
    Cantilever problem = new Cantilever(first, 0);
    optimiser.minimise(problem);
    assertArrayEquals(
        new double[] {6.016, 5.309, 4.494, 3.502, 2.153}, problem.current.point(), 0.01);
    assertEquals(1.340, problem.current.values()[0], 5e-4);
  }

  @ParameterizedTest
  @MethodSource("starts")
  void meetsTwoConstraintsAtOnce(Optimiser optimiser, double first) {
    Cantilever problem = new Cantilever(first, 3);
    optimiser.minimise(problem);
    // With the last one fixed, the others are in proportion to the fourth roots of their terms.
    double roots = Arrays.stream(Cantilever.TERMS, 0, 4).map(term -> Math.pow(term, 0.25)).sum();
    assertArrayEquals(
        new double[] {0.0624 * (3 + roots * Math.cbrt(roots * 27 / 26)), 0, 0},
        problem.current.values(),
        1e-4);
  }
}
