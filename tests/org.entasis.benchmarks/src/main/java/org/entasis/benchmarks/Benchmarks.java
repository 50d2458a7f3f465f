package org.entasis.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.entasis.report.picture.Thumbnail;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;

/**
 * Measures speed and memory. The argument names the benchmarks, with commas between, or is "all".
 */
public final class Benchmarks {
  private static final Path OUT = Folders.ROOT.resolve("tests/org.entasis.benchmarks/target/out");
  private static final int REPEATS = 3;

  /** In pixels: twice the size that the first screen shows them at. */
  private static final int EXAMPLE_PICTURE = 264;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put(
        "shapes",
        () ->
            Stream.of("plate-with-hole", "biaxial-0.3", "cavity-0.8")
                .forEach(name -> measure(name, "run", Folders.example(name))));

    all.put("layout", LayoutBenchmark::run);
    all.put("limits", LimitsBenchmark::run);
    all.put("reading", ReadingBenchmark::run);
    all.put("export", ExportBenchmark::run);
    all.put("levels", MultiresolutionBenchmark::run);
    all.put("window", WindowBenchmark::run);
    all.put("peer", Benchmarks::besidePeer);
    all.put("estimate", Benchmarks::estimate);
    all.put("scaling", Benchmarks::scaling);
    List<String> names =
        arguments[0].equals("all") ? List.copyOf(all.keySet()) : List.of(arguments[0].split(","));
    all.put("screenshot", WindowBenchmark::screenshot);
    all.put("examples", Benchmarks::examplePictures);
    all.put("paper", Paper::write);
    all.put("pedestal", Benchmarks::pedestalPicture);
    for (String name : names) {
      requireNonNull(all.get(name), () -> "the benchmarks are " + all.keySet()).run();
    }
  }

  /**
   * The first screen shows each example that has a picture. This makes those again, from the
   * examples' results.
   */
  private static void examplePictures() {
    for (File picture :
        requireNonNull(Folders.ROOT.resolve("examples/pictures").toFile().listFiles())) {
      String name = picture.getName().replace(".png", "");
      measure(name, "run", Folders.example(name));
      try {
        Files.write(
            picture.toPath(),
            Thumbnail.of(
                Studies.preview(OUT.resolve("result.entasis")).body().displaySurface().surface(),
                EXAMPLE_PICTURE));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The README's picture is the first two of the report's: the pedestal before and after. */
  private static void pedestalPicture() {
    measure("pedestal", "run", Folders.example("pedestal"));
    try {
      BufferedImage both = null;
      Matcher pictures =
          Pattern.compile("base64,([^\"]+)").matcher(Files.readString(OUT.resolve("report.html")));
      for (int side = 0; side < 2 && pictures.find(); side++) {
        BufferedImage picture =
            ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(pictures.group(1))));
        both =
            both != null
                ? both
                : new BufferedImage(
                    2 * picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_ARGB);
        both.getGraphics().drawImage(picture, side * picture.getWidth(), 0, null);
      }
      ImageIO.write(both, "png", Folders.ROOT.resolve("docs/pedestal.png").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Timing(double analysis, double total, double unknowns, double gigabytes) {}

  private static Timing measure(String label, String command, Path study, String... overrides) {

    Product.Ending ending = Product.run(Product.arguments(command, study, OUT, overrides));

    assertEquals(0, ending.status(), ending.err());
    JsonObject result = Results.read(OUT);
    Timing timing =
        new Timing(
            Results.number(result, "seconds.analysis"),
            Results.number(result, "seconds.total"),
            Results.number(result, "dofs"),
            ending.gigabytes());
    System.out.printf(
        Locale.ROOT,
        "%-22s %9.0f unknowns %3.0f solves %3.0f iterations  compliance %.6f  analysis %6.2f s  wall %6.1f s  %.2f GB%n",
        label,
        timing.unknowns,
        Results.number(result, "solves"),
        Results.number(result, "solver-iterations"),
        Results.number(result, "compliance"),
        timing.analysis,
        ending.seconds(),
        timing.gigabytes);
    return timing;
  }

  private static Timing median(String label, Path study, String... overrides) {
    return Stream.generate(() -> measure(label, "solve", study, overrides))
        .limit(REPEATS)
        .sorted(Comparator.comparingDouble(Timing::analysis))
        .toList()
        .get(REPEATS / 2);
  }

  private static void besidePeer() {
    Timing cube = median("cube-speed", Folders.example("cube-speed"));
    Path part = Folders.SHARED.resolve("studies/machined-part.entasis");
    Path peer = Folders.SHARED.resolve("tools/peer_cube.py");
    if (!Files.exists(part) || !Files.exists(peer)) {
      System.out.println("Skipped the machined part and the peer: ../shared is absent.");
      return;
    }
    Timing machined = median("machined-part", part, "grid.cell=0.035");
    System.out.printf(
        Locale.ROOT,
        "The part takes %.1f times the cube's time per unknown.%n",
        machined.analysis / machined.unknowns / (cube.analysis / cube.unknowns));
    Product.Ending ending =
        Product.execute(
            Map.of(),
            "mpirun",
            "--allow-run-as-root",
            "--mca",
            "btl",
            "self,vader",
            "-n",
            2,
            "/usr/bin/python3",
            peer);
    assertEquals(0, ending.status(), ending.err());
    JsonElement figures = JsonParser.parseString(ending.out().substring(ending.out().indexOf('{')));
    System.out.printf(
        Locale.ROOT,
        "peer %s%nThe peer takes %.1f times the time and %.1f times the memory.%n",
        figures,
        Results.number(figures, "seconds") / cube.analysis,
        Results.number(figures, "gigabytes") / cube.gigabytes);
  }

  private static void estimate() {
    Timing without =
        median("with no estimate", Folders.example("cube-speed"), "accuracy-check=false");
    Timing with = median("with the estimate", Folders.example("cube-speed"));
    System.out.printf(
        Locale.ROOT,
        "The estimate takes the whole solve from %.1f s to %.1f s.%n",
        without.total,
        with.total);
  }

  private static void scaling() {
    Path cube = Folders.example("cube-speed");
    for (int cells : new int[] {36, 80, 174}) {
      measure(cells + " cells a side", "solve", cube, "grid.cell=" + 4.0 / cells);
    }
    for (double fill : new double[] {1e-9, 0.01, 0.11, 0.5}) {
      double origin = -2 + fill * 0.05;
      measure(
          "rim cells " + fill + " full",
          "solve",
          cube,
          "grid.origin=" + List.of(origin, origin, origin));
    }
  }
}
