package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Surface;
import org.entasis.io.BadInput;
import org.entasis.model.study.CircleSource;
import org.entasis.model.study.Combine;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits on thickness, draw and overhang: how they are measured, and what they lead to. */
class ManufactureTest {
  private static final Path BEAM = Folders.example("cantilever");

  @TempDir Path out;

  /** Measures a unit square with a hole of some corners. */
  private JsonObject measured(String corners, String limit) {
    return shaped(corners, 0, limit);
  }

  private JsonObject shaped(String corners, int iterations, String limit) {
    return Studies.run(
        BEAM,
        out,
        "grid.cell=0.05",
        "accuracy-check=false",
        "boundaries.0.rectangle.max=[1, 1]",
        "loads=[{face: [1, 0.5], force: [1, 0]}]",
        "boundaries.1={name: hole, combine: cut, curve: {corners: all, points: " + corners + "}}",
        "steps=[{shape: {move: [hole], max-iterations: " + iterations + ", " + limit + "}}]");
  }

  private JsonObject laidOut(double cell, String keys) throws IOException {
    JsonObject result =
        Studies.run(
            BEAM,
            out,
            "grid.cell=" + cell,
            "accuracy-check=false",
            "steps=[{topology: {volume: 45%, " + keys + "}}]");
    Shapes.assertSound(out);
    return result;
  }

  private static void assertMet(JsonObject result) {
    assertEquals("ok", result.get("status").getAsString(), result.get("constraints").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "min-thickness: 0.3, 0.15",
    "draw: x, 50",
    "'overhang: {direction: y}', 25",
    "'draw: {direction: x, angle: 3}', 100",
    "'draw: {direction: x, sides: 1}', 50"
  })
  void eachLimitIsMeasuredOnASquareHole(String limit, double expected) {
    JsonObject result = measured("[[0.15, 0.25], [0.65, 0.25], [0.65, 0.75], [0.15, 0.75]]", limit);
    assertEquals(expected, Results.number(result, "constraints.0.value"), 1e-3);
    assertEquals("constraint-unmet", result.get("status").getAsString());
  }

  /** The first sample is at x = 0.325. From the slope, the wall there would read 0.126. */
  @Test
  void aWallIsMeasuredFromItsFixedSideToo() {
    JsonObject result =
        measured("[[0.3, 0.1], [0.7, 0.3], [0.7, 0.7], [0.3, 0.7]]", "min-thickness: 0.2");
    assertEquals(0.1125, Results.number(result, "constraints.0.thinnest"), 1e-6);
  }

  @Test
  void noThinSpotIsExcused() {
    String slit =
        "[[0.3, 0.3], [0.509, 0.3], [0.509, 0.1], [0.511, 0.1], [0.511, 0.3], [0.7, 0.3], [0.7, 0.7], [0.3, 0.7]]";
    assertEquals(
        "constraint-unmet", measured(slit, "min-thickness: 0.2").get("status").getAsString());
    assertTrue(report().contains("thickness is 0.1 at (0.5"));
    assertMet(measured(slit, "min-thickness: 0.1"));
  }

  private String report() {
    return assertDoesNotThrow(() -> Files.readString(out.resolve("report.html")));
  }

  /**
   * The largest circle lies in a corner of the square, and touches the nearest corner of the hole.
   */
  @Test
  void theLargestBallIsFound() {
    JsonObject result =
        measured("[[0.5, 0.5], [0.9, 0.5], [0.9, 0.9], [0.5, 0.9]]", "max-thickness: 0.5");
    assertEquals(2 - Math.sqrt(2), Results.number(result, "constraints.0.value"), 0.005);
    assertEquals("constraint-unmet", result.get("status").getAsString());
  }

  @Test
  void aTipThatHangsInMidAirBreaksTheLimitThoughNoFaceLeansTooFar() {
    String corners = "[[0.2, 0.2], [0.8, 0.2], [0.65, 0.8], [0.5, 0.4], [0.35, 0.8]]";
    JsonObject hanging = measured(corners, "overhang: {direction: y}");
    assertEquals("constraint-unmet", hanging.get("status").getAsString());
    assertEquals(0, Results.number(hanging, "constraints.0.value"));
    assertEquals(0.4, Results.number(hanging, "constraints.1.value"), 1e-9);
    assertTrue(report().contains("at (0.5, 0.4)"));
    assertEquals(
        0, Results.number(measured(corners, "overhang: {direction: -y}"), "constraints.1.value"));
  }

  @Test
  void aTopologyStepMeetsAThicknessInEverySpot() throws IOException {
    JsonObject result = laidOut(0.04, "max-iterations: 5, min-thickness: 0.14");
    assertMet(result);
    assertTrue(Results.number(result, "constraints.0.thinnest") >= 0.95 * 0.14, result.toString());
  }

  @Test
  @Tag("acceptance")
  void noThinLedgeIsLeftOverASupport() throws IOException {
    JsonObject result =
        Studies.run(
            Folders.example("span-2"),
            out,
            "grid.cell=0.025",
            "accuracy-check=false",
            "steps.0.topology.min-thickness=0.1",
            "steps.0.topology.keep=[{rectangle: {min: [0, 0], max: [0.1, 0.1]}}]");
    assertMet(result);
    assertTrue(Results.number(result, "constraints.0.thinnest") >= 0.095, result.toString());
    Shapes.assertSound(out);
  }

  @Test
  void aTopologyStepMeetsADraw() throws IOException {
    JsonObject result = laidOut(0.03, "max-iterations: 25, draw: y");
    assertMet(result);
    // Beam theory gives 1.4 for an even depth at this volume, and a taper is stiffer.
    assertTrue(Results.number(result, "compliance") < 1, result.get("compliance").toString());
  }

  /** The free optimum, at 0.34, has a chord at 20° to the bed. Without a chord it is over 1. */
  @Test
  void aPrintedCantileverKeepsItsChordsAndHasGabledHoles() throws IOException {
    JsonObject result = laidOut(0.03, "max-iterations: 10, overhang: {direction: y}");
    assertMet(result);
    assertTrue(Results.number(result, "compliance") < 0.45, result.toString());
    assertTrue(Shapes.read(out).ridges().loops().size() >= 2);
    assertEquals(0, Results.number(result, "constraints.0.value"), 0.2);
  }

  /** Closing either limit at the inner corner breaks the other. */
  @Test
  @Tag("acceptance")
  void aPrintMeetsALimitOnStressToo() {
    JsonObject result =
        Studies.run(Folders.example("l-bracket"), out, "steps.0.topology.overhang.direction=y");
    assertMet(result);
    assertTrue(Results.number(result, "max-stress") < 241);
    assertTrue(Results.number(result, "volume") < Results.number(result, "initial.volume") / 2);
  }

  /** Its top chord is flat, so it takes many struts. */
  @Test
  @Tag("acceptance")
  void aPrintedBridgeIsATruss() throws IOException {
    JsonObject result =
        Studies.run(
            Folders.example("bridge"),
            out,
            "grid.cell=0.03",
            "accuracy-check=false",
            "steps.0.topology.overhang.direction=y");
    assertMet(result);
    assertTrue(Results.number(result, "compliance") < 1, result.toString());
    assertTrue(Shapes.assertSound(out).ridges().loops().size() >= 6);
  }

  /** Two gables side by side have a tip between them, and none of their faces leans too far. */
  @Test
  void aShapeStepDrawsBackATipThatHangsInMidAir() {
    String corners = "[[0.2, 0.2], [0.8, 0.2], [0.65, 0.8], [0.5, 0.5], [0.45, 0.6]]";
    assertEquals(
        0.1,
        Results.number(shaped(corners, 0, "overhang: {direction: y}"), "constraints.1.value"),
        1e-9);
    assertMet(shaped(corners, 1, "levels: [0, 0], overhang: {direction: y}"));
  }

  @ParameterizedTest
  @CsvSource({"'', true", "', levels: [0, 0]', false"})
  @Tag("acceptance")
  void detailsServeALimitOnlyIfTheStudyNamesNoLevels(String levels, boolean hasDetails)
      throws IOException {
    laidOut(0.04, "max-iterations: 2, min-thickness: 0.2" + levels);
    assertEquals(hasDetails, Files.readString(out.resolve("result.entasis")).contains("details:"));
  }

  /** The bore's diameter is 0.1, so a wall of 0.08 takes a boss of 0.26. */
  @ParameterizedTest
  @CsvSource({
    "'circle: {center: [0.7, 0.5], diameter: 0.16}', 0.26",
    "'circle: {center: [0.7, 0.5], diameter: 0.3}', 0.3",
    "'rectangle: {min: [0.62, 0.42], max: [0.78, 0.58]}',"
  })
  void aKeptSleeveShowsOnlyWithTheLeastWall(String solid, Double diameter) throws IOException {
    JsonObject result =
        Studies.run(
            BEAM,
            out,
            "grid.cell=0.03",
            "accuracy-check=false",
            "boundaries.1={name: bore, combine: cut, circle: {center: [0.7, 0.5], diameter: 0.1}}",
            "steps=[{topology: {volume: 45%, max-iterations: 5, min-thickness: 0.08, keep: [{"
                + solid
                + "}]}}]");
    assertMet(result);
    assertEquals(
        Stream.ofNullable(diameter).toList(),
        StudyResource.open(out.resolve("result.entasis"), List.of())
            .study()
            .getBoundaries()
            .stream()
            .filter(each -> each.getCombine() == Combine.KEEP)
            .map(each -> ((CircleSource) each.getSource()).getDiameter())
            .toList());
    Surface shape = Shapes.assertSound(out);
    double nearest =
        IntStream.range(0, shape.pointCount())
            .mapToDouble(v -> Math.hypot(shape.point(v)[0] - 0.7, shape.point(v)[1] - 0.5) - 0.05)
            .filter(wall -> wall > 0.005)
            .min()
            .orElseThrow();
    assertTrue(nearest >= 0.95 * 0.08, "the bore's wall is " + nearest);
  }

  /** A circle overhangs, a diamond ends in a tip, and a block stands on the bed. */
  @ParameterizedTest
  @CsvSource({
    "'circle: {center: [0.7, 0.5], diameter: 0.2}', false",
    "'curve: {corners: all, points: [[0.7, 0.35], [0.8, 0.5], [0.7, 0.65], [0.6, 0.5]]}', false",
    "'rectangle: {min: [0.6, 0], max: [0.8, 0.2]}', true"
  })
  void aKeptSolidShowsInAPrintOnlyIfItHasNoUnderside(String solid, boolean shows)
      throws IOException {
    assertMet(
        laidOut(0.03, "max-iterations: 5, overhang: {direction: y}, keep: [{" + solid + "}]"));
    assertEquals(shows, Files.readString(out.resolve("result.entasis")).contains("combine: keep"));
    assertEquals(
        Shapes.freeControlPoints(out),
        Pattern.compile("<circle [^>]*#e08a00")
            .matcher(Files.readString(out.resolve("report.html")))
            .results()
            .count(),
        "control points in the report");
  }

  /** A wall of 0.2 round a bore of 0.3 has an area of 0.1π. */
  @Test
  void bossesThatExceedTheVolumeAreRefusedBeforeTheRun() {
    String message =
        assertThrows(
                BadInput.class,
                () ->
                    Studies.run(
                        BEAM,
                        out,
                        "grid.cell=0.03",
                        "boundaries.1={name: bore, combine: cut, circle: {center: [0.7, 0.5], diameter: 0.3}}",
                        "steps=[{topology: {volume: 15%, min-thickness: 0.2, keep: [{circle: {center: [0.7, 0.5], diameter: 0.36}}]}}]"))
            .getMessage();
    assertTrue(message.contains("'min-thickness'") && message.contains("volume of 0.31"), message);
  }
}
