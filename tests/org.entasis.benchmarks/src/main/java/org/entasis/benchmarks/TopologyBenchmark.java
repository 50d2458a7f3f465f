package org.entasis.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.workflow.progress.Progress;

/**
 * Times topology studies beside the first release, which it builds from git, and times the layout
 * alone at two sizes. The property {@code studies} picks some by a pattern.
 */
final class TopologyBenchmark {
  private static final String RELEASE = "ada67bf";
  private static final Path OUT =
      Folders.ROOT.resolve("tests/org.entasis.benchmarks/target/topology");

  /** Both designs are solved on cells this many times smaller than the study's. */
  private static final double FINER = 1.5;

  private static final double STOOL_VOLUME = 0.31;

  private TopologyBenchmark() {}

  private record Run(double seconds, double gigabytes, JsonObject result, double fineCompliance) {}

  static void besideRelease() {
    Path release = OUT.resolve(RELEASE);
    succeed(
        "bash",
        "-c",
        "mkdir -p \"$3\" && git -C \"$1\" archive \"$2\" | tar -x -C \"$3\" && \"$3\"/entasis --version",
        "build",
        Folders.ROOT,
        RELEASE,
        release);
    System.out.println(
        "| Study | Release | Now | Faster | Export | Memory | Compliance | Control points | Faces |");
    Stream.concat(
            Stream.of("cantilever", "span-1", "span-2", "span-4", "bridge", "stool", "bracket")
                .map(Folders::example),
            Stream.of("bearing-block", "gripper-jaw", "upper-arm")
                .map(name -> Folders.SHARED.resolve("cases/parts/" + name + ".entasis"))
                .filter(Files::exists))
        .filter(
            study ->
                String.valueOf(study.getFileName())
                    .matches("(" + System.getProperty("studies", ".*") + ")\\.entasis"))
        .forEach(study -> compare(study, release.resolve("entasis")));
  }

  private static Product.Ending succeed(Object... command) {
    Product.Ending ending = Product.execute(Map.of(), command);
    assertEquals(0, ending.status(), ending.err());
    return ending;
  }

  private static void compare(Path study, Path releasedLauncher) {
    String name = String.valueOf(study.getFileName()).replace(".entasis", "");
    Run then = run(releasedLauncher, study, OUT.resolve(name + "-released"));
    Run now = run(Product.LAUNCHER, study, OUT.resolve(name));
    Path step = OUT.resolve(name).resolve("result.step");
    double export = Files.exists(step) ? Results.number(now.result, "seconds.export") : 0;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f s | %.1f s | %.1f | %.0f s | %.1f GB | %+.1f%% | %d, from %d | %.0f |%n",
        name,
        then.seconds,
        now.seconds - export,
        then.seconds / (now.seconds - export),
        export,
        now.gigabytes,
        100 * (now.fineCompliance / then.fineCompliance - 1),
        Shapes.freeControlPoints(OUT.resolve(name)),
        Shapes.freeControlPoints(OUT.resolve(name + "-released")),
        Files.exists(step) ? Results.number(StepFiles.describe(step), "faces") : 0);
  }

  private static Run run(Path launcher, Path study, Path folder) {
    long start = System.nanoTime();
    Product.Ending ending = succeed(launcher, "run", study, "--out", folder);
    double seconds = (System.nanoTime() - start) / 1e9;
    JsonObject result = Results.read(folder);
    JsonObject fine =
        Product.result(
            "solve",
            folder.resolve("result.entasis"),
            folder.resolve("fine"),
            "accuracy-check=false",
            "grid.cell=" + Results.number(result, "grid.cell") / FINER);
    return new Run(seconds, ending.gigabytes(), result, Results.number(fine, "compliance"));
  }

  /**
   * The first run only warms the compiler up. The memory is this process's peak, so the small size
   * comes first.
   */
  static void layouts() {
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
          .run(OUT.resolve("layout"));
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
