package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.report.RunRecord;
import org.entasis.report.data.FieldSamples;
import org.entasis.report.data.VtuFile;
import org.entasis.report.page.Report;
import org.entasis.report.picture.Pictures;
import org.entasis.testing.Studies;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.interactive.ResultField;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each view of a plate in tension shows Kirsch's peak, at a hole that is smaller than a cell. */
class RefinedViewsTest {
  private static final String PLANE =
      """
      entasis: 1
      analysis: plane-stress
      material: {young: 1000, poisson: 0}
      boundaries:
        - {name: plate, rectangle: {min: [0, 0], max: [120, 100]}}
        - {name: hole, combine: cut, circle: {center: [61, 51.2], diameter: 0.3}}
      grid: {cell: 5}
      supports: [{face: [0, 25], fix: [x, y]}]
      loads: [{face: [120, 50], traction: [10, 0]}]
      """;

  private static final String SOLID =
      """
      entasis: 1
      analysis: solid
      material: {young: 1000, poisson: 0}
      boundaries:
        - {name: plate, box: {min: [0, 0, 0], max: [60, 50, 2]}}
        - {name: hole, combine: cut, cylinder: {from: [31, 26.2, -1], to: [31, 26.2, 3], diameter: 0.5}}
      grid: {cell: 4}
      supports: [{face: [0, 25, 1], fix: [x, y, z]}]
      loads: [{face: [60, 25, 1], traction: [10, 0, 0]}]
      """;

  @TempDir Path folder;

  private static ByteBuffer array(String vtu, String name) {
    int start = vtu.indexOf('\n', vtu.indexOf("Name=\"" + name + "\"")) + 1;
    byte[] bytes = Base64.getDecoder().decode(vtu.substring(start, vtu.indexOf('\n', start)));
    return ByteBuffer.wrap(bytes).position(4).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The plate is flat, so each cell's bottom and top give its area or volume. */
  private static double volume(String vtu, int corners) {
    ByteBuffer points = array(vtu, "points");
    ByteBuffer cells = array(vtu, "connectivity");
    double sum = 0;
    for (int first = 0; first < cells.limit(); first += 4 * corners) {
      double area = 0;
      for (int c = 0; c < 4; c++) {
        int from = 24 * cells.getInt(first + 4 * c);
        int to = 24 * cells.getInt(first + 4 * ((c + 1) % 4));
        area +=
            (points.getDouble(from) * points.getDouble(to + 8)
                    - points.getDouble(to) * points.getDouble(from + 8))
                / 2;
      }
      sum +=
          corners == 4
              ? area
              : area
                  * (points.getDouble(24 * cells.getInt(first + 16) + 16)
                      - points.getDouble(24 * cells.getInt(first) + 16));
    }
    return sum;
  }

  private static double largest(ResultField.SampledMesh sampled) {
    return Vectors.largestMagnitude(sampled.values()[ResultField.Quantity.STRESS.ordinal()]);
  }

  /** With a Poisson's ratio of 0 the clamp disturbs nothing, so every value counts. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFieldsTheReportAndTheWorkbenchReachThePeak(boolean isSolid) throws IOException {
    CheckedStudy checked =
        Studies.prepare(
            Files.writeString(folder.resolve("plate.entasis"), isSolid ? SOLID : PLANE));
    RunRecord run = checked.analyse();
    double peak = run.figures().maxStress();
    assertEquals(30, peak, 1.5);

    ByteArrayOutputStream file = new ByteArrayOutputStream();
    VtuFile.write(new FieldSamples(run.end(), run.analyser().workers()), file);
    String vtu = file.toString(StandardCharsets.UTF_8);
    ByteBuffer stress = array(vtu, "von-mises");
    assertEquals(
        peak,
        IntStream.range(0, stress.limit() / 4)
            .mapToDouble(i -> stress.getFloat(4 * i))
            .max()
            .orElseThrow(),
        0.03 * peak);
    assertEquals(
        run.figures().volume(), volume(vtu, isSolid ? 8 : 4), 1e-4 * run.figures().volume());

    ResultField field =
        ResultField.of(run.end(), run.study(), peak, Studies.workflow().extensions());
    assertEquals(peak, largest(field.sampled()), 0.03 * peak);
    assertEquals(peak, field.range(ResultField.Quantity.STRESS)[1]);
    if (isSolid) {
      assertEquals(peak, largest(field.section(2, 1)), 0.05 * peak);
    }

    String report = Report.of(run, Pictures.of(run), List.of(), Optional.empty());
    assertFalse(report.contains("≥ "), "the scale ends at the peak");
    assertTrue(report.contains("Close-up of the largest stress"));
  }
}
