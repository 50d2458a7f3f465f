package org.entasis.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.response.Figures;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Axis;
import org.entasis.model.study.Material;
import org.entasis.model.study.Study;
import org.entasis.report.RunRecord;
import org.entasis.report.Version;
import org.entasis.report.markup.ConvergenceChart;
import org.entasis.report.markup.Markup;
import org.entasis.report.picture.Pictures;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/** One self-contained page about a run. */
public final class Report {
  private final RunRecord run;
  private final Study study;
  private final boolean hasChanged;
  private final StringBuilder html = new StringBuilder();

  private Report(RunRecord run) {
    this.run = run;
    study = run.study();
    hasChanged = run.start() != run.end();
  }

  /** It links to the exported files, which are beside it. */
  public static String of(RunRecord run, String pictures, List<String> exported) {
    return new Report(run).page(pictures, exported);
  }

  /**
   * The page's sections that have pictures. They take most of its time, and need no exported file.
   */
  public static String pictures(RunRecord run) {
    return new Report(run).pictures();
  }

  private String page(String pictures, List<String> exported) {
    html.append(Markup.head(run.title()));
    paragraph(
        "quiet",
        "Entasis "
            + Version.NUMBER
            + ". Linear elasticity, "
            + study.getAnalysis().getLiteral().replace('-', ' ')
            + (study.isSetUnits() ? ". Lengths are in " + study.getUnits() : "")
            + ".");
    html.append(new Verdict(run).html());
    run.shortfalls().forEach(fault -> paragraph("short", fault.place().annotate(fault.message())));
    run.warnings().forEach(message -> paragraph("warning", message));
    if (!exported.isEmpty()) {
      html.append(
          exported.stream()
              .map(name -> "<a href=\"" + name + "\">" + name + "</a>")
              .collect(
                  Collectors.joining(", and its operands: ", "<p>The finished solid: ", "</p>\n")));
    }

    section("Results", results() + new ResultTables(run).constraints());
    section("Load cases", new ResultTables(run).cases());
    Optional.ofNullable(run.accuracy())
        .ifPresent(accuracy -> section("Accuracy", ResultTables.of(accuracy)));
    html.append(pictures);
    if (run.history().size() > 1) {
      section(
          "Convergence of the cost",
          "<figure>" + ConvergenceChart.of(run.history()) + "</figure>\n");
    }
    section("Model", model() + conditions() + boundaries());
    return html.append("</body></html>\n").toString();
  }

  private String pictures() {
    Pictures pictures = new Pictures(run);
    section("Shape", pictures.shapes());
    if (run.figures().maxStress() > 0) {
      section(
          "Von Mises stress" + (run.end().cases().size() > 1 ? ", the largest of any case" : ""),
          pictures.stresses());
      paragraph(
          "quiet",
          "The ring marks the largest. The colours are those of the whole grid, which may miss a peak in a small fillet or hole.");
      html.append(new Verdict(run).singular());
    }
    if (!run.figures().frequencies().isEmpty()) {
      section("Mode shapes, by their displacement", pictures.modes());
    }
    return html.toString();
  }

  private void paragraph(String style, String text) {
    html.append(Markup.paragraph(style, text));
  }

  private void section(String heading, String content) {
    html.append("<h2>").append(heading).append("</h2>\n").append(content);
  }

  private String results() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                hasChanged ? List.of("", "Before", "After", "Change") : List.of("", "Value"),
                result("Compliance", Figures::compliance),
                result("Volume", Figures::volume),
                result("Largest von Mises stress", Figures::maxStress),
                result("Largest displacement", Figures::maxDisplacement)));
    Material material = study.getMaterial();
    if (material.getDensity() != null) {
      rows.add(result("Mass", figures -> material.getDensity() * figures.volume()));
    }
    IntStream.range(0, run.figures().frequencies().size())
        .forEach(
            i -> rows.add(result("Frequency " + (i + 1), figures -> figures.frequencies().get(i))));
    if (material.getYield() != null && run.figures().maxStress() > 0) {
      rows.add(
          result(
              "Safety factor against yield", figures -> material.getYield() / figures.maxStress()));
    }
    return Markup.table(rows);
  }

  private List<String> result(String name, ToDoubleFunction<Figures> figure) {
    double before = figure.applyAsDouble(run.initial());
    double after = figure.applyAsDouble(run.figures());
    return hasChanged
        ? List.of(
            name, Markup.number(before), Markup.number(after), Markup.percent(after / before - 1))
        : List.of(name, Markup.number(after));
  }

  private String model() {
    Problem problem = run.end().problem();
    Grid grid = problem.grid();
    String cells =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> String.valueOf(grid.cells(a)))
            .collect(Collectors.joining(" × "));
    String thickness =
        grid.dimension() == 2 ? ", thickness " + Markup.number(run.end().thickness()) : "";
    return table(
        List.of("Analysis", ""),
        Stream.of(
            List.of(
                "Material",
                "Young's modulus "
                    + Markup.number(problem.material().young())
                    + ", Poisson's ratio "
                    + Markup.number(problem.material().poisson())
                    + thickness),
            List.of(
                "Grid",
                cells
                    + " cells of about "
                    + Vectors.describe(grid.typicalWidth(), 3)
                    + ", B-splines of degree "
                    + problem.degree()
                    + ", "
                    + (run.analyser().setup().grid().usesLevelSet() ? "level-set" : "exact")
                    + " boundary"),
            List.of(
                "Solver",
                Markup.format("%s, %,d unknowns", run.solver(), run.figures().unknowns())),
            List.of(
                "Solves",
                Markup.format(
                    "%d, in %.1f s", run.analyser().solves(), run.analyser().seconds()))));
  }

  private String conditions() {
    return run.end().cases().stream()
        .map(each -> conditions(each.name(), each.problem()))
        .collect(Collectors.joining());
  }

  private String conditions(String name, Problem problem) {
    List<List<String>> rows = new ArrayList<>();
    for (Restraint restraint : problem.restraints()) {
      rows.add(
          List.of(
              "Support",
              extent(restraint.surface().bounds()),
              IntStream.range(0, problem.dimension())
                  .filter(a -> restraint.fixed()[a])
                  .mapToObj(a -> Axis.get(a).getLiteral())
                  .collect(Collectors.joining(", ", "fixed in ", ""))));
    }
    for (SurfaceLoad load : problem.loads()) {
      String size =
          load.pressure() != 0
              ? "pressure " + Markup.number(load.pressure())
              : "total force "
                  + Vectors.describe(
                      Vectors.times(
                          run.end().thickness() * load.surface().measure(), load.traction()));
      rows.add(List.of("Load", extent(load.surface().bounds()), size));
    }
    if (Vectors.norm(problem.bodyForce()) > 0) {
      rows.add(
          List.of(
              "Load",
              "the whole body",
              "force per volume " + Vectors.describe(problem.bodyForce())));
    }
    return table(List.of(name.isEmpty() ? "Condition" : name, "Where", "What"), rows.stream());
  }

  private String boundaries() {
    return table(
        List.of("Boundary", "Combine", "Volume", "Extent", "Control points"),
        run.end().design().shapes().stream()
            .map(
                shape ->
                    List.of(
                        shape.name(),
                        shape.isKept() ? "keep" : shape.operation().name().toLowerCase(Locale.ROOT),
                        Markup.number(run.end().thickness() * shape.surface().volume()),
                        extent(shape.surface().bounds()),
                        String.valueOf(shape.controlPointCount()))));
  }

  private static String extent(Box box) {
    return Vectors.describe(box.min()) + " to " + Vectors.describe(box.max());
  }

  private static String table(List<String> heading, Stream<List<String>> rows) {
    return Markup.table(Stream.concat(Stream.of(heading), rows).toList());
  }
}
