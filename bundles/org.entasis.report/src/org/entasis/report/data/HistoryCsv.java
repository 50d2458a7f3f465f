package org.entasis.report.data;

import java.util.List;
import java.util.Objects;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;

/** Writes history.csv, with a row for each accepted design. */
public final class HistoryCsv {
  private HistoryCsv() {}

  /** A label starts with our own word, so a spreadsheet never takes a user's name for a formula. */
  public static String text(RunRecord run) {
    List<String> labels =
        run.history().stream()
            .flatMap(row -> row.constraints().keySet().stream())
            .distinct()
            .toList();
    StringBuilder csv = new StringBuilder("step,level,iteration,cost,compliance");
    labels.forEach(
        label ->
            csv.append(",\"")
                .append(label.replaceAll("[\\p{Cc};]", " ").replace("\"", "\"\""))
                .append('"'));
    for (Iteration row : run.history()) {
      csv.append('\n')
          .append(row.step())
          .append(',')
          .append(row.level())
          .append(',')
          .append(row.number())
          .append(',')
          .append(row.cost())
          .append(',')
          .append(row.compliance());
      labels.forEach(
          label -> csv.append(',').append(Objects.toString(row.constraints().get(label), "")));
    }
    return csv.append('\n').toString();
  }
}
