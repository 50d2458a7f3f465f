package org.entasis.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.model.yaml.SweepFile;
import org.entasis.report.chart.Chart;
import org.entasis.report.html.Svg;
import org.entasis.report.html.Table;
import org.entasis.report.html.Templates;
import org.jspecify.annotations.Nullable;

/** One self-contained page about a sweep. */
record SweepReport(SweepFile file, Path folder, List<SweepRun> rows) {
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\w.])-?\\d*\\.?\\d+([eE][-+]?\\d{1,2})?");

  /** One run in the gallery. The picture is in Base64, or empty. */
  private record Design(String name, String png, String label, String reason) {}

  private record Plot(Svg svg, List<Map<String, String>> legend) {}

  String page() throws IOException {
    List<Design> designs = new ArrayList<>();
    Table results =
        Table.of("Run", "Overrides", "Status", "Compliance", "Volume", "Largest stress");
    for (int run = 0; run < rows.size(); run++) {
      SweepRun row = rows.get(run);
      Path own = SweepRun.folder(folder, run);
      Path picture = own.resolve(SweepRun.THUMBNAIL);
      String png =
          row.isFinished() && Files.exists(picture)
              ? Templates.base64(Files.readAllBytes(picture))
              : "";
      designs.add(new Design(String.valueOf(own.getFileName()), png, row.label(), row.reason()));
      results.add(
          String.valueOf(run),
          row.label(),
          row.status(),
          number(row.compliance()),
          number(row.volume()),
          number(row.maxStress()));
    }
    List<List<Plot>> plots = new ArrayList<>();
    int axes = rows.stream().anyMatch(SweepRun::isFinished) ? file.axes().size() : 0;
    for (int axis = 0; axis < axes; axis++) {
      Plot compliance = plot(axis, "Compliance", SweepRun::compliance);
      plots.add(List.of(compliance, plot(axis, "Volume", SweepRun::volume)));
    }
    long met = rows.stream().filter(row -> row.status().equals("ok")).count();
    Map<String, Object> page = new HashMap<>();
    page.put("title", String.valueOf(file.file().getFileName()));
    page.put("study", String.valueOf(file.study().getFileName()));
    page.put("met", met);
    page.put("count", rows.size());
    page.put("isAllMet", met == rows.size());
    page.put("designs", designs);
    page.put("plotsByAxis", plots);
    page.put("results", results);
    return Templates.render("sweep.html", page);
  }

  private static String number(@Nullable Double value) {
    return value == null ? "" : Vectors.describe(value, 5);
  }

  /** A result against one axis of the sweep, with a line for each combination of the other axes. */
  private Plot plot(int axis, String result, Function<SweepRun, @Nullable Double> figure) {
    List<Map<String, String>> choices = file.axes().get(axis).choices();
    Map.Entry<String, double[]> abscissa = abscissa(choices);
    Map<String, List<double[]>> series = new LinkedHashMap<>();
    for (int run = 0; run < rows.size(); run++) {
      Double value = figure.apply(rows.get(run));
      Map<String, String> others = new LinkedHashMap<>(rows.get(run).overrides());
      others.keySet().removeAll(choices.get(file.choice(run, axis)).keySet());
      if (value != null) {
        series
            .computeIfAbsent(others.toString().replaceAll("^.|.$", ""), name -> new ArrayList<>())
            .add(new double[] {abscissa.getValue()[file.choice(run, axis)], value});
      }
    }
    series.values().forEach(points -> points.sort(Comparator.comparingDouble(point -> point[0])));
    List<Map<String, String>> legend = new ArrayList<>();
    if (series.size() > 1 && series.size() <= Chart.COLOURS.size()) {
      for (String name : series.keySet()) {
        legend.add(Map.of("name", name, "colour", Svg.colour(Chart.COLOURS.get(legend.size()))));
      }
    }
    Chart chart =
        new Chart(result, abscissa.getKey(), List.copyOf(series.values()), List.of(), false);
    return new Plot(Svg.of(chart, 500, 300), legend);
  }

  /**
   * The label and values of the x axis: the first number in the overrides that differs between all
   * choices, or else the choices' indices.
   */
  private static Map.Entry<String, double[]> abscissa(List<Map<String, String>> choices) {
    for (String path : choices.get(0).keySet()) {
      List<double[]> numbers =
          choices.stream()
              .map(choice -> NUMBER.matcher(choice.getOrDefault(path, "")).results())
              .map(all -> all.mapToDouble(found -> Double.parseDouble(found.group())).toArray())
              .toList();
      for (int i = 0; i < numbers.stream().mapToInt(each -> each.length).min().orElse(0); i++) {
        int place = i;
        double[] values = numbers.stream().mapToDouble(each -> each[place]).toArray();
        if (Arrays.stream(values).distinct().count() == values.length) {
          return Map.entry(path, values);
        }
      }
    }
    return Map.entry(
        "place in the list of " + choices.get(0).keySet().stream().findFirst().orElse("runs"),
        IntStream.range(0, choices.size()).asDoubleStream().toArray());
  }
}
