package org.entasis.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;

/** Times the export of optimised parts to STEP, as a whole process with its kernel. */
final class ExportBenchmark {
  private static final Path OUT =
      Folders.ROOT.resolve("tests/org.entasis.benchmarks/target/export");

  private ExportBenchmark() {}

  static void run() {
    StudySets.named("pedestal", "bracket", "bearing-block", "gripper-jaw", "upper-arm").stream()
        .filter(Files::exists)
        .forEach(ExportBenchmark::measure);
  }

  /** A result that is there already is used again, since its run takes minutes. */
  private static void measure(Path study) {
    Path folder = OUT.resolve(StudySets.nameOf(study));
    if (!Files.exists(folder.resolve("result.json"))) {
      Product.result("run", study, folder);
    }
    Path step = folder.resolve("again.step");

    Product.Ending ending =
        Product.runWith(Map.of(), "export", folder.resolve("result.entasis"), "--out", step);

    assertEquals(0, ending.status(), ending.err());
    JsonObject found = StepFiles.describe(step);
    double analysed = Results.number(Results.read(folder), "volume");
    System.out.printf(
        Locale.ROOT,
        "%-14s %5.1f s %.2f GB  %.0f solid, %4.0f faces, %.1f MB  volume %+.3f%%, read back %+.3f%%%n",
        folder.getFileName(),
        ending.seconds(),
        ending.gigabytes(),
        Results.number(found, "solids"),
        Results.number(found, "faces"),
        step.toFile().length() / 1e6,
        100 * (Results.number(found, "volume") / analysed - 1),
        100 * (StepFiles.inspected(step) / analysed - 1));
  }
}
