package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Iteration;
import org.entasis.shape.check.GradientCheck;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeStepTest {
  private static final Path PLATE = Folders.example("plate-with-hole");
  private static final Path BEAM = Folders.example("cantilever-outline");
  private static final String COARSE = "grid.cell=0.05";
  private static final String FEW_LEVELS = "steps.0.shape.levels=[0, 1]";

  @TempDir Path out;

  static Stream<Arguments> gradientStudies() {
    return Stream.of(
        Arguments.of(
            "plate-with-hole", List.of("steps.0.shape.surface-penalty=0.001", "grid.cell=0.04"), 5),
        Arguments.of(
            "plate-with-hole", List.of("grid={cell: 0.04, boundary: level-set}", FEW_LEVELS), 2),
        Arguments.of(
            "cantilever-outline",
            List.of(
                "thickness=2",
                "loads.1={body-force: [0, -0.05]}",
                "supports.0.keep=true",
                "steps.0.shape.symmetry="),
            2),
        Arguments.of(
            "plate-with-hole",
            List.of("boundaries.1.circle.center=[0.8, 0.1]", "grid.cell=0.04", FEW_LEVELS),
            2),
        Arguments.of(
            "cavity-0.8",
            List.of(
                "grid.cell=0.25",
                "boundaries.1.sphere.diameter=2",
                "boundaries.1.analysis-level=2",
                "steps.0.shape.levels=[0, 2]"),
            3));
  }

  @ParameterizedTest
  @MethodSource("gradientStudies")
  void gradientsMatchFiniteDifferences(String study, List<String> overrides, int levels) {
    List<GradientCheck> checks = new ArrayList<>();
    Studies.prepare(Folders.example(study), overrides.toArray(String[]::new))
        .checkGradients(checks::add);
    assertEquals(
        levels,
        checks.stream()
            .filter(check -> check.quantity().equals("compliance") && check.derivative() > 0)
            .count());
    assertEquals(List.of(), checks.stream().filter(check -> !check.passes()).toList());
  }

  /** In a wide plate the best hole is an ellipse with the ratio of the stresses. */
  @ParameterizedTest
  @ValueSource(strings = {"mma", "steepest-descent"})
  void aHoleUnderBiaxialStressBecomesTheKnownEllipse(String optimiser) {
    JsonObject result =
        Studies.run(
            Folders.example("biaxial-0.5"),
            out,
            COARSE,
            FEW_LEVELS,
            "steps.0.shape.optimiser=" + optimiser);
    assertEquals(0.517, Results.extent(result, 1, 0) / Results.extent(result, 1, 1), 0.015);
    assertEquals(0.785398, Results.number(result, "boundaries.1.volume"), 7e-4);
    assertEquals(
        0,
        Results.number(result, "boundaries.1.min.0") + Results.number(result, "boundaries.1.max.0"),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        COARSE,
        "grid={cells: [60, 20]}",
        "grid=",
        "grid={lines: [[0, 0.1, 0.3, 0.6, 1, 1.5, 2, 2.4, 2.7, 3], [-0.5, -0.4, -0.2, 0, 0.2, 0.4, 0.5]]}"
      })
  void anOutlineGrowsPastItsGridAndItsResultSolvesAlike(String grid) throws IOException {
    JsonObject result =
        Studies.run(
            BEAM,
            out,
            grid,
            FEW_LEVELS,
            "steps.0.shape.max-iterations=8",
            "steps.0.shape.constraints=[{volume: body, min: 100%, max: 100%}]");
    assertEquals(
        1, Results.number(result, "volume") / Results.number(result, "initial.volume"), 1e-3);
    assertTrue(
        Results.number(result, "compliance") < 0.92 * Results.number(result, "initial.compliance"));
    assertTrue(Results.extent(result, 0, 1) > 1.1);
    assertArrayEquals(
        new double[] {-0.1, 0.1},
        Studies.points(out.resolve("shape.obj")).stream()
            .filter(point -> point[0] > 3 - 1e-9)
            .mapToDouble(point -> Math.abs(point[1]))
            .max()
            .stream()
            .flatMap(y -> DoubleStream.of(-y, y))
            .toArray(),
        1e-9);
    assertEquals(
        1,
        Results.number(
                Studies.solve(out.resolve("result.entasis"), out.resolve("again")), "compliance")
            / Results.number(result, "compliance"),
        1e-8);
  }

  @Test
  void vertexRulesAndKeptSupportsHold() {
    JsonObject fenced =
        Studies.run(
            BEAM,
            out,
            COARSE,
            "steps.0.shape.constraints=",
            "steps.0.shape.vertices=[{box: [[-1, -1], [4, 1]], within: [[0, -0.6], [3, 0.6]]}]",
            "steps.0.shape.levels=[0, 0]");
    assertEquals(1.2, Results.extent(fenced, 0, 1), 1e-9);
    JsonObject kept = Studies.run(BEAM, out, COARSE, FEW_LEVELS, "supports.0.keep=true");
    assertEquals(1, Results.extent(kept, 0, 1), 1e-9);
    JsonObject rails =
        Studies.run(
            Folders.example("biaxial-0.5"),
            out,
            COARSE,
            "steps.0.shape.levels=[0, 0]",
            "steps.0.shape.vertices=[{box: [[-1, -1], [1, 1]], along: [y]}]");
    assertEquals(
        Results.number(rails, "initial.boundaries.1.max.0"),
        Results.number(rails, "boundaries.1.max.0"),
        1e-12);
  }

  /** Of all shapes with the area of a circle, only the circle has so short a perimeter. */
  @Test
  void aSurfaceLimitKeepsTheHoleRound() {
    JsonObject result =
        Studies.run(
            PLATE,
            out,
            COARSE,
            FEW_LEVELS,
            "steps.0.shape.constraints.1={surface: hole, max: 100.5%}");
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(
        1.005,
        Results.number(result, "boundaries.1.surface")
            / Results.number(result, "initial.boundaries.1.surface"),
        1e-3);
    assertTrue(
        Results.number(result, "compliance") < 0.97 * Results.number(result, "initial.compliance"));
  }

  @Test
  void aBandIsHeldAtTheSideThatTheCostPushesTo() {
    JsonObject result =
        Studies.run(
            PLATE,
            out,
            COARSE,
            FEW_LEVELS,
            "steps.0.shape.constraints=[{volume: hole, min: 130%, max: 150%}]");
    assertEquals(
        1.3,
        Results.number(result, "boundaries.1.volume")
            / Results.number(result, "initial.boundaries.1.volume"),
        3e-3);
  }

  @Test
  void anUnreachableLimitEndsWithTheBoundariesApart() {
    JsonObject result =
        Studies.run(PLATE, out, COARSE, FEW_LEVELS, "steps.0.shape.constraints.0.min=5");
    assertEquals("constraint-unmet", result.get("status").getAsString());
    assertTrue(
        Results.number(result, "boundaries.1.volume") > 2.5
            && Results.extent(result, 1, 0) < 2
            && Results.extent(result, 1, 1) < 2);
  }

  @ParameterizedTest
  @CsvSource({"1, 10000", "1000, 0", "0.001, 0"})
  void placeAndScaleChangeNothing(double scale, double shift) throws IOException {
    Matcher pair = Pattern.compile("\\[(-?[\\d.]+), (-?[\\d.]+)]").matcher(Files.readString(PLATE));
    String text =
        pair.replaceAll(
            point ->
                List.of(
                        Double.parseDouble(point.group(1)) * scale + shift,
                        Double.parseDouble(point.group(2)) * scale - shift)
                    .toString());
    JsonObject plain = Studies.run(PLATE, out, COARSE, FEW_LEVELS);
    JsonObject moved =
        Studies.run(
            Files.writeString(out.resolve("moved.entasis"), text),
            out,
            FEW_LEVELS,
            "grid.cell=" + 0.05 * scale,
            "loads.0.traction=[0, -1]",
            "boundaries.1.circle.diameter=" + scale,
            "steps.0.shape.constraints.0.min=" + 0.785398 * scale * scale);
    assertEquals(
        1,
        Results.number(moved, "compliance") / scale / scale / Results.number(plain, "compliance"),
        // Rounding may decide which of two equal cells is refined.
        1e-4);
    assertEquals(Results.extent(plain, 1, 1), Results.extent(moved, 1, 1) / scale, 1e-3);
  }

  @Test
  void cancellingKeepsTheBestSoFar() {
    List<Iteration> seen = new ArrayList<>();
    Outcome outcome =
        Studies.workflow()
            .prepare(
                StudyResource.open(PLATE, List.of(COARSE)).study(),
                new Progress() {
                  @Override
                  public void iterated(Iteration iteration) {
                    seen.add(iteration);
                  }

                  @Override
                  public boolean isCancelled() {
                    return seen.size() > 3;
                  }
                })
            .run(out);
    assertTrue(seen.size() < 7 && outcome.compliance() < outcome.initialCompliance());
    assertEquals("interrupted", Results.read(out).get("status").getAsString());
  }
}
