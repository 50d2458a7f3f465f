package org.entasis.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisTest {
  private static final Path PLATE = Folders.example("plate-with-hole");

  @TempDir Path out;

  private double compliance(Path study, String... overrides) {
    return Results.number(Studies.solve(study, out, overrides), "compliance");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid.degree=2",
        "grid.boundary=level-set",
        "grid={cells: [70, 90], degree: 3}",
        "grid=",
        "grid={cell: 0.02, degree: 1}"
      })
  void theRingMatchesLame(String override) {
    assertEquals(
        0.123150, compliance(Folders.example("pressurised-ring"), override), 0.002 * 0.123150);
  }

  @Test
  @Tag("acceptance")
  void theSphereMatchesLame() {
    JsonObject result =
        Studies.solve(Folders.example("pressurised-sphere"), out, "accuracy-check=false");
    assertEquals(0.104122, Results.number(result, "compliance"), 0.005 * 0.104122);
    assertEquals(12.0 / 7, Results.number(result, "max-stress"), 0.06);
    assertEquals(26, Results.number(result, "boundaries.1.control-points"));
  }

  @Test
  void aForceIsSpreadOverTheThickness() {
    JsonObject result =
        Studies.solve(
            PLATE,
            out,
            "analysis=plane-stress",
            "thickness=4",
            "steps=",
            "boundaries=[{name: a, rectangle: {min: [0, 0], max: [2, 1]}}, {name: b, rectangle: {min: [1, 0], max: [3, 1]}}]",
            "supports=[{face: [0, 0.5], fix: [x]}]",
            "loads=[{face: [3, 0.5], force: [8, 0]}]",
            "grid={lines: [[0, 0.3, 1, 2.2, 3.1], [-0.2, 0.4, 1]]}");
    assertEquals(12, Results.number(result, "volume"), 1e-12);
    assertEquals(2, Results.number(result, "max-stress"), 1e-7);
    assertEquals(8 * 0.06, Results.number(result, "compliance"), 1e-9);
  }

  @Test
  void aCylinderHasItsVolumeAndStretchesAsARod() {
    JsonObject result =
        Studies.solve(
            Folders.example("cube-speed"),
            out,
            "boundaries=[{name: rod, cylinder: {from: [0, 0, 0], to: [1, 2, 2], diameter: 1}}]",
            "grid.cell=0.2",
            "supports=",
            "loads=[{face: [0, 0, 0], pressure: -1}, {face: [1, 2, 2], pressure: -1}]");
    assertEquals(0.75 * Math.PI, Results.number(result, "volume"), 0.012);
    assertEquals(
        Results.number(result, "volume") / 100, Results.number(result, "compliance"), 1e-5);
  }

  @Test
  void groupsOfACageCarryLoadsAtAnyLevel() throws IOException {
    String cube =
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nv 0 0 1\nv 1 0 1\nv 0 1 1\nv 1 1 1\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\ng foot\nf 1 3 4 2\ng lid\nf 5 6 8 7\n";
    Path file =
        Files.writeString(
            out.resolve("cube.OBJ"),
            cube + "t crease 24/1/0 0 1 2 3 4 5 6 7 0 2 1 3 4 6 5 7 0 4 1 5 2 6 3 7 10\n");
    for (String source :
        List.of("file: '" + file + "'", "analysis-level: 2, cage: '" + file + "'")) {
      assertEquals(
          0.04,
          compliance(
              Folders.example("cube-speed"),
              "boundaries=[{name: c, " + source + "}]",
              "grid.cell=0.3",
              "supports=[{group: foot, fix: [z]}]",
              "loads=[{group: lid, pressure: 2}]"),
          1e-9);
    }
  }

  @Test
  void aThinWallThatIsNotRefinedForIsReportedWithACellThatResolvesIt() {
    String warnings =
        Studies.solve(
                PLATE,
                out,
                "steps=",
                "grid.cell=0.05",
                "accuracy-check=false",
                "boundaries.1={name: slit, combine: cut, rectangle: {min: [-0.5, 0], max: [0.5, 0.2]}}",
                "boundaries.2={name: other, combine: cut, rectangle: {min: [-0.5, 0.23], max: [0.5, 0.4]}}")
            .get("warnings")
            .toString();
    assertTrue(warnings.contains("wall near") && warnings.contains("A cell of 0.015 "), warnings);
  }

  @Test
  void aLooseIslandNeverMakesAPlateStifferThanASolidOne() {
    double solid = compliance(PLATE, "steps=", "grid.cell=0.05", "boundaries.1.combine=add");
    assertTrue(
        compliance(
                PLATE,
                "steps=",
                "grid.cell=0.05",
                "boundaries.2={name: island, circle: {center: [0, 0], diameter: 0.95}}")
            > solid);
  }

  @Test
  void usersTextStaysText() throws IOException {
    Studies.run(
        PLATE,
        out,
        "grid.cell=0.1",
        "title=<script>x</script>",
        "boundaries.1.name='=1+\"<b>'",
        "steps=[{shape: {move: ['=1+\"<b>'], levels: [0, 0], max-iterations: 1, constraints: [{volume: '=1+\"<b>', min: 100%}]}}]");
    String report = Files.readString(out.resolve("report.html"));
    assertTrue(
        report.contains("&lt;script&gt;")
            && !report.contains("<script")
            && !report.contains("<b>"));
    assertTrue(
        Files.readAllLines(out.resolve("history.csv"))
            .get(0)
            .endsWith(",\"volume of =1+\"\"<b>\""));
  }

  @Tag("acceptance")
  @Test
  void theMachinedPartMatchesABodyFittedAnalysis() {
    JsonObject result =
        Studies.solve(Folders.shared("studies/machined-part.entasis"), out, "grid.cell=0.08");
    assertEquals(5.65, Results.number(result, "compliance"), 0.03 * 5.65);
    assertEquals(11.62773, Results.number(result, "volume"), 1.2e-5);
  }
}
