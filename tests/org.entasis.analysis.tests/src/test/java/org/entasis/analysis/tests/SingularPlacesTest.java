package org.entasis.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What looks like a corner or a crack, and is none. */
class SingularPlacesTest {
  @TempDir Path folder;

  private JsonObject pulled(String hole) throws IOException {
    return Studies.solve(
        Files.writeString(
            folder.resolve("plate.entasis"),
            """
        entasis: 1
        analysis: plane-stress
        material: {young: 1000, poisson: 0}
        grid: {cell: 0.5}
        supports: [{face: [-3, 4], fix: [x, y]}]
        loads: [{face: [29, 28], traction: [0.8, 0.6]}]
        boundaries:
          - {name: plate, curve: {corners: all, points: [[0, 0], [32, 24], [26, 32], [-6, 8]]}}
        """
                + "  - {name: hole, combine: cut, "
                + hole
                + "}"),
        folder.resolve("out"));
  }

  /** Its facets turn by 45°, but they stand for a smooth curve, so their stress is not left out. */
  @Test
  void aCoarselyAnalysedCageHasNoCorner() throws IOException {
    JsonObject result = pulled("analysis-level: 0, circle: {center: [13, 16], diameter: 2}");
    assertFalse(result.get("singular").toString().contains("inner corner"));
    assertTrue(Results.number(result, "max-stress") > 2.7);
  }

  @Test
  void aHairlineAlongTheLoadDisturbsNothing() throws IOException {
    assertEquals(
        1,
        Results.number(
            pulled(
                "curve: {corners: all, points: [[5, 10], [21, 22], [20.997, 22.004], [4.997, 10.004]]}"),
            "max-stress-anywhere"),
        0.02);
  }
}
