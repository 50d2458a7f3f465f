package org.entasis.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.entasis.analysis.check.ManufacturingCheck;
import org.entasis.analysis.check.ProbeReading;
import org.entasis.analysis.check.Reaction;
import org.entasis.analysis.loading.Probe;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.manufacture.ManufacturingRule;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.report.RunRecord;
import org.entasis.report.html.Table;
import org.entasis.shape.check.Accuracy;
import org.entasis.shape.plan.Constraint;

/** The report's tables of results. */
record ResultTables(RunRecord run) {
  /** A component below this fraction of its scale is solver noise, and is shown as 0. */
  private static final double NEGLIGIBLE = 1e-5;

  /** The percentages of the surface that break a manufacturing limit. */
  record InspectionNote(String label, int step, String shaped, String whole, boolean isThickness) {}

  private static String number(double value) {
    return Vectors.describe(value, 5);
  }

  private static String signedPercent(double fraction) {
    boolean isZero = Math.abs(fraction) < 5e-5 || Double.isNaN(fraction);
    return String.format(Locale.ROOT, "%+.2f%%", isZero ? 0 : 100 * fraction);
  }

  private static String nameOf(SolvedCase loadCase) {
    return loadCase.name().isEmpty() ? "the loads" : loadCase.name();
  }

  private static double denoised(double value, double scale) {
    return Math.abs(value) < NEGLIGIBLE * scale ? 0 : value;
  }

  private String vector(double[] vector, double scale, Dimension dimension) {
    return run.describe(Arrays.stream(vector).map(x -> denoised(x, scale)).toArray(), dimension);
  }

  /** The sum of the magnitudes of a case's loads and reactions. */
  private double forceScale(SolvedCase loadCase) {
    double[] sum = {
      Reaction.of(run.end(), loadCase).stream()
          .mapToDouble(each -> Vectors.norm(each.force()))
          .sum()
    };
    loadCase.forEachForce((point, force) -> sum[0] += run.end().thickness() * Vectors.norm(force));
    return sum[0];
  }

  /** The main figures, before and after if the run changed the design. */
  Table figures() {
    Table table =
        run.start() != run.end()
            ? Table.of("", "Before", "After", "Change")
            : Table.of("", "Value");
    addFigure(table, "Compliance", Figures::compliance, in(Dimension.MOMENT));
    addFigure(table, "Volume", Figures::volume, in(Dimension.VOLUME));
    addFigure(table, "Largest von Mises stress", Figures::maxStress, in(Dimension.STRESS));
    addFigure(table, "Largest displacement", Figures::maxDisplacement, in(Dimension.LENGTH));
    Double density = run.material().density();
    if (density != null) {
      addFigure(table, "Mass", each -> density * each.volume(), run.units()::describeMass);
    }
    for (int i = 0; i < run.figures().frequencies().size(); i++) {
      int mode = i;
      addFigure(
          table,
          "Frequency " + (i + 1),
          each -> each.frequencies().get(mode),
          in(Dimension.FREQUENCY));
    }
    int factors =
        Math.min(run.initial().bucklingFactors().size(), run.figures().bucklingFactors().size());
    for (int i = 0; i < factors; i++) {
      int mode = i;
      addFigure(
          table,
          "Buckling factor " + (i + 1),
          each -> each.bucklingFactors().get(mode),
          ResultTables::number);
    }
    Double strength = run.material().yieldStress();
    if (strength != null && run.figures().maxStress() > 0) {
      addFigure(
          table,
          "Safety factor against yield",
          each -> strength / each.maxStress(),
          ResultTables::number);
    }
    return table;
  }

  private void addFigure(
      Table table, String name, ToDoubleFunction<Figures> figure, DoubleFunction<String> text) {
    double before = figure.applyAsDouble(run.initial());
    double after = figure.applyAsDouble(run.figures());
    if (run.start() == run.end()) {
      table.add(name, text.apply(after));
    } else {
      String change = signedPercent((after - before) / Math.abs(before));
      table.add(name, text.apply(before), text.apply(after), change);
    }
  }

  private DoubleFunction<String> in(Dimension dimension) {
    return value -> run.describe(value, dimension);
  }

  /** The first column names the case, which says nothing if there is only one. */
  private Table withoutSingleCase(Table table) {
    return table.slice(run.end().cases().size() > 1 ? 0 : 1, table.columns().size());
  }

  Table reactions() {
    Box bounds = run.end().design().surface().bounds();
    double leverArm = Vectors.norm(bounds.centre()) + bounds.diagonal();
    Table table = Table.of("Case", "Support", "Force on the body", "Moment about the origin");
    for (SolvedCase each : run.end().cases()) {
      double scale = forceScale(each);
      for (Reaction reaction : Reaction.of(run.end(), each)) {
        String moment =
            bounds.dimension() == 2
                ? run.describe(denoised(reaction.moment()[2], scale * leverArm), Dimension.MOMENT)
                : vector(reaction.moment(), scale * leverArm, Dimension.MOMENT);
        table.add(
            nameOf(each),
            reaction.name(),
            vector(reaction.force(), scale, Dimension.FORCE),
            moment);
      }
    }
    return withoutSingleCase(table);
  }

  Table probes() {
    Table table =
        Table.of("Case", "Probe", "Displacement", "Stress: xx, yy, zz, xy, yz, xz", "Von Mises");
    for (SolvedCase each : run.end().cases()) {
      for (Probe probe : run.end().conditions().setup().output().probes()) {
        ProbeReading at = ProbeReading.of(probe, run.end(), each).orElse(null);
        if (at == null) {
          table.add(nameOf(each), probe.name(), "no material is left here", "", "");
        } else {
          table.add(
              nameOf(each),
              probe.name(),
              vector(at.displacement(), Vectors.norm(at.displacement()), Dimension.LENGTH),
              vector(at.stress(), Vectors.norm(at.stress()), Dimension.STRESS),
              run.describe(at.vonMises(), Dimension.STRESS));
        }
      }
    }
    return withoutSingleCase(table);
  }

  Table constraints() {
    Table table = Table.of("Limit", "Step", "Wanted", "Reached", "Margin", "Met");
    for (RunRecord.Reading reading : run.constraints()) {
      Constraint limit = reading.constraint();
      Double finer = reading.finer();
      double worst = finer == null ? reading.value() : limit.worse(reading.value(), finer);
      table.add(
          limit.label(),
          String.valueOf(reading.step()),
          limit.wanted(),
          limit.describe(reading.value())
              + (finer == null ? "" : ", and " + limit.describe(finer) + " on a finer grid"),
          signedPercent(limit.margin(worst)),
          reading.isMet() ? "yes" : "no");
    }
    return table;
  }

  List<InspectionNote> inspections() {
    List<InspectionNote> notes = new ArrayList<>();
    for (RunRecord.Reading reading : run.constraints()) {
      Inspection check = reading.check();
      if (check != null
          && reading.constraint().measure() instanceof ManufacturingCheck made
          && !(made.rule() instanceof ManufacturingRule.NoTips)) {
        notes.add(
            new InspectionNote(
                reading.constraint().label(),
                reading.step(),
                String.format(Locale.ROOT, "%.2f", check.shaped()),
                String.format(Locale.ROOT, "%.2f", check.whole()),
                made.rule().slack() > 0));
      }
    }
    return notes;
  }

  Table cases() {
    SolvedDesign end = run.end();
    Double strength = run.material().yieldStress();
    Table table =
        Table.of(
            "Case",
            "Weight",
            "Compliance",
            "Stress",
            "Safety factor",
            "Displacement",
            "Applied load",
            "Reactions");
    for (SolvedCase each : end.cases()) {
      Figures figures = Figures.of(end, each);
      Function<double[], String> force =
          sum -> vector(Vectors.times(end.thickness(), sum), forceScale(each), Dimension.FORCE);
      table.add(
          nameOf(each),
          number(each.weight()),
          run.describe(figures.compliance(), Dimension.MOMENT),
          run.describe(figures.maxStress(), Dimension.STRESS),
          strength == null
              ? "no yield given"
              : figures.maxStress() > 0
                  ? Vectors.describe(strength / figures.maxStress(), 3)
                  : "no load",
          run.describe(figures.maxDisplacement(), Dimension.LENGTH),
          force.apply(each.applied()),
          each.solution().reaction().map(force).orElse("not given by this solver"));
    }
    return table;
  }

  /** Says where the estimates come from. */
  String accuracyNote(Accuracy accuracy) {
    if (!run.analyser().canRefine()) {
      return "The grid was not refined locally. The estimates come from a second grid and from the residuals.";
    }
    RefinedGrid cells = run.end().problem().cells();
    return "The estimates come from the residuals of the solution"
        + (accuracy.isMeasured() ? ", and from a second solve with all cells smaller. " : ". ")
        + (cells.depth() == 0
            ? "No cell was refined."
            : "The smallest refined cell is "
                + run.describe(cells.grid(cells.depth()).typicalWidth(), 3, Dimension.LENGTH)
                + ".");
  }

  Table accuracy(Accuracy accuracy) {
    Table table =
        Table.of(
            "",
            "Estimated error",
            "With cells of " + run.describe(accuracy.cell(), 3, Dimension.LENGTH),
            "Change");
    table.add(
        "Compliance",
        Vectors.percent(accuracy.error().compliance()),
        run.describe(accuracy.compliance(), Dimension.MOMENT),
        signedPercent(accuracy.complianceChange()));
    table.add(
        "Largest von Mises stress",
        Vectors.percent(accuracy.error().stress()),
        run.describe(accuracy.maxStress(), Dimension.STRESS),
        signedPercent(accuracy.stressChange()));
    if (accuracy.error().frequency() > 0) {
      table.add("Frequencies", Vectors.percent(accuracy.error().frequency()), "", "");
    }
    if (run.bucklingError() > 0) {
      table.add("Buckling factor", Vectors.percent(run.bucklingError()), "", "");
    }
    return accuracy.isMeasured() ? table : table.slice(0, 2);
  }
}
