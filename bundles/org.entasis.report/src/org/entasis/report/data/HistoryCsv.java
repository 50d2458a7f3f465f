package org.entasis.report.data;

import java.util.List;
import java.util.stream.Stream;
import org.entasis.io.Csv;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;

/** Writes history.csv, with a row for each accepted design. */
public final class HistoryCsv {
  private HistoryCsv() {}

  public static String text(RunRecord run) {
    List<String> labels =
        run.history().stream()
            .flatMap(row -> row.constraints().keySet().stream())
            .distinct()
            .toList();
    Csv csv = new Csv();
    csv.row(Stream.of("step", "level", "iteration", "cost", "compliance"), labels.stream());
    for (Iteration row : run.history()) {
      csv.row(
          Stream.of(row.step(), row.level(), row.number(), row.cost(), row.compliance()),
          labels.stream().map(row.constraints()::get));
    }
    return csv.text();
  }
}
