package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entasis.io.Csv;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Studies;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No title or name can add markup to a report, or a formula to a CSV file. */
class ReportEscapingTest {
  private static final String STUDY =
      """
      entasis: 1
      title: 'title NAME'
      analysis: plane-strain
      material: {young: 100, poisson: 0.3}
      boundaries: [{name: 'boundary NAME', rectangle: {min: [0, 0], max: [4, 1]}}]
      grid: {cell: 0.25}
      buckling: 1
      probes: [{name: 'probe NAME', at: [2, 0.5]}]
      supports: [{name: 'support NAME', face: [0, 0.5], fix: [x, y]}]
      cases:
        - {name: 'case NAME', loads: [{name: 'load NAME', face: [4, 0.5], force: [-0.1, 0]}]}
        - {name: other, loads: [{face: [4, 0.5], force: [0, 0.1]}]}
      """;

  private static String report(Path folder, String name) throws IOException {
    Path study = Files.writeString(folder.resolve("s.entasis"), STUDY.replace("NAME", name));
    Studies.workflow()
        .prepare(StudyResource.open(study, List.of()).study(), new Progress() {})
        .run(folder);
    return Files.readString(folder.resolve("report.html"));
  }

  private static List<String> tags(String html) {
    return Pattern.compile("<[/\\w]*").matcher(html).results().map(MatchResult::group).toList();
  }

  @Test
  void hostileNamesStayText(@TempDir Path folder) throws IOException {
    String hostile = report(folder, "</title></svg><script>\"&{{title}}");
    assertEquals(tags(report(folder, "plain")), tags(hostile));
    for (String kind : List.of("title", "boundary", "probe", "support", "case", "load")) {
      assertTrue(
          hostile.contains(
              ">" + kind + " &lt;/title&gt;&lt;/svg&gt;&lt;script&gt;&quot;&amp;{{title}}<"),
          kind);
    }
  }

  @Test
  void aSpreadsheetTakesNoTextForAFormula() {
    Csv csv = new Csv();
    csv.row(Stream.of("=1+1", " @a", "b;-c", "d,\"e\"\nf"), Stream.of(-1.5e-7, null));
    assertEquals("'=1+1,' @a,b;'-c,\"d,\"\"e\"\" f\",-1.5E-7,\n", csv.text());
  }
}
