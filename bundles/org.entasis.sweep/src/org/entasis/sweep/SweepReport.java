package org.entasis.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.model.yaml.SweepFile;
import org.entasis.report.markup.Markup;
import org.entasis.report.markup.Plot;
import org.jspecify.annotations.Nullable;

/** One self-contained page about a sweep. */
public record SweepReport(SweepFile file, Path folder, List<SweepRun> rows) {
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\w.])-?\\d*\\.?\\d+([eE][-+]?\\d{1,2})?");

  public String page() throws IOException {
    StringBuilder html = new StringBuilder(Markup.head(String.valueOf(file.file().getFileName())));
    long done = rows.stream().filter(row -> row.status().equals("ok")).count();
    html.append(
        Markup.paragraph(
            done == rows.size() ? "good" : "short",
            done
                + " of "
                + rows.size()
                + " runs of "
                + file.study().getFileName()
                + " ended with every constraint met."));
    html.append("<h2>Designs</h2>\n<div class=\"gallery\">\n");
    for (int run = 0; run < rows.size(); run++) {
      SweepRun row = rows.get(run);
      Path picture = SweepRun.folder(folder, run).resolve(SweepRun.THUMBNAIL);
      Path name = SweepRun.folder(folder, run).getFileName();
      html.append("<figure>");
      if (row.isFinished() && Files.exists(picture)) {
        html.append(
            Markup.format(
                "<a href=\"%s/report.html\"><img alt=\"%s\" src=\"%s\"></a>",
                name, name, Markup.embedded(Files.readAllBytes(picture))));
      }
      html.append("<figcaption><b>")
          .append(name)
          .append("</b> ")
          .append(Markup.escape(row.label()))
          .append(row.reason().isEmpty() ? "" : Markup.paragraph("short", row.reason()))
          .append("</figcaption></figure>\n");
    }
    html.append("</div>\n<h2>Results</h2>\n");
    for (int axis = 0;
        axis < file.axes().size() && rows.stream().anyMatch(SweepRun::isFinished);
        axis++) {
      html.append("<div class=\"row\">\n")
          .append(plot(axis, "Compliance", SweepRun::compliance))
          .append(plot(axis, "Volume", SweepRun::volume))
          .append("</div>\n");
    }
    List<List<String>> table =
        new ArrayList<>(
            List.of(
                List.of("Run", "Overrides", "Status", "Compliance", "Volume", "Largest stress")));
    for (SweepRun row : rows) {
      table.add(
          Stream.concat(
                  Stream.of(String.valueOf(table.size() - 1), row.label(), row.status()),
                  Stream.of(row.compliance(), row.volume(), row.maxStress())
                      .map(value -> value == null ? "" : Markup.number(value)))
              .toList());
    }
    return html.append(Markup.table(table)).append("</body></html>\n").toString();
  }

  private String plot(int axis, String result, Function<SweepRun, @Nullable Double> figure) {
    List<Map<String, String>> choices = file.axes().get(axis).choices();
    Map.Entry<String, double[]> parameter = parameter(choices);
    Map<String, List<double[]>> series = new LinkedHashMap<>();
    for (int run = 0; run < rows.size(); run++) {
      Double value = figure.apply(rows.get(run));
      Map<String, String> others = new LinkedHashMap<>(rows.get(run).overrides());
      others.keySet().removeAll(choices.get(file.choice(run, axis)).keySet());
      if (value != null) {
        series
            .computeIfAbsent(others.toString().replaceAll("^.|.$", ""), name -> new ArrayList<>())
            .add(new double[] {parameter.getValue()[file.choice(run, axis)], value});
      }
    }
    return new Plot(parameter.getKey(), result, series).figure();
  }

  /** The first number that tells all the choices apart, or else their places in the list. */
  private static Map.Entry<String, double[]> parameter(List<Map<String, String>> choices) {
    for (String path : choices.get(0).keySet()) {
      List<double[]> numbers =
          choices.stream()
              .map(
                  choice ->
                      NUMBER
                          .matcher(choice.getOrDefault(path, ""))
                          .results()
                          .mapToDouble(found -> Double.parseDouble(found.group()))
                          .toArray())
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
