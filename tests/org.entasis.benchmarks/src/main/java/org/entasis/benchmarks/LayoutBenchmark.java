package org.entasis.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Studies;
import org.entasis.workflow.progress.Progress;

/** Times the density layout of a topology step alone, at two sizes. */
final class LayoutBenchmark {
  private static final Path OUT =
      Folders.ROOT.resolve("tests/org.entasis.benchmarks/target/layout");
  private static final double STOOL_VOLUME = 0.31;

  private LayoutBenchmark() {}

  /**
   * The first run only warms the compiler up. The memory is this process's peak, so the small size
   * comes first.
   */
  static void run() {
    for (double cells : new double[] {2e5, 2e5, 2e6}) {
      long[] times = new long[2];
      Progress timer =
          new Progress() {
            @Override
            public void advanced(String stage, double done) {
              int mark = stage.endsWith("layout") ? 0 : 1;
              if (times[mark] == 0 && (mark == 0 || times[0] > 0)) {
                times[mark] = System.nanoTime();
              }
            }
          };
      Studies.workflow()
          .prepare(
              StudyResource.open(
                      Folders.example("stool"),
                      List.of(
                          "accuracy-check=false",
                          "steps.0.topology.max-iterations=0",
                          "grid.cell=" + Math.cbrt(STOOL_VOLUME / cells)))
                  .study(),
              timer)
          .run(OUT);
      double seconds = (times[1] - times[0]) / 1e9;
      System.out.printf(
          Locale.ROOT,
          "A layout of %.0f cells takes %.1f s, or %.1f microseconds a cell. The step's peak memory is %.1f GB.%n",
          cells,
          seconds,
          1e6 * seconds / cells,
          Product.peakGigabytes(ProcessHandle.current()));
    }
  }
}
