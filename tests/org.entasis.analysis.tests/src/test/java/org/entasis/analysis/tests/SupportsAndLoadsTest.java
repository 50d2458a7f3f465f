package org.entasis.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of support and load, beside a closed form. */
class SupportsAndLoadsTest {
  private static final double E = 1000;

  @TempDir Path folder;

  /** The steel-like numbers are round ones: E = 1000, a density of 2 and an expansion of 1e-4. */
  private JsonObject solve(String analysis, double poisson, String solver, String rest)
      throws IOException {
    String text =
        "entasis: 1\naccuracy-check: false\nanalysis: "
            + analysis
            + "\nsolver: {id: "
            + solver
            + "}\nmaterial: {young: 1000, density: 2, expansion: 1.0e-4, poisson: "
            + poisson
            + "}\n"
            + rest;
    JsonObject result =
        Studies.solve(
            Files.writeString(folder.resolve("study.entasis"), text), folder.resolve("out"));
    assertEquals("ok", result.get("status").getAsString());
    return result;
  }

  /**
   * From the origin along x, and 1 deep in z. A point or a force in the rest has Z where a solid
   * has its third number.
   */
  private JsonObject bar(String analysis, String solver, double length, double height, String rest)
      throws IOException {
    boolean isSolid = analysis.equals("solid");
    String text =
        "boundaries: [{name: bar, "
            + (isSolid ? "box" : "rectangle")
            + ": {min: [0, 0 O], max: ["
            + length
            + ", "
            + height
            + (isSolid ? ", 1" : "")
            + "]}}]\ngrid: {cell: "
            + (isSolid ? 0.5 : 0.25)
            + "}\n"
            + rest;
    return solve(
        analysis,
        0,
        solver,
        text.replace(" Z]", isSolid ? ", 0.5]" : "]")
            .replace(" O]", isSolid ? ", 0]" : "]")
            .replace("ALL", isSolid ? "[x, y, z]" : "[x, y]"));
  }

  private static void assertNear(double exact, JsonObject result, String path, double share) {
    double found = Results.number(result, path);
    System.out.printf(
        Locale.ROOT, "%s: %.6g for %.6g, %+.3f%%%n", path, found, exact, 100 * (found / exact - 1));
    assertEquals(exact, found, share * Math.abs(exact), path);
  }

  static Stream<Arguments> settings() {
    return Stream.of("plane-stress", "solid")
        .flatMap(
            analysis ->
                Stream.of("direct", "multigrid").map(solver -> Arguments.of(analysis, solver)));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void endMoment(String analysis, String solver) throws IOException {
    JsonObject result =
        bar(
            analysis,
            solver,
            10,
            2,
            "supports: [{face: [0, 1 Z], fix: ALL}]\nloads: [{face: [10, 1 Z], moment: "
                + (analysis.equals("solid") ? "[0, 0, 3]" : "3")
                + "}]\nprobes: [{name: tip, at: [10, 1 Z]}]");
    assertNear(9 * 10 / (E * 8 / 12), result, "compliance", 1e-6);
    assertNear(3 * 100 / (2 * E * 8 / 12), result, "probes.0.displacement.1", 1e-6);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void remoteForce(String analysis, String solver) throws IOException {
    JsonObject result =
        bar(
            analysis,
            solver,
            10,
            2,
            "supports: [{name: wall, face: [0, 1 Z], fix: ALL}]\nloads: [{face: [10, 1 Z], force: [2, -3 O], at: [15, 7 Z]}]");
    assertEquals(
        "wall",
        result.getAsJsonArray("reactions").get(0).getAsJsonObject().get("name").getAsString());
    assertNear(-2, result, "reactions.0.force.0", 1e-6);
    assertNear(3, result, "reactions.0.force.1", 1e-6);
    assertNear(
        15 * 3 + 7 * 2,
        result,
        "reactions.0.moment" + (analysis.equals("solid") ? ".2" : ""),
        1e-6);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void stretchedBar(String analysis, String solver) throws IOException {
    JsonObject result =
        bar(
            analysis,
            solver,
            10,
            2,
            "supports: [{face: [0, 1 Z], fix: ALL}, {face: [10, 1 Z], fix: [x], displacement: [0.01, 0 O]}]");
    assertNear(E * 2 * 0.01 / 10, result, "reactions.1.force.0", 1e-6);
    assertNear(-E * 2 * 0.01 * 0.01 / 10, result, "compliance", 1e-6);
    assertNear(E * 0.001, result, "max-stress", 1e-3);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void heatedBarBetweenWalls(String analysis, String solver) throws IOException {
    JsonObject result =
        bar(
            analysis,
            solver,
            10,
            2,
            "supports: [{face: [0, 1 Z], fix: [x]}, {face: [10, 1 Z], fix: [x]}]\nloads: [{temperature: 50}]\nprobes: [{at: [4, 1 Z]}]");
    assertNear(-E * 1e-4 * 50, result, "probes.0.stress.0", 1e-6);
    assertNear(E * 1e-4 * 50, result, "max-stress", 1e-3);
    assertNear(2 * E * 1e-4 * 50, result, "reactions.0.force.0", 1e-6);
  }

  /** Plane strain cannot grow across its plane, so that is stressed too. */
  @ParameterizedTest
  @CsvSource({"plane-stress, -5, 0", "plane-strain, -7.142857142857, -7.142857142857"})
  void heatFollowsThePlane(String analysis, double along, double across) throws IOException {
    JsonObject result =
        solve(
            analysis,
            0.3,
            "direct",
            "boundaries: [{name: bar, rectangle: {min: [0, 0], max: [10, 2]}}]\nsupports: [{face: [0, 1], fix: [x]}, {face: [10, 1], fix: [x]}]\nloads: [{temperature: 50}]\nprobes: [{at: [4, 1]}]");
    assertEquals(along, Results.number(result, "probes.0.stress.0"), 1e-6);
    assertEquals(0, Results.number(result, "probes.0.stress.1"), 1e-6);
    assertEquals(across, Results.number(result, "probes.0.stress.2"), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void cantileverColumn(String analysis, String solver) throws IOException {
    JsonObject result =
        bar(
            analysis,
            solver,
            30,
            1,
            "supports: [{face: [0, 0.5 Z], fix: ALL}]\nloads: [{face: [30, 0.5 Z], force: [-0.1, 0 O]}]\nbuckling: 3");
    double euler = Math.PI * Math.PI * E / 12 / (4 * 900) / 0.1;
    assertNear(euler, result, "buckling-factors.0", 0.01);
    // A square strut buckles both ways at once.
    assertNear(analysis.equals("solid") ? euler : 9 * euler, result, "buckling-factors.1", 0.01);
  }

  @Test
  void aBarInTensionDoesNotBuckle() throws IOException {
    assertEquals(
        0,
        bar(
                "plane-stress",
                "direct",
                30,
                1,
                "supports: [{face: [0, 0.5], fix: ALL}]\nloads: [{face: [30, 0.5], force: [1, 0]}]\nbuckling: 2")
            .getAsJsonArray("buckling-factors")
            .size());
  }

  /** Greenhill's column, whose stress falls along it. */
  @Test
  void columnUnderItsOwnWeight() throws IOException {
    assertNear(
        7.837 * E / 12 / (2 * 0.001 * 27000),
        bar(
            "plane-stress",
            "multigrid",
            30,
            1,
            "supports: [{face: [0, 0.5], fix: ALL}]\nloads: [{gravity: [-0.001, 0]}]\nbuckling: 1"),
        "buckling-factors.0",
        0.01);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void beamWithATipMass(String analysis, String solver) throws IOException {
    JsonObject result =
        bar(
            analysis,
            solver,
            30,
            1,
            "supports: [{face: [0, 0.5 Z], fix: ALL}]\nloads: [{face: [30, 0.5 Z], mass: 100}, {gravity: [0, -1.0e-4 O]}]\nmodes: 1");
    assertNear(
        Math.sqrt(3 * E / 12 / 27000 / (100 + 33 / 140.0 * 60)) / (2 * Math.PI),
        result,
        "frequencies.0",
        0.01);
    assertNear(160e-4, result, "reactions.0.force.1", 1e-6);
  }

  /**
   * A heavy mass on an arm a beyond the tip, where the beam's flexibility is (L³/3 + L²a + La²) /
   * EI.
   */
  @ParameterizedTest
  @MethodSource("settings")
  void massBeyondTheTip(String analysis, String solver) throws IOException {
    JsonObject result =
        bar(
            analysis,
            solver,
            30,
            1,
            "supports: [{face: [0, 0.5 Z], fix: ALL}]\nloads: [{face: [30, 0.5 Z], mass: 100000, at: [40, 0.5 Z]}]\nmodes: 1");
    assertNear(
        Math.sqrt(E / 12 / (9000 + 9000 + 3000) / 1e5) / (2 * Math.PI),
        result,
        "frequencies.0",
        0.01);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void freeBarPushedAtOneEnd(String analysis, String solver) throws IOException {
    String push = "inertia-relief: true\nloads: [{face: [0, 1 Z], force: [3, 0 O]}";
    assertNear(9 * 10 / (3 * E * 2), bar(analysis, solver, 10, 2, push + "]"), "compliance", 1e-6);
    // With as much mass again at the far end, the force falls from F to F/2.
    assertNear(
        7 / 12.0 * 9 * 10 / (E * 2),
        bar(analysis, solver, 10, 2, push + ", {face: [10, 1 Z], mass: 40}]"),
        "compliance",
        1e-6);
  }

  /** It turns as well, and its bending moment is F x (1 − x/L)². */
  @Test
  void freeBeamPushedAcrossOneEnd() throws IOException {
    assertNear(
        Math.pow(60, 3) / 105 / (E / 12),
        bar(
            "plane-stress",
            "direct",
            60,
            1,
            "inertia-relief: true\nloads: [{face: [0, 0.5], force: [0, 1]}]"),
        "compliance",
        0.01);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void slantedBarOnRollers(String analysis, String solver) throws IOException {
    String text =
        analysis.equals("solid")
            ? """
        boundaries:
          - name: bar
            mesh:
              vertices: [[0, 0, 0], [4, 4, 2], [2, 5, 4], [-2, 1, 2], [1, -2, 2], [5, 2, 4], [3, 3, 6], [-1, -1, 4]]
              faces: [[3, 2, 1, 0], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]
              creases: all
        grid: {cell: 0.7}
        supports: [{faces: [[-0.5, -0.5, 2], [1, 2.5, 2]], fix: [normal]}]
        loads: [{face: [3.5, 3.5, 4], pressure: -2}]
        """
            : """
        boundaries: [{name: bar, curve: {points: [[0, 0], [14.4, 10.8], [12.6, 13.2], [-1.8, 2.4]], corners: all}}]
        supports: [{face: [-0.9, 1.2], fix: [normal]}, {face: [8, 6], fix: [normal]}]
        loads: [{face: [13.5, 12], pressure: -2}]
        """;
    JsonObject result = solve(analysis, 0.3, solver, text);
    assertNear(4 * 54 / E, result, "compliance", 1e-6);
    assertNear(2, result, "max-stress", 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "multigrid"})
  void torqueOnARoundShaft(String solver) throws IOException {
    JsonObject result =
        solve(
            "solid",
            0.25,
            solver,
            "boundaries: [{name: shaft, cylinder: {from: [0, 0, 0], to: [6, 0, 0], diameter: 2}}]\ngrid: {cell: 0.4}\nsupports: [{face: [0, 0, 0], fix: [x, y, z]}]\nloads: [{face: [6, 0, 0], moment: [2, 0, 0]}]");
    assertNear(4 * 6 / (E / 2.5 * Math.PI / 2), result, "compliance", 0.02);
    assertNear(-2, result, "reactions.0.moment.0", 1e-5);
  }

  private static String bore(String analysis, double x, double y, double diameter) {
    return "  - {name: bore "
        + x
        + ", combine: cut, "
        + (analysis.equals("solid")
            ? "cylinder: {from: [" + x + ", " + y + ", -1], to: [" + x + ", " + y + ", 2]"
            : "circle: {center: [" + x + ", " + y + "]")
        + ", diameter: "
        + diameter
        + "}}\n";
  }

  /** Clamped bores would make it four times as stiff. */
  @ParameterizedTest
  @MethodSource("settings")
  void beamOnTwoPins(String analysis, String solver) throws IOException {
    boolean isSolid = analysis.equals("solid");
    String text =
        "boundaries:\n  - {name: beam, "
            + (isSolid
                ? "box: {min: [-2, -1, 0], max: [42, 1, 1]}}\n"
                : "rectangle: {min: [-2, -1], max: [42, 1]}}\n")
            + bore(analysis, 0, 0, 1)
            + bore(analysis, 40, 0, 1)
            + "grid: {cell: "
            + (isSolid ? 0.4 : 0.2)
            + "}\nsupports: [{boundary: bore 0.0, fix: [radial]}, {boundary: bore 40.0, fix: [radial]}]\n"
            + (isSolid
                ? "loads: [{box: [[19.5, 1, 0], [20.5, 1, 1]], force: [0, -1, 0]}]"
                : "loads: [{box: [[19.5, 1], [20.5, 1]], force: [0, -1]}]");
    JsonObject result = solve(analysis, 0, solver, text);
    assertNear(64000 / (48 * E * 8 / 12) + 1.2 * 40 / (4 * E / 2 * 2), result, "compliance", 0.02);
    assertNear(0.5, result, "reactions.1.force.1", 1e-3);
    // A pin takes no moment about its own axis.
    assertNear(20, result, "reactions.1.moment" + (isSolid ? ".2" : ""), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"plane-stress, 0.05", "solid, 0.2"})
  void bearingPressure(String analysis, double cell) throws IOException {
    boolean isSolid = analysis.equals("solid");
    String text =
        "boundaries:\n  - {name: lug, "
            + (isSolid
                ? "box: {min: [-6, -4, 0], max: [4, 4, 1]}}\n"
                : "rectangle: {min: [-6, -4], max: [4, 4]}}\n")
            + bore(analysis, 0, 0, 4)
            + "grid: {cell: "
            + cell
            + "}\n"
            + "supports: [{face: [-6, 0 Z], fix: [x]}]\nloads: [{boundary: bore 0.0, bearing: [10, 0 O]}]\nprobes: [{at: [2, 0 Z]}, {at: [-2, 0 Z]}]";
    JsonObject result =
        solve(
            analysis,
            0.3,
            "multigrid",
            text.replace(" Z]", isSolid ? ", 0.5]" : "]").replace(" O]", isSolid ? ", 0]" : "]"));
    double peak = 2 * 10 / (Math.PI * 2);
    assertNear(-peak, result, "probes.0.stress.0", 0.03);
    assertEquals(0, Results.number(result, "probes.1.stress.0"), 0.03 * peak);
    assertNear(-10, result, "reactions.0.force.0", 1e-4);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void spinningDisc(String analysis, String solver) throws IOException {
    JsonObject result =
        solve(
            analysis,
            0.3,
            solver,
            analysis.equals("solid")
                ? "boundaries: [{name: disc, cylinder: {from: [7, 3, 0], to: [7, 3, 0.5], diameter: 10}}]\ngrid: {cell: 0.5}\nloads: [{spin: {from: [7, 3, 9], to: [7, 3, 0], rpm: 6}}]\nprobes: [{at: [7, 3, 0.25]}]"
                : "boundaries: [{name: disc, circle: {center: [7, 3], diameter: 10}}]\nloads: [{spin: {center: [7, 3], rpm: 6}}]\nprobes: [{at: [7, 3]}]");
    assertNear(3.3 * 2 * Math.pow(2 * Math.PI / 10, 2) * 25 / 8, result, "probes.0.stress.0", 0.01);
  }

  /**
   * A ring in a rigid, smooth bore is the same whether the bore is a roller or a pin, and is free
   * to turn in it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"normal", "radial"})
  void ringInASmoothBore(String held) throws IOException {
    JsonObject result =
        solve(
            "plane-stress",
            0,
            "multigrid",
            "boundaries: [{name: ring, circle: {center: [0, 0], diameter: 4}}, {name: bore, combine: cut, circle: {center: [0, 0], diameter: 2}}]\n"
                + "supports: [{boundary: ring, fix: ["
                + held
                + "]}]\nloads: [{boundary: bore, pressure: 1}]");
    // u = A (4/r − r), with 5 E A = p.
    assertNear(2 * Math.PI * 3 / (5 * E), result, "compliance", 0.005);
  }
}
