package org.entasis.topology.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HolesStepTest {
  private static final double CELL = 0.02;
  private static final double SMALLEST = 2 * Math.sqrt(2) * 3 * CELL;

  @TempDir Path out;

  private JsonObject run(String steps) throws IOException {
    JsonObject result =
        Studies.run(
            Folders.example("cantilever"), out, "grid.cell=" + CELL, "steps=[" + steps + "]");
    Shapes.assertSound(out);
    return result;
  }

  @Test
  void aCountGivesThatManyHolesThatTheGridCanSee() throws IOException {
    JsonObject result = run("{holes: {count: 3}}");
    assertEquals(4, Shapes.read(out).shells().size());
    for (int hole = 1; hole <= 3; hole++) {
      assertTrue(
          Math.min(Results.extent(result, hole, 0), Results.extent(result, hole, 1))
              >= 0.97 * SMALLEST);
    }
    Shapes.assertReopens(out);
  }

  @Test
  void moreHolesThanFitAreAShortfallThatNamesTheSmallestSize() {
    List<Fault> shortfalls =
        Studies.prepare(
                Folders.example("cantilever"), "grid.cell=0.04", "steps=[{holes: {count: 40}}]")
            .run(out)
            .shortfalls();
    assertTrue(
        shortfalls.get(0).message().matches("there was room for \\d holes?\\. .* 0\\.339 across.*"),
        shortfalls.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"topology-derivative", "simp"})
  void aVolumeIsMetWhereMaterialIsWorthLeast(String seeder) throws IOException {
    JsonObject result = run("{holes: {volume: 80%, seeder: " + seeder + "}}");
    assertEquals(1.28, Results.number(result, "volume"), 1e-3);
    assertTrue(
        Results.number(result, "compliance") < Results.number(result, "initial.compliance") / 0.8,
        "holes beat thinning the whole plate");
    assertFalse(
        Shapes.read(out).tree().encloses(new double[] {1.55, 0.95}), "the idle corner goes");
  }

  @Test
  void aHigherThresholdTakesMore() throws IOException {
    double little = Results.number(run("{holes: {threshold: 5%}}"), "volume");
    double much = Results.number(run("{holes: {threshold: 30%}}"), "volume");
    assertTrue(much < little - 0.05 && little < 1.58, little + " and " + much);
  }

  @Test
  void holesByHandMayCutASupportAndThenGrow() throws IOException {
    JsonObject result =
        run(
            "{holes: {add: [{name: bite, circle: {center: [0, 0.5], diameter: 0.3}}, {circle: {center: [0.9, 0.5], diameter: 0.3}}]}}, {shape: {move: [bite, hole-1], grow: 1.5, levels: [0, 0], max-iterations: 15}}");
    double disc = Math.PI * 0.15 * 0.15;
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(1.5 * disc, Results.number(result, "boundaries.2.volume"), 0.01 * disc);
    assertEquals(1.6 - 1.5 * 1.5 * disc, Results.number(result, "volume"), 0.02 * disc);
    Shapes.assertReopens(out);
  }

  @Test
  void aFaceSupportKeepsBothPartsThatAHoleLeavesOfIt() {
    String holes = "steps=[{holes: {add: [{circle: {center: [0, 0.5], diameter: 0.4}}]}}]";
    double byBox =
        Results.number(
            Studies.run(Folders.example("cantilever"), out, "grid.cell=0.04", holes), "compliance");
    assertEquals(
        byBox,
        Results.number(
            Studies.run(
                Folders.example("cantilever"),
                out,
                "grid.cell=0.04",
                holes,
                "supports.0={face: [0, 0.5], fix: [x, y]}"),
            "compliance"),
        1e-7);
  }

  @Test
  void aLaterStepThatNamesNoBoundaryKeepsTheEarlierWork() throws IOException {
    assertEquals(
        2,
        run("{holes: {count: 1}}, {shape: {move: [hole-7]}}").getAsJsonArray("boundaries").size());
    assertEquals("constraint-unmet", Results.read(out).get("status").getAsString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {holes: {}}                                                          | exactly one of count
      {holes: {count: 1, volume: 50%}}                                     | exactly one of count
      {holes: {count: 1, seeder: smip}}                                    | Did you mean 'simp'
      {holes: {volume: 2}}                                                 | the body has only 1.6
      {holes: {add: [{circle: {center: [1.55, 0], diameter: 0.2}}]}}       | would take away loaded surface
      {holes: {add: [{name: beam, circle: {center: [1, 0], diameter: 1}}]}} | two boundaries are named
      {topology: {}}                                                       | needs the volume
      {topology: {volume: 120%}}                                           | less than 100%
      {topology: {volume: 50%, count: 2}}                                  | from 'volume' alone
      {topology: {volume: 50%, move: [beam]}}                              | only the boundaries that it makes
      {topology: {volume: 50%, symmetry: [{x: 3}]}}                        | no body can be symmetric
      {topology: {volume: 50%, keep: [{circle: {center: [5, 5], diameter: 1}}]}} | keeps nothing
      {shape: {grow: 2}}                                                   | nothing can grow
      {shape: {move: [hole-1]}}                                            | no boundary is named
      """)
  void unsoundStepsAreRefusedBeforeAnySolve(String step, String message) {
    String found =
        assertThrows(
                BadInput.class,
                () -> Studies.prepare(Folders.example("cantilever"), "steps=[" + step + "]"))
            .getMessage();
    assertTrue(found.contains(message), found);
  }
}
