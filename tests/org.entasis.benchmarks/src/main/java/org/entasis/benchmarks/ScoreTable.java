package org.entasis.benchmarks;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The scoreboard's table, as aligned Markdown. A column with nothing in it is left out. */
final class ScoreTable {
  private enum Kind {
    TEXT,
    /** Its ratio between two builds is shown. */
    COMPARED,
    /** It is compared too, but is in each study's own units, and so has no median. */
    DIMENSIONAL,
    NUMBER,
    PERCENT
  }

  private record Column(String heading, String path, String format, Kind kind) {
    Optional<Double> number(Score score) {
      return score.figure(path).filter(value -> kind != Kind.TEXT).map(JsonElement::getAsDouble);
    }

    String text(double number) {
      return String.format(Locale.ROOT, format, kind == Kind.PERCENT ? 100 * number : number);
    }

    Optional<String> cell(Score score) {
      return kind == Kind.TEXT
          ? score.figure(path).map(JsonElement::getAsString)
          : number(score).map(this::text);
    }

    /** The first score's figure over the second's. */
    Optional<Double> ratio(List<Score> pair) {
      return number(pair.get(0))
          .flatMap(own -> number(pair.get(1)).map(other -> own / other))
          .filter(ratio -> kind == Kind.COMPARED || kind == Kind.DIMENSIONAL)
          .filter(ratio -> ratio > 0 && Double.isFinite(ratio));
    }
  }

  private static final List<Column> COLUMNS = columns();

  private ScoreTable() {}

  private static List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("status", "status", "", Kind.TEXT));
    columns.add(new Column("verdict", "verdict", "", Kind.TEXT));
    columns.add(new Column("wall", "wall", "%.1f", Kind.COMPARED));
    for (String stage :
        List.of(
            "read", "start", "layout", "cages", "shape", "check", "export", "report", "analysis")) {
      columns.add(new Column(stage, "seconds." + stage, "%.1f", Kind.COMPARED));
    }
    columns.add(new Column("solves", "solves", "%.0f", Kind.COMPARED));
    columns.add(new Column("GB", "gigabytes", "%.1f", Kind.COMPARED));
    columns.add(new Column("compliance", "compliance", "%.8g", Kind.DIMENSIONAL));
    columns.add(new Column("error", "accuracy.compliance-error", "%.1f%%", Kind.PERCENT));
    columns.add(new Column("volume", "volume", "%.5g", Kind.DIMENSIONAL));
    columns.add(new Column("mass", "mass", "%.4g", Kind.DIMENSIONAL));
    columns.add(new Column("peak", "max-stress", "%.4g", Kind.DIMENSIONAL));
    columns.add(new Column("peak-error", "accuracy.stress-error", "%.1f%%", Kind.PERCENT));
    columns.add(new Column("points", "control-points", "%.0f", Kind.COMPARED));
    for (String count : List.of("holes", "holes-whole", "slivers", "new-faces", "faces")) {
      columns.add(new Column(count, "judged." + count, "%.0f", Kind.NUMBER));
    }
    for (String measure :
        List.of("inner-creases", "feather-edges", "straight", "bumps", "new-share")) {
      columns.add(new Column(measure, "judged." + measure, "%.3f", Kind.NUMBER));
    }
    return columns;
  }

  /** Each study has a score for each build, with this build's first. */
  static String of(List<List<Score>> studies) {
    boolean isCompared = studies.get(0).size() > 1;
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("study", "build", column -> Optional.of(column.heading)));
    for (List<Score> scores : studies) {
      scores.forEach(
          score -> rows.add(row(score.study(), score.build(), column -> column.cell(score))));
      if (isCompared) {
        rows.add(
            row(
                scores.get(0).study(),
                "ratio",
                column -> column.ratio(scores).map(ScoreTable::ratioText)));
      }
    }
    if (studies.size() > 1) {
      for (int build = 0; build < studies.get(0).size(); build++) {
        rows.add(medians(studies, build));
      }
      if (isCompared) {
        rows.add(
            row(
                "geometric mean",
                "ratio",
                column ->
                    values(studies.stream().map(column::ratio))
                        .map(StatUtils::geometricMean)
                        .map(ScoreTable::ratioText)));
      }
    }
    return aligned(rows);
  }

  private static List<String> medians(List<List<Score>> studies, int build) {
    return row(
        "median",
        studies.get(0).get(build).build(),
        column ->
            values(studies.stream().map(scores -> column.number(scores.get(build))))
                .filter(values -> column.kind != Kind.DIMENSIONAL)
                .map(values -> column.text(StatUtils.percentile(values, 50))));
  }

  private static Optional<double[]> values(Stream<Optional<Double>> figures) {
    return Optional.of(figures.flatMap(Optional::stream).mapToDouble(Double::doubleValue).toArray())
        .filter(values -> values.length > 0);
  }

  private static String ratioText(double ratio) {
    return String.format(Locale.ROOT, "%.3f", ratio);
  }

  private static List<String> row(
      String study, String build, Function<Column, Optional<String>> cell) {
    return Stream.concat(
            Stream.of(study, build), COLUMNS.stream().map(column -> cell.apply(column).orElse("")))
        .toList();
  }

  private static String aligned(List<List<String>> rows) {
    int count = rows.get(0).size();
    int[] widths =
        IntStream.range(0, count)
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
            .toArray();
    List<Integer> shown =
        IntStream.range(0, count)
            .filter(c -> rows.stream().skip(1).anyMatch(row -> !row.get(c).isEmpty()))
            .boxed()
            .toList();
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
    return lines.stream()
        .map(
            line ->
                shown.stream()
                    .map(c -> " ".repeat(widths[c] - line.get(c).length()) + line.get(c))
                    .collect(Collectors.joining(" | ", "| ", " |\n")))
        .collect(Collectors.joining());
  }
}
