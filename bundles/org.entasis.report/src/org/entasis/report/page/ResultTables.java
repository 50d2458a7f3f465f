package org.entasis.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Vectors;
import org.entasis.report.RunRecord;
import org.entasis.report.markup.Markup;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.manufacture.ManufacturingCheck;

/** The tables that a run is signed off by. */
record ResultTables(RunRecord run) {
  String constraints() {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Limit", "Step", "Wanted", "Reached", "Margin", "Met")));
    StringBuilder notes = new StringBuilder();
    for (RunRecord.Reading reading : run.constraints()) {
      rows.add(
          List.of(
              reading.constraint().label(),
              String.valueOf(reading.step()),
              reading.constraint().wanted(),
              Vectors.describe(reading.value(), 6),
              Markup.percent(reading.constraint().margin(reading.value())),
              reading.isMet() ? "yes" : "no"));
      ManufacturingCheck check = reading.check();
      if (check != null) {
        notes.append(
            Markup.paragraph(
                "quiet",
                Markup.format(
                        "The %s was measured on the surface that step %d shapes, of which %.2f%% breaks the limit. With the faces that it could not change, %.2f%% does.",
                        reading.constraint().label(), reading.step(), check.shaped(), check.whole())
                    + (Double.isFinite(reading.constraint().min())
                        ? " The thickness is met within 5%. It leaves out the thinnest "
                            + ManufacturingCheck.FEATHER
                            + "% of the surface, whose least is "
                            + Vectors.describe(check.thinnest(), 3)
                            + "."
                        : "")));
      }
    }
    return run.constraints().isEmpty() ? "" : Markup.table(rows) + notes;
  }

  String cases() {
    SolvedDesign end = run.end();
    Double strength = run.study().getMaterial().getYield();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Case",
                    "Weight",
                    "Compliance",
                    "Stress",
                    "Safety factor",
                    "Displacement",
                    "Applied load",
                    "Reactions")));
    for (SolvedCase each : end.cases()) {
      Figures figures = Figures.of(end, each);
      double size =
          Vectors.norm(each.problem().bodyForce()) * each.problem().surface().volume()
              + each.problem().loads().stream()
                  .mapToDouble(load -> Vectors.norm(load.on(0)) * load.surface().measure())
                  .sum();
      Function<double[], String> force =
          sum ->
              Vectors.describe(
                  Arrays.stream(sum)
                      .map(part -> Math.abs(part) < 1e-6 * size ? 0 : end.thickness() * part)
                      .toArray());
      rows.add(
          List.of(
              each.name().isEmpty() ? "the loads" : each.name(),
              Markup.number(each.weight()),
              Markup.number(figures.compliance()),
              Markup.number(figures.maxStress()),
              strength == null
                  ? "no yield given"
                  : figures.maxStress() > 0
                      ? Vectors.describe(strength / figures.maxStress(), 3)
                      : "no load",
              Markup.number(figures.maxDisplacement()),
              force.apply(each.applied()),
              each.solution().reaction().map(force).orElse("not given by this solver")));
    }
    return Markup.table(rows);
  }

  static String of(Accuracy accuracy) {
    String cells = "cells of " + Vectors.describe(accuracy.cell(), 3);
    List<List<String>> rows =
        List.of(
            List.of("", "Estimated error", "With " + cells, "Change"),
            List.of(
                "Compliance",
                Vectors.describe(100 * accuracy.error().compliance(), 2) + "%",
                Markup.number(accuracy.compliance()),
                Markup.percent(accuracy.complianceChange())),
            List.of(
                "Largest von Mises stress",
                Vectors.describe(100 * accuracy.error().stress(), 2) + "%",
                Markup.number(accuracy.maxStress()),
                Markup.percent(accuracy.stressChange())));
    return accuracy.isMeasured()
        ? Markup.table(rows)
        : Markup.table(rows.stream().map(row -> row.subList(0, 2)).toList())
            + Markup.paragraph(
                "quiet",
                "The estimate comes from a second solve with "
                    + cells
                    + ", and from fine solves around the peak.");
  }
}
