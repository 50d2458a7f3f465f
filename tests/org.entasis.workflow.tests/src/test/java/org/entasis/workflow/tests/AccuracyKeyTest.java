package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.entasis.analysis.adapt.AccuracyTarget;
import org.entasis.io.BadInput;
import org.entasis.io.Units;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Verdict;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.workflow.interactive.Summary;
import org.entasis.workflow.reading.AnalysisReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The key 'accuracy', on a thick pipe under pressure, for which Lamé has the exact answer. */
class AccuracyKeyTest {
  private static final String PIPE =
      """
      entasis: 1
      analysis: plane-stress
      material: {young: 1000, poisson: 0.3, density: 1}
      boundaries:
        - {name: pipe, circle: {center: [0, 0], diameter: 20}}
        - {name: bore, combine: cut, circle: {center: [0, 0], diameter: 2}}
      grid: {cell: 2.3}
      loads:
        - {boundary: bore, pressure: 1}
      """;

  /** The hoop stress at the bore is (b² + a²) / (b² − a²), and the radial stress is −1. */
  private static final double HOOP = 101.0 / 99;

  private static final double STRESS = Math.sqrt(HOOP * HOOP + HOOP + 1);
  private static final double COMPLIANCE = 2 * Math.PI * (HOOP + 0.3) / 1000;

  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("pipe.entasis"), PIPE);
  }

  private double error(String key, double exact, String... overrides) {
    return Math.abs(
        Results.number(Studies.solve(study, folder.resolve("out"), overrides), key) / exact - 1);
  }

  @Test
  void aTighterStressTargetGivesASmallerTrueError() {
    double loose = error("max-stress", STRESS, "accuracy={compliance: 50%, stress: 50%}");
    double tight = error("max-stress", STRESS, "accuracy={compliance: 50%, stress: 0.025}");
    assertTrue(tight < 0.025 && tight < loose / 2, tight + " against " + loose);
  }

  @Test
  void aTighterComplianceTargetGivesASmallerTrueError() {
    double loose =
        error("compliance", COMPLIANCE, "grid.cell=3.1", "accuracy={compliance: 50%, stress: 99%}");
    double tight =
        error(
            "compliance", COMPLIANCE, "grid.cell=3.1", "accuracy={compliance: 0.5%, stress: 99%}");
    assertTrue(tight < 0.005 && tight < loose / 2, tight + " against " + loose);
  }

  @Test
  void theResultKeepsTheTargetAndShowsTheErrorOfItsFrequencies() throws IOException {
    Path out = folder.resolve("out");
    JsonObject result = Studies.solve(study, out, "accuracy.stress=3%", "modes=1");
    assertEquals(
        new AccuracyTarget(0.02, 0.03),
        AnalysisReader.accuracy(
            StudyResource.open(out.resolve("result.entasis"), List.of()).study()));
    String report = Files.readString(out.resolve("report.html"));
    assertTrue(report.contains("Frequencies<") && !report.contains("second"), "the accuracy table");
    Set<String> shown =
        new Summary(result, Units.values()[0], new Verdict(null, List.of()), List.of())
            .figures(false)
            .keySet();
    assertTrue(
        shown.contains("Accuracy of frequency") && !shown.contains("Accuracy of buckling"),
        shown.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "accuracy: {stress: 0}|above 0 and below 100%",
        "accuracy: {stress: 5}|above 0 and below 100%",
        "accuracy: {compliance: 100%}|above 0 and below 100%",
        "accuracy: {stress: 2.4%}|cannot be met below 2.5%",
        "accuracy: {compliance: 0.0009}|cannot be met below 0.1%",
        "accuracy: {compliance: 1%};accuracy-check: false|accuracy-check: false",
        "accuracy: {stress: 3%};grid: {boundary: level-set}|grid.boundary: level-set"
      })
  void aTargetThatCannotBeMetIsRefusedAtItsLine(String lines, String reason) throws IOException {
    Files.writeString(
        study, lines.replace(';', '\n') + "\n" + PIPE.replace("grid: {cell: 2.3}\n", ""));
    String message = assertThrows(BadInput.class, () -> Studies.prepare(study)).getMessage();
    assertTrue(message.contains(reason) && message.contains("pipe.entasis:1:"), message);
  }
}
