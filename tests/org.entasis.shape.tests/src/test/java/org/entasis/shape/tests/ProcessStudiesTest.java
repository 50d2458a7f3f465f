package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Solids under each manufacturing limit, measured as they are exported. The pedestal and the disc
 * come from STEP.
 */
@Tag("acceptance")
class ProcessStudiesTest {
  private static final String STEP = "steps.0.topology.";
  @TempDir Path out;

  private ExportedSurface made(Path study, String... overrides) throws IOException {
    JsonObject result =
        Studies.run(
            study,
            out,
            Stream.concat(Stream.of("accuracy-check=false"), Arrays.stream(overrides))
                .toArray(String[]::new));
    System.out.println(
        study.getFileName()
            + " "
            + List.of(overrides)
            + ": compliance "
            + result.get("compliance")
            + ", "
            + result.get("seconds"));
    assertEquals("ok", result.get("status").getAsString(), result.get("constraints").toString());
    Shapes.assertSound(out);
    JsonObject step = StepFiles.describe(out.resolve("result.step"));
    assertEquals(1, Results.number(step, "solids"));
    assertEquals(
        1,
        Results.number(step, "volume")
            / Results.number(result, "volume")
            / (study.endsWith("tripod.entasis") ? Math.pow(25.4, 3) : 1),
        3e-3);
    return ExportedSurface.of(study, out, overrides);
  }

  private static double[] axis(String name) {
    return Vectors.axis(3, "xyz".indexOf(name));
  }

  private static void assertAtMost(double most, double value, String what) {
    System.out.println(what + ": " + value);
    assertTrue(value <= most, what + " is " + value);
  }

  @ParameterizedTest
  @CsvSource({"rocker, z", "pedestal, y"})
  void newFacesRunAlongTheExtrusion(String name, String along) throws IOException {
    ExportedSurface made = made(Folders.example(name), STEP + "extrude=" + along);
    assertAtMost(
        1e-3,
        made.percent(f -> Math.abs(made.lean(f, axis(along))) > 0.01),
        "percent not parallel");
    assertTrue(Files.size(out.resolve("profile.dxf")) > 0);
  }

  @ParameterizedTest
  @CsvSource({"cast-bracket, y, 3, 2", "wheel, z, 3, 1", "pedestal, y, 3, 2"})
  void newFacesHaveTheirDraftAndNoUndercut(String name, String along, double angle, int sides)
      throws IOException {
    ExportedSurface made =
        made(
            Folders.example(name),
            STEP + "draw={direction: " + along + ", angle: " + angle + ", sides: " + sides + "}");
    double[] up = axis(along);
    assertAtMost(
        1,
        made.percent(f -> (sides == 1 ? made.lean(f, up) : Math.abs(made.lean(f, up))) < angle - 1),
        "percent short of draft");
    assertAtMost(0.1, made.percent(f -> made.isUndercut(f, up)), "percent undercut");
  }

  /**
   * Left free, this bracket has a plate on each side of its mirror, and no mould could part them.
   */
  @Test
  void aMouldPartsOnTheMirrorUnderALimitOnFrequency() throws IOException {
    ExportedSurface made = made(Folders.example("sensor-bracket"), STEP + "draw=y");
    assertAtMost(0.2, made.surface().volume() / (90 * 60 * 60), "share of the volume");
    assertAtMost(1, made.percent(f -> made.isUndercut(f, axis("y"))), "percent undercut");
  }

  /** The bolts' bosses stand in line, so the wall between two must be as wide as they are. */
  @ParameterizedTest
  @ValueSource(strings = {"y", "z"})
  void noBossShadesAnother(String along) throws IOException {
    ExportedSurface made = made(Folders.example("bracket"), STEP + "draw=" + along);
    assertAtMost(1, made.percent(f -> made.isUndercut(f, axis(along))), "percent undercut");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWheelTurnsOnToItself(boolean isFromStep) throws IOException {
    String[] overrides =
        !isFromStep
            ? new String[0]
            : new String[] {
              "boundaries=[{name: disc, file: '"
                  + StepFiles.make(
                      out,
                      "disc",
                      "Cylinder(1)={0,0,0,0,0,20,100};Cylinder(2)={0,0,-1,0,0,22,15};BooleanDifference(3)={Volume{1};Delete;}{Volume{2};Delete;};")
                  + "'}]",
              "supports=[{face: [15, 0, 10], fix: [x, y, z], keep: true}]",
              STEP + "symmetry=[{cyclic: 7, from: [0, 0, 0], to: [0, 0, 1]}]",
              STEP + "draw=",
              STEP + "extrude=z"
            };
    ExportedSurface made = made(Folders.example("wheel"), overrides);
    assertAtMost(
        0.06, made.missAfterTurning(new double[2], isFromStep ? 7 : 5), "miss after a sector");
    assertTrue(made.missAfterTurning(new double[2], 4) > 2);
  }

  @ParameterizedTest
  @CsvSource({"tripod, 4", "pedestal, 5"})
  void noWallIsTooThin(String name, double least) throws IOException {
    assertAtMost(
        1 / 0.95,
        least / made(Folders.example(name), STEP + "min-thickness=" + least).thinnestWall(),
        "limit over thinnest wall");
  }

  /** With no limit the bracket's bumps are 2.1. */
  @ParameterizedTest
  @CsvSource({"min-thickness=6, 230.7", "draw=x, 191.1", "overhang.direction=x, 209.7"})
  void aLimitLeavesTheBracketStiffAndSmooth(String limit, double compliance) throws IOException {
    ExportedSurface made = made(Folders.example("bracket"), STEP + limit);
    Results.assertReaches(compliance, Results.read(out), "compliance");
    assertAtMost(2.2, Shapes.bumps(Shapes.read(out)), "bumps");
    if (limit.startsWith("min-thickness")) {
      assertAtMost(1 / 0.95, 6 / made.thinnestWall(), "limit over thinnest wall");
    }
  }

  @ParameterizedTest
  @CsvSource({"tripod, 3.2", "pedestal, 8.5"})
  void noBallIsTooLarge(String name, double most) throws IOException {
    ExportedSurface made = made(Folders.example(name), STEP + "max-thickness=" + most);
    // The pedestal keeps a sleeve of radius 10 about its shaft.
    assertAtMost(
        1.05,
        made.largestBall(
                point -> name.equals("tripod") ? most : Math.hypot(point[0], point[2] - 48) - 10)
            / most,
        "largest ball over limit");
  }

  @ParameterizedTest
  @CsvSource({"bracket, x", "tripod, z", "pedestal, z"})
  void aPrintStartsOnlyOnTheBed(String name, String along) throws IOException {
    ExportedSurface made = made(Folders.example(name), STEP + "overhang.direction=" + along);
    assertEquals(
        List.of(),
        made.islands("xyz".indexOf(along), made.surface().bounds().diagonal() / 200).stream()
            .map(Vectors::describe)
            .toList());
    assertAtMost(1, made.percent(f -> made.lean(f, axis(along)) < -46), "percent overhanging");
  }
}
