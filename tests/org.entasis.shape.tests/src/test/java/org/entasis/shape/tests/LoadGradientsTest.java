package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.shape.check.GradientCheck;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each support, load and limit gives gradients that agree with central differences, and can lay out
 * material.
 */
class LoadGradientsTest {
  private static final String CLAMP = "supports: [{face: [0, 1 Z], fix: ALL}]\n";
  private static final String TIP = "{face: [8, 1 Z], ";

  private static final Map<String, String> CONDITIONS =
      Map.ofEntries(
          Map.entry(
              "pins",
              "supports: [{boundary: pin, fix: [radial], keep: true}, {face: [0, 1 Z], fix: [normal]}]\nloads: ["
                  + TIP
                  + "force: [1, -0.2 O]}]"),
          Map.entry(
              "displacement",
              "supports: [{face: [0, 1 Z], fix: ALL}, "
                  + TIP
                  + "fix: [y], displacement: [0, -0.05 O], keep: true}]"),
          Map.entry("bearing", CLAMP + "loads: [{boundary: pin, bearing: [1, -1 O]}]"),
          Map.entry("moment", CLAMP + "loads: [" + TIP + "moment: MOMENT}]"),
          Map.entry(
              "remote force", CLAMP + "loads: [" + TIP + "force: [0, -0.2 O], at: [11, 3 Z]}]"),
          Map.entry(
              "mass",
              CLAMP + "loads: [" + TIP + "mass: 10, at: [9, 3 Z]}, {gravity: [0, -0.01 O]}]"),
          Map.entry("spin", CLAMP + "loads: [{spin: {AXIS, rpm: 1}}, " + TIP + "mass: 5}]"),
          Map.entry(
              "temperature",
              "supports: [{face: [0, 1 Z], fix: ALL}, "
                  + TIP
                  + "fix: [x]}]\nloads: [{temperature: 3}, "
                  + TIP
                  + "force: [0, -0.2 O]}]"),
          Map.entry(
              "inertia relief",
              "inertia-relief: true\nloads: ["
                  + TIP
                  + "force: [-1, 0.5 O]}, {face: [0, 1 Z], mass: 10}]"));

  @TempDir Path folder;

  static Stream<String> kinds() {
    return CONDITIONS.keySet().stream().sorted();
  }

  /** A beam with a bore, 8 by 3, and 1 deep if it is a solid. */
  private Path study(int d, String kind, String further) throws IOException {
    String text =
        "entasis: 1\nmaterial: {young: 1000, poisson: 0.3, density: 2, expansion: 1.0e-4}\naccuracy-check: false\n"
            + (d == 2
                ? """
      analysis: plane-stress
      grid: {cell: 0.06}
      boundaries:
        - {name: beam, rectangle: {min: [0, 0], max: [8, 3]}}
        - {name: pin, combine: cut, circle: {center: [6.5, 1.5], diameter: 1}}
      """
                : """
      analysis: solid
      grid: {cell: 0.16}
      boundaries:
        - {name: beam, box: {min: [0, 0, 0], max: [8, 3, 1.6]}}
        - {name: pin, combine: cut, cylinder: {from: [6.5, 1.5, -1], to: [6.5, 1.5, 3], diameter: 1}}
      """)
            + further.replace("CONDITIONS", CONDITIONS.get(kind));
    return Files.writeString(
        folder.resolve("study.entasis"),
        text.replace(" Z]", d == 2 ? "]" : ", 0.8]")
            .replace(" O]", d == 2 ? "]" : ", 0]")
            .replace("ALL", d == 2 ? "[x, y]" : "[x, y, z]")
            .replace("MOMENT", d == 2 ? "1" : "[0.3, 0, 1]")
            .replace("AXIS", d == 2 ? "center: [-2, 0]" : "from: [-2, 0, 0], to: [-2, 0.2, 1]"));
  }

  private void checkGradients(int d, String kind) throws IOException {
    boolean isFree = kind.equals("inertia relief") || d == 3 && kind.equals("pins");
    String limits =
        "{stress: body, max: 100%}, {frequency: 1, min: 100%}"
            + (isFree ? "" : ", {displacement: {face: [8, 1 Z]}, max: 100%}")
            + (kind.matches("temperature|displacement|mass") ? ", {buckling: 1, min: 100%}" : "");
    List<GradientCheck> checks = new ArrayList<>();
    Studies.prepare(
            study(
                d,
                kind,
                "  - {name: hole, combine: cut, "
                    + (d == 2
                        ? "circle: {center: [3, 1.7], diameter: 1.6}"
                        : "sphere: {center: [3, 1.7, 1.3], diameter: 1.9}")
                    + "}\nCONDITIONS\nsteps: [{shape: {move: [hole], levels: [0, 0], constraints: ["
                    + limits
                    + "]}}]"))
        .checkGradients(checks::add);
    assertTrue(checks.stream().anyMatch(check -> check.quantity().startsWith("compliance")));
    assertEquals(List.of(), checks.stream().filter(check -> !check.passes()).toList());
  }

  @Tag("acceptance")
  @ParameterizedTest
  @MethodSource("kinds")
  void planeGradients(String kind) throws IOException {
    checkGradients(2, kind);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @MethodSource("kinds")
  void solidGradients(String kind) throws IOException {
    checkGradients(3, kind);
  }

  /**
   * The layout has its own, plainer model of each condition, so its compliance checks that against
   * the analysis.
   */
  private void checkLayout(int d, String kind) throws IOException {
    JsonObject result =
        Studies.run(
            study(d, kind, "CONDITIONS\nsteps: [{topology: {volume: 50%}}]"),
            folder.resolve(kind),
            "grid.cell=" + (d == 2 ? 0.1 : 0.25));
    double ratio =
        Results.number(result, "compliance") / Results.number(result, "layouts.0.compliance");
    System.out.printf(Locale.ROOT, "%s: %.3f times its layout's compliance.%n", kind, ratio);
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(1, ratio, 0.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pins", "displacement", "inertia relief"})
  void somePlaneLayouts(String kind) throws IOException {
    checkLayout(2, kind);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @MethodSource("kinds")
  void planeLayouts(String kind) throws IOException {
    checkLayout(2, kind);
  }

  @Tag("acceptance")
  @ParameterizedTest
  @MethodSource("kinds")
  void solidLayouts(String kind) throws IOException {
    checkLayout(3, kind);
  }

  /**
   * Keller's strongest column carries a third more than a prism of its volume. This one's ends
   * cannot change.
   */
  @Tag("acceptance")
  @Test
  void aRoundColumnGainsAQuarter() throws IOException {
    JsonObject result =
        Studies.run(
            Files.writeString(
                folder.resolve("column.entasis"),
                """
      entasis: 1
      analysis: solid
      material: {young: 1000, poisson: 0.3}
      accuracy-check: false
      boundaries: [{name: column, cylinder: {from: [0, 0, 0], to: [0, 0, 20], diameter: 2}}]
      grid: {cell: 0.4}
      supports: [{face: [0, 0, 0], fix: [x, y, z]}]
      loads: [{face: [0, 0, 20], force: [0, 0, -1]}]
      steps: [{shape: {minimise: volume, constraints: [{buckling: 1, min: 125%}]}}]
      """),
            folder.resolve("out"));
    double share = Results.number(result, "volume") / Results.number(result, "initial.volume");
    System.out.println("A quarter more load takes " + share + " of the volume.");
    assertEquals("ok", result.get("status").getAsString());
    assertTrue(share <= 1);
  }
}
