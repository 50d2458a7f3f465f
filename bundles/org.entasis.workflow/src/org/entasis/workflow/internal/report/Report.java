package org.entasis.workflow.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Axis;
import org.entasis.model.study.Material;
import org.entasis.model.study.Study;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.internal.analysis.Grids;
import org.entasis.workflow.internal.output.Figures;
import org.entasis.workflow.internal.output.RunRecord;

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

  public static String of(RunRecord run) {
    return new Report(run).page();
  }

  private String page() {
    String title = Markup.escape(run.title());
    html.append(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\n<title>")
        .append(title)
        .append("</title>\n<style>\n")
        .append(style())
        .append("</style></head><body>\n<h1>")
        .append(title)
        .append("</h1>\n");
    paragraph(
        "quiet",
        "Entasis "
            + Workflow.VERSION
            + ". Linear elasticity, "
            + study.getAnalysis().getLiteral().replace('-', ' ')
            + (study.isSetUnits() ? ". Lengths are in " + study.getUnits() : "")
            + ".");
    run.shortfalls().forEach(fault -> paragraph("short", fault.place().annotate(fault.message())));
    if (run.shortfalls().isEmpty() && !run.limits().isEmpty()) {
      paragraph("good", "Every constraint is met.");
    }
    run.warnings().forEach(message -> paragraph("warning", message));
    Pictures pictures = new Pictures(run);
    section("Results", results() + constraints());
    section("Shape", pictures.shapes());
    section("Von Mises stress", pictures.stresses());
    paragraph(
        "quiet",
        "The largest is at "
            + Vectors.describe(run.figures().maxStressAt())
            + ". At the rim of a support and in a sharp inner corner the exact stress is unbounded, so a peak there grows as the grid is refined.");
    if (run.history().size() > 1) {
      section(
          "Convergence of the cost",
          "<figure>" + ConvergenceChart.of(run.history()) + "</figure>\n");
    }
    section("Model", model() + conditions() + boundaries());
    return html.append("</body></html>\n").toString();
  }

  private static String style() {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream("/report/style.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void paragraph(String style, String text) {
    html.append("<p class=\"")
        .append(style)
        .append("\">")
        .append(Markup.escape(text))
        .append("</p>\n");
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
    if (material.getYield() != null) {
      rows.add(
          result(
              "Yield stress over largest stress",
              figures -> material.getYield() / figures.maxStress()));
    }
    return Markup.table(rows);
  }

  private List<String> result(String name, ToDoubleFunction<Figures> figure) {
    double before = figure.applyAsDouble(run.initial());
    double after = figure.applyAsDouble(run.figures());
    return hasChanged
        ? List.of(
            name,
            Markup.number(before),
            Markup.number(after),
            Markup.format("%+.2f%%", 100 * (after / before - 1)))
        : List.of(name, Markup.number(after));
  }

  private String constraints() {
    Stream<List<String>> rows =
        run.limits().stream()
            .map(
                reading ->
                    List.of(
                        reading.limit().label(),
                        String.valueOf(reading.step()),
                        reading.limit().wanted(),
                        Vectors.describe(reading.value(), 6),
                        reading.isMet() ? "yes" : "no"));
    return run.limits().isEmpty()
        ? ""
        : table(List.of("Constraint", "Step", "Wanted", "Reached", "Met"), rows);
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
                    + Grids.settings(study).getBoundary()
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
    Problem problem = run.end().problem();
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
    return table(List.of("Condition", "Where", "What"), rows.stream());
  }

  private String boundaries() {
    return table(
        List.of("Boundary", "Combine", "Volume", "Extent", "Control points"),
        run.end().design().shapes().stream()
            .map(
                shape ->
                    List.of(
                        shape.name(),
                        shape.boundary().getCombine().getLiteral(),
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
