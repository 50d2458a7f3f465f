package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.shape.check.GradientCheck;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.workflow.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Load cases, stress, displacement and frequency, against exact solutions and finite differences.
 */
class RequirementsTest {
  private static final Path BEAM = Folders.example("cantilever");
  private static final String STEEL = "material={young: 200, poisson: 0.3, density: 2, yield: 9}";

  @TempDir Path out;

  private static String[] bar(int dimension, double length, String... more) {
    boolean isSolid = dimension == 3;
    return Stream.concat(
            Stream.of(
                STEEL,
                "analysis=" + (isSolid ? "solid" : "plane-stress"),
                "steps=",
                "grid.cell=0.25",
                "boundaries=[{name: bar, "
                    + (isSolid
                        ? "box: {min: [0, 0, 0], max: [" + length + ", 1, 1]}}]"
                        : "rectangle: {min: [0, 0], max: [" + length + ", 1]}}]"),
                "supports=[{face: "
                    + (isSolid ? "[0, 0.5, 0.5], fix: [x, y, z]}]" : "[0, 0.5], fix: [x, y]}]"),
                "loads="),
            Stream.of(more))
        .toArray(String[]::new);
  }

  private static double beamFrequency(double root, double length) {
    return root * root / (2 * Math.PI * length * length) * Math.sqrt(200.0 / 12 / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aSlenderCantileverRingsAsBeamTheorySays(int dimension) {
    JsonObject result = Studies.solve(BEAM, out, bar(dimension, 30, "modes=3"));
    double ratio = Results.number(result, "frequencies.0") / beamFrequency(1.87510, 30);
    System.out.println(dimension + "D: the first frequency is " + ratio + " times beam theory's");
    assertEquals(1, ratio, 0.01);
    assertEquals(
        1,
        Results.number(result, "frequencies.1")
            / beamFrequency(dimension == 2 ? 4.69409 : 1.87510, 30),
        0.01,
        "a square bar has each mode twice");
  }

  @Test
  void aFreeBarListsOnlyModesThatStrainIt() {
    assertEquals(
        1,
        Results.number(
                Studies.solve(BEAM, out, bar(2, 30, "modes=1", "supports=")), "frequencies.0")
            / beamFrequency(4.73004, 30),
        0.01);
  }

  @Test
  void theSupportsCarryTheWeight() {
    JsonObject result =
        Studies.solve(BEAM, out, bar(2, 30, "thickness=3", "loads=[{gravity: [0, -0.001]}]"));
    assertEquals(180, Results.number(result, "mass"), 1e-9);
    assertEquals(-0.18, Results.number(result, "cases.0.applied.1"), 1e-9);
    assertEquals(0.18, Results.number(result, "cases.0.reaction.1"), 1e-6);
    assertEquals(
        1,
        Results.number(result, "max-displacement") / (0.002 * Math.pow(30, 4) / (8 * 200.0 / 12)),
        0.01);
  }

  @Test
  void eachCaseIsItsOwnStudy() {
    String pull = "[{face: [8, 0.5], force: [1, 0]}]";
    String push = "[{box: [[3, 1], [4, 1]], force: [0, -1]}]";
    String other = "[{face: [8, 0.5], fix: [x, y]}]";
    JsonObject first = Studies.solve(BEAM, out, bar(2, 8, "loads=" + pull));
    JsonObject second = Studies.solve(BEAM, out, bar(2, 8, "loads=" + push, "supports=" + other));
    JsonObject both =
        Studies.solve(
            BEAM,
            out,
            bar(
                2,
                8,
                "cases=[{weight: 3, loads: "
                    + pull
                    + "}, {name: b, weight: 0.5, loads: "
                    + push
                    + ", supports: "
                    + other
                    + "}]"));
    assertEquals(
        3 * Results.number(first, "compliance") + 0.5 * Results.number(second, "compliance"),
        Results.number(both, "compliance"),
        1e-7);
    assertEquals(Results.number(second, "max-stress"), Results.number(both, "max-stress"), 1e-5);
    assertEquals(
        9 / Results.number(first, "max-stress"),
        Results.number(both, "cases.0.safety-factor"),
        1e-5);
  }

  @Test
  void aSmallHoleTriplesTheStress() {
    double stress =
        Results.number(
            Studies.solve(
                Folders.example("least-stress"),
                out,
                "steps=",
                "loads.0.traction=[0, 0]",
                "loads.1.traction=[0, 0]"),
            "max-stress");
    System.out.println("stress concentration " + stress);
    assertEquals(3, stress, 0.06);
  }

  /** The rollers end exactly where the stress is largest. */
  @Test
  void aPlaneOfSymmetryHasNoMargin() {
    JsonObject result =
        Studies.solve(
            BEAM,
            out,
            "analysis=plane-stress",
            "steps=",
            "grid.cell=0.05",
            "boundaries=[{name: a, rectangle: {min: [0, 0], max: [10, 10]}}, {name: b, combine: cut, circle: {center: [0, 0], diameter: 1, points: 16}}]",
            "supports=[{face: [0, 5], fix: [x]}, {face: [5, 0], fix: [y]}]",
            "loads=[{face: [5, 10], traction: [0, 1]}]");
    System.out.println("stress concentration of a quarter " + result.get("max-stress"));
    assertEquals(3, Results.number(result, "max-stress"), 0.09);
  }

  @Test
  void theMarginKeepsAClampsStressFromGrowingWithTheGrid() {
    JsonObject coarse = Studies.solve(BEAM, out, "grid.cell=0.04", "stress-margin=0.15");
    JsonObject fine = Studies.solve(BEAM, out, "grid.cell=0.01", "stress-margin=0.15");
    assertEquals(
        1, Results.number(fine, "max-stress") / Results.number(coarse, "max-stress"), 0.03);
    assertTrue(
        Results.number(fine, "max-stress-anywhere")
            > 1.3 * Results.number(coarse, "max-stress-anywhere"));
  }

  @ParameterizedTest
  @CsvSource({
    "2, exact, stress",
    "2, level-set, volume",
    "3, exact, stress",
    "3, exact, '{displacement: {face: [3, 0.5, 0.5]}}'"
  })
  void everyGradientMatchesFiniteDifferences(int dimension, String boundary, String cost) {
    String z = dimension == 3 ? ", 0.5" : "";
    String tip = "face: [3, 0.5" + z + "]";
    List<GradientCheck> checks = new ArrayList<>();
    Studies.prepare(
            BEAM,
            bar(
                dimension,
                3,
                "grid={cell: " + (dimension == 3 ? 0.1 : 0.03) + ", boundary: " + boundary + "}",
                "boundaries.1={name: hole, combine: cut, "
                    + (dimension == 3 ? "sphere" : "circle")
                    + ": {center: [1.2, 0.55"
                    + z
                    + "], diameter: 0.6}}",
                "cases=[{loads: [{"
                    + tip
                    + ", force: [0, 1"
                    + z
                    + "]}, {gravity: [0.3, 0"
                    + z
                    + "]}]}, {weight: 2, loads: [{"
                    + tip
                    + ", force: [9, 0"
                    + z
                    + "]}]}]",
                "steps=[{shape: {move: [hole], levels: [0, 0], minimise: "
                    + cost
                    + (boundary.equals("exact")
                        ? ", min-thickness: 0.25, draw: x, overhang: {direction: y}"
                        : "")
                    + ", constraints: [{stress: body, max: 100%}, {compliance: body, max: 100%}, {frequency: 1, min: 100%}, {displacement: {"
                    + tip
                    + "}, max: 100%}, {displacement: {boundary: hole}, max: 100%}]}}]"))
        .checkGradients(checks::add);
    assertTrue(
        checks.stream().filter(check -> Math.abs(check.derivative()) > 0).count() >= 9,
        checks.toString());
    assertEquals(List.of(), checks.stream().filter(check -> !check.passes()).toList());
  }

  @Test
  void theLightestArmEndsOnItsFrequencyBound() {
    JsonObject result =
        Studies.run(
            Folders.example("tuned-beam"), out, "grid.cell=3", "steps.0.shape.constraints.1.max=3");
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(500, Results.number(result, "frequencies.0"), 2.5);
    assertTrue(Results.number(result, "volume") < 0.8 * Results.number(result, "initial.volume"));
    assertEquals(0, Results.number(result, "accuracy.compliance-change"), 0.01);
  }

  @Test
  void aLimitThatTheWholeBlockBreaksIsNamedWithTheBestValue() {
    Outcome outcome =
        Studies.prepare(
                BEAM,
                "grid.cell=0.05",
                "steps=[{topology: {minimise: volume, max-iterations: 3, constraints: [{stress: body, max: 2}]}}]")
            .run(out);
    assertEquals("constraint-unmet", outcome.status());
    assertTrue(
        outcome
            .shortfalls()
            .get(0)
            .message()
            .contains(
                "the stress of body is "
                    + Vectors.describe(outcome.maxStress(), 6)
                    + ", and should be at most 2"),
        outcome.toString());
    assertTrue(outcome.maxStress() <= Results.number(Results.read(out), "initial.max-stress"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "modes=2 | Add 'density'",
        "cases=[{loads: [{body-force: [0, 1]}]}] | takes the place of 'loads'",
        "steps.0.topology.draw=z | no direction in a 2D",
        "steps.0.topology.minimise=volume | from vanishing",
        "steps.0.topology.minimise=stres | Did you mean 'stress'",
        "steps.0.topology.constraints=[{frequency: 2, min: 1}] | only the first frequency",
        "steps.0.topology.overhang={direction: y, angle: 0} | from 10 to 80",
        "steps.0.topology.minimise={displacement: {box: [[5, 5], [6, 6]]}} | touches no length"
      })
  void anUnusableRequirementIsRefusedWithItsCure(String override, String cure) {
    String message =
        assertThrows(BadInput.class, () -> Studies.prepare(BEAM, override)).getMessage();
    assertTrue(message.contains(cure), message);
  }
}
