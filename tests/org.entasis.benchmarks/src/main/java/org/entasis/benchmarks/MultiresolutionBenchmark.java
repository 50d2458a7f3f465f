package org.entasis.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.entasis.subdivision.catmullclark.internal.CatmullClarkScheme;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.testing.Bodies;

/** Times editing and decomposing a surface that has details at every level. */
final class MultiresolutionBenchmark {
  private static final int LEVELS = 4;
  private static final int RUNS = 41;

  private MultiresolutionBenchmark() {}

  static void run() {
    Cage cage = Bodies.torus(25, 16);
    Multiresolution smooth =
        new Multiresolution(
            new Hierarchy(new CatmullClarkScheme(), cage.topology()), cage.points(), List.of());
    Random random = new Random(1);
    double[] bumpy =
        Arrays.stream(smooth.points(LEVELS)).map(x -> x + 0.003 * random.nextGaussian()).toArray();
    Multiresolution detailed = smooth.edited(LEVELS, bumpy);
    double[] edit = detailed.points(0).clone();
    edit[0] += 0.3;
    System.out.printf(
        Locale.ROOT,
        "%d vertices: a cage edit takes %.1f ms, and a full decomposition %.1f ms%n",
        bumpy.length / 3,
        median(() -> detailed.edited(0, edit).points(LEVELS)[0]),
        median(() -> smooth.edited(LEVELS, bumpy).points(0)[0]));
  }

  private static double median(DoubleSupplier task) {
    return DoubleStream.generate(
            () -> {
              long start = System.nanoTime();
              assertTrue(Double.isFinite(task.getAsDouble()));
              return (System.nanoTime() - start) / 1e6;
            })
        .limit(RUNS)
        .sorted()
        .toArray()[RUNS / 2];
  }
}
