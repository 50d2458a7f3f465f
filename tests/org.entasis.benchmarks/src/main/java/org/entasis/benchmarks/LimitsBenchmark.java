package org.entasis.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;

/** Runs the bracket free and with each manufacturing limit, as whole processes. */
final class LimitsBenchmark {
  private static final Path OUT =
      Folders.ROOT.resolve("tests/org.entasis.benchmarks/target/limits");

  /** The cosine between two facets below which they meet in an edge. It is that of 25°. */
  private static final double EDGE = 0.9;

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
      long start = System.nanoTime();
      Product.Ending ending =
          Product.run(
              Product.arguments(
                  "run", Folders.example("bracket"), folder, "steps.0.topology." + limit));
      double seconds = (System.nanoTime() - start) / 1e9;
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

  /** The total absolute Gaussian curvature away from edges, in whole spheres. */
  private static double bumps(Path folder) {
    Surface surface;
    try {
      surface = Shapes.read(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Ridges ridges = new Ridges(surface);
    double[] angles = new double[surface.pointCount()];
    for (int i = 0; i < surface.facets().length; i++) {
      int facet = i / 3;
      double[] corner = surface.corner(facet, i % 3);
      double[] first = Vectors.minus(surface.corner(facet, (i + 1) % 3), corner);
      double[] second = Vectors.minus(surface.corner(facet, (i + 2) % 3), corner);
      boolean isOnEdge =
          Vectors.dot(surface.normal(facet), surface.normal(ridges.neighbour(facet, (i + 1) % 3)))
              < EDGE;
      angles[surface.facets()[i]] +=
          isOnEdge
              ? Double.NaN
              : Math.atan2(Vectors.norm(Vectors.cross(first, second)), Vectors.dot(first, second));
    }
    return Arrays.stream(angles)
            .filter(sum -> sum > 0)
            .map(sum -> Math.abs(2 * Math.PI - sum))
            .sum()
        / (4 * Math.PI);
  }
}
