package org.entasis.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.sweep.Sweep;
import org.entasis.sweep.SweepRun;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;

/** Runs the paper's families of studies, and writes the manual's page about them. */
final class Paper {
  private static final Path DOCS = Folders.ROOT.resolve("docs");

  private final StringBuilder page = new StringBuilder();

  private record Run(Path folder, Study study, JsonObject result) {
    double ratio(int load, int axis) {
      return study.getLoads().get(load).getTraction().get(axis);
    }

    double aspect(int axis, int other) {
      return Results.extent(result, 1, axis) / Results.extent(result, 1, other);
    }

    /** The fraction of its box that the hole fills. */
    double filling(int dimension) {
      return Results.number(result, "boundaries.1.volume")
          / IntStream.range(0, dimension)
              .mapToDouble(a -> Results.extent(result, 1, a))
              .reduce(1, (a, b) -> a * b);
    }
  }

  private Paper() {}

  static void write() {
    try {
      Paper paper = new Paper();
      paper.holes();
      paper.cavities();
      paper.spans();
      Files.writeString(DOCS.resolve("paper.md"), paper.page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Run> sweep(String name) {
    Path out = Folders.ROOT.resolve(".build/paper").resolve(name);
    Product.Ending ending =
        Product.run(
            "sweep", Folders.ROOT.resolve("examples/paper/" + name + ".sweep"), "--out", out);
    assertEquals(0, ending.status(), ending.err());
    return Sweep.rowsOf(out.resolve(Sweep.TABLE)).keySet().stream()
        .map(
            folder ->
                new Run(
                    folder,
                    StudyResource.open(folder.resolve("result.entasis"), List.of()).study(),
                    Results.read(folder)))
        .toList();
  }

  private void text(String lines) {
    page.append(lines).append('\n');
  }

  private void row(Object... cells) {
    text(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? Double.isNaN(number) ? "" : String.format(Locale.ROOT, "%.3f", number)
                        : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  private void heading(Object... cells) {
    row(cells);
    text("|---".repeat(cells.length) + "|");
  }

  private static String plain(double number) {
    return Vectors.describe(number, 4);
  }

  private void picture(String name, List<Run> runs, int columns, Function<Run, String> label)
      throws IOException {
    PictureSheet sheet = new PictureSheet(columns, 160, 160);
    for (Run run : runs) {
      sheet.add(ImageIO.read(run.folder.resolve(SweepRun.THUMBNAIL).toFile()), label.apply(run));
    }
    sheet.write(Files.createDirectories(DOCS.resolve("paper")).resolve(name + ".png"));
    text("![The designs of " + name + ".sweep](paper/" + name + ".png)\n");
  }

  private void holes() throws IOException {
    text(
        """
      # The paper, reproduced

      These are the parameter studies of Bandara, Rüberg and Cirak (2016), run from the sweeps in `examples/paper`.
      `.ci/run -DskipTests -Dbenchmarks=paper` writes this page. It keeps finished runs in `.build/paper`.

      ## A hole's aspect against the plate's size

      In an infinite plate the best hole is an ellipse, whose width over height is the stress ratio.
      The plate's side is L, the first hole's diameter D, and a cell D/25. In a small plate the ligaments
      beside the hole matter more than that rule, and the gap of two cells that Entasis keeps between boundaries may restrict the hole.
      """);
    List<Run> runs = sweep("hole-aspect");
    picture(
        "hole-aspect",
        runs.stream().sorted(Comparator.comparingDouble(run -> run.ratio(0, 0))).toList(),
        6,
        run ->
            "L/D " + plain(Results.extent(run.result, 0, 0)) + ", ratio " + plain(run.ratio(0, 0)));
    heading("L/D", "Ratio 0.3", "Ratio 0.5", "Ratio 0.7");
    for (int i = 0; i < runs.size(); i += 3) {
      row(
          plain(Results.extent(runs.get(i).result, 0, 0)),
          runs.get(i).aspect(0, 1),
          runs.get(i + 1).aspect(0, 1),
          runs.get(i + 2).aspect(0, 1));
    }
    row("Infinite, in theory", 0.3, 0.5, 0.7);
    text(
        """

      ## A hole's shape against the stress ratio

      Here L/D is 4. Under stresses of one sign, theory gives the ellipse, which fills 0.785 of its bounding box.
      Under opposite signs the best single hole is nearly a rectangle, with no closed form, and more holes
      would be better still. Those runs have the surface penalty. Unlike the paper, Entasis also penalises tight bends.
      """);
    runs = sweep("hole-shape");
    picture("hole-shape", runs, 5, run -> "ratio " + plain(run.ratio(0, 0)));
    heading(
        "Stress ratio",
        "Width over height",
        "In an infinite plate",
        "Share of its bounding box",
        "Compliance over the circular hole's");
    runs.forEach(
        run ->
            row(
                plain(run.ratio(0, 0)),
                run.aspect(0, 1),
                run.ratio(0, 0) > 0 ? run.ratio(0, 0) : Double.NaN,
                run.filling(2),
                Results.number(run.result, "compliance")
                    / Results.number(run.result, "initial.compliance")));
  }

  /**
   * The semi-axes over the third, of the ellipsoid whose depolarisation factors are 1 − 2σ / tr σ.
   */
  private static double[] bestEllipsoid(double x, double y) {
    double[] factors =
        DoubleStream.of(x, y, 1).map(stress -> 1 - 2 * stress / (x + y + 1)).toArray();
    if (x <= 0 || y <= 0 || factors[2] < 1e-9) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double[] axes = {1, 1, 1};
    for (int sweep = 0; sweep < 600; sweep++) {
      double[] own = axes.clone();
      Arrays.setAll(axes, a -> own[a] * Math.pow(depolarisation(own, a) / factors[a], 0.3));
    }
    return new double[] {axes[0] / axes[2], axes[1] / axes[2]};
  }

  private static double depolarisation(double[] axes, int axis) {
    return IntStream.range(-200, 300)
        .mapToDouble(i -> Math.exp(i / 10.0))
        .map(
            s ->
                0.05
                    * s
                    / (s + axes[axis] * axes[axis])
                    * Arrays.stream(axes)
                        .map(a -> a / Math.sqrt(s + a * a))
                        .reduce(1, (a, b) -> a * b))
        .sum();
  }

  private void cavities() throws IOException {
    text(
        """

      ## A cavity

      The stress is (r, r, 1) in a cube of four diameters. The paper expects semi-axes in the ratio of the
      stresses, but that holds only in 2D. The best ellipsoid has the depolarisation factors 1 − 2σ / tr σ.
      For r up to 0.5 none exists: the cavity tends to a needle, and only the cube and the grid stop it.
      """);
    List<Run> runs = sweep("cavity");
    picture("cavity", runs, 4, run -> "r = " + plain(run.ratio(0, 0)));
    heading("r", "Width over height", "Theory", "The paper's rule");
    runs.forEach(
        run ->
            row(
                plain(run.ratio(0, 0)),
                run.aspect(0, 2),
                run.ratio(0, 0) > 0.5
                    ? bestEllipsoid(run.ratio(0, 0), run.ratio(0, 0))[0]
                    : "a needle",
                run.ratio(0, 0)));
    text(
        """

      The stress is now (r, s, 1). Swapping r and s only turns the cavity, so half the matrix is run. Where the
      signs differ the surface penalty is on, and the cavity gets flat faces. An ellipsoid fills 0.524 of its bounding box.
      """);
    runs = sweep("cavity-matrix");
    picture(
        "cavity-matrix", runs, 5, run -> plain(run.ratio(0, 0)) + ", " + plain(run.ratio(2, 1)));
    heading(
        "r",
        "s",
        "x over z",
        "y over z",
        "Theory's x over z",
        "Theory's y over z",
        "Share of its bounding box");
    for (Run run : runs) {
      double[] theory = bestEllipsoid(run.ratio(0, 0), run.ratio(2, 1));
      row(
          plain(run.ratio(0, 0)),
          plain(run.ratio(2, 1)),
          run.aspect(0, 2),
          run.aspect(1, 2),
          theory[0],
          theory[1],
          run.filling(3));
    }
  }

  private void spans() throws IOException {
    text(
        """

      ## Three spans

      Each plate keeps 40% of its area. The authors placed each hole by hand, and could not merge holes. Here
      one `topology` step does it all. There is no exact solution, so [validation](validation.md) compares the results with a density method's.
      """);
    List<Run> runs = sweep("spans");
    picture("spans", runs, 3, run -> "span " + plain(Results.extent(run.result, 0, 0)));
    heading(
        "Span",
        "Compliance over the full plate's",
        "The same for a uniformly thinned plate",
        "Control points");
    runs.forEach(
        run ->
            row(
                plain(Results.extent(run.result, 0, 0)),
                Results.number(run.result, "compliance")
                    / Results.number(run.result, "initial.compliance"),
                2.5,
                Shapes.controlPoints(run.result)));
  }
}
