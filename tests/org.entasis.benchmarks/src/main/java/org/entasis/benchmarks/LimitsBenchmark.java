package org.entasis.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;

/** Runs the bracket free and with each manufacturing limit, as whole processes. */
final class LimitsBenchmark {
  private static final Path OUT =
      Folders.ROOT.resolve("tests/org.entasis.benchmarks/target/limits");

  private LimitsBenchmark() {}

  static void run() {
    System.out.println("| Limit | Status | Time | Over the free run | Compliance | Bumps |");
    double free = 0;
    for (String limit :
        List.of(
            "voids=false",
            "draw=x",
            "draw={direction: y, angle: 3}",
            "overhang.direction=x",
            "min-thickness=6",
            "max-thickness=12",
            "extrude=y",
            "symmetry=[{cyclic: 2, from: [0, 0, 0], to: [1, 0, 0]}]")) {
      Path folder = OUT.resolve(limit.replaceAll("\\W", ""));

      Product.Ending ending =
          Product.run(
              Product.arguments(
                  "run", Folders.example("bracket"), folder, "steps.0.topology." + limit));
      double seconds = ending.seconds();
      free = free == 0 ? seconds : free;
      System.out.println(
          Files.exists(folder.resolve("result.json"))
              ? String.format(
                  Locale.ROOT,
                  "| %s | %d | %.0f s | %.2f | %.1f | %.1f |",
                  limit,
                  ending.status(),
                  seconds,
                  seconds / free,
                  Results.number(Results.read(folder), "compliance"),
                  bumps(folder))
              : ending.err());
    }
  }

  private static double bumps(Path folder) {
    try {
      return Shapes.bumps(Shapes.read(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
