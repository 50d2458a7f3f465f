package org.entasis.report.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.entasis.io.Dimension;
import org.entasis.report.FreeRun;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.report.Verdict;
import org.entasis.report.Version;
import org.entasis.report.chart.Chart;
import org.entasis.report.html.Svg;
import org.entasis.report.html.Table;
import org.entasis.report.html.Templates;
import org.entasis.report.picture.Pictures;
import org.entasis.shape.check.Accuracy;

/** Gathers the values for run.html, the self-contained page about a run. */
public final class Report {
  private Report() {}

  /** The page links to the exported files, which are beside it. */
  public static String of(
      RunRecord run,
      Pictures.Sheet pictures,
      List<String> exported,
      Optional<FreeRun> unrestricted) {
    Map<String, Object> page = new HashMap<>();
    page.put("title", run.title());
    page.put("version", Version.NUMBER);
    page.put("analysis", run.study().getAnalysis().getLiteral().replace('-', ' '));
    page.put("lengthUnit", run.study().isSetUnits() ? run.study().getUnits().toString() : "");
    page.put("stressUnit", run.units().symbol(Dimension.STRESS));
    page.put("verdict", Verdict.of(run));
    page.put(
        "shortfalls",
        run.shortfalls().stream().map(fault -> fault.place().annotate(fault.message())).toList());
    page.put("warnings", run.warnings());
    page.put(
        "exports",
        exported.stream()
            .map(
                name ->
                    Map.of("name", name, "role", name.endsWith(".dxf") ? "profile" : "operands"))
            .toList());
    Summary summary = new Summary(run);
    page.put("summary", summary.table());
    page.put("singularities", summary.singularities());
    page.put("singularityNote", summary.singularityNote());
    ResultTables results = new ResultTables(run);
    page.put("results", results.figures());
    page.put("constraints", results.constraints());
    page.put("inspections", results.inspections());
    page.put("cases", results.cases());
    page.put("reactions", results.reactions());
    page.put("probes", results.probes());
    unrestricted.ifPresent(
        other ->
            page.put(
                "manufacturingCost",
                other.cost(run.figures().compliance(), run.figures().volume())));
    Accuracy accuracy = run.accuracy();
    if (accuracy != null) {
      page.put("accuracy", results.accuracy(accuracy));
      page.put("accuracyNote", results.accuracyNote(accuracy));
    }
    page.put("pictures", pictures);
    page.put("hasSeveralCases", run.end().cases().size() > 1);
    if (run.history().size() > 1) {
      page.put("convergence", Svg.of(convergence(run.history()), 1040, 300));
    }
    page.put("picks", new ModelTables(run).picks());
    page.put("model", new ModelTables(run).all());
    page.values().removeIf(value -> value instanceof Table table && table.rows().isEmpty());
    return Templates.render("run.html", page);
  }

  /** The cost at each iteration, with a band for each subdivision level of each step. */
  private static Chart convergence(List<Iteration> history) {
    int last = history.size() - 1;
    boolean hasSeveralSteps = history.get(last).step() > 0;
    List<Chart.Band> bands = new ArrayList<>();
    for (int from = 0, to = 0; to <= last; to++) {
      Iteration row = history.get(to);
      if (to == last
          || history.get(to + 1).level() != row.level()
          || history.get(to + 1).step() != row.step()) {
        String step = hasSeveralSteps ? "step " + row.step() + ", " : "";
        bands.add(
            new Chart.Band(
                from,
                to,
                width -> (width > 100 ? step : "") + (width > 45 ? "level " : "") + row.level()));
        from = to;
      }
    }
    return Chart.history(history.stream().map(Iteration::cost).toList(), "iteration", bands);
  }
}
