package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.entasis.geometry.FacetTree;
import org.entasis.io.BadInput;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The region of whole faces, and the material that is kept around a region. */
class FacesAndKeepTest {
  @TempDir Path folder;

  private static double areaOf(Path part, String region) {
    return Studies.preview(
            Folders.example("pedestal"),
            "boundaries.0.file='" + part + "'",
            "supports=[{" + region + ", fix: [x]}]",
            "cases=",
            "steps=")
        .overlays()
        .get(0)
        .patch()
        .surface()
        .measure();
  }

  @Test
  void facesStopAtAFilletThatASmoothFaceRunsOver() {
    Path part = Folders.ROOT.resolve("examples/pedestal.step");
    double fillet = Math.PI / 2 * 4 * (26 + 2 * (4 - 8 / Math.PI));
    assertEquals(fillet, areaOf(part, "faces: [[17.2, 0, 11.2]]"), 0.01 * fillet);
    assertTrue(areaOf(part, "face: [17.2, 0, 11.2]") > 10 * fillet);
    double bores = 2 * Math.PI * (8 * 26 + 3.3 * 6);
    assertEquals(
        bores, areaOf(part, "faces: [[8, 0, 48], [38.3, 15, 3], [0, 0, 56]]"), 2e-3 * bores);
  }

  @Test
  void aBoreInHalvesAndRingsIsTakenWhole() {
    // The hole is cut by two half cylinders below z = 4, and by a whole one above.
    Path part =
        StepFiles.make(
            folder,
            "split",
            """
            Geometry.OCCUnionUnify = 0;
            Box(1) = {-10, -10, 0, 20, 20, 10};
            Cylinder(2) = {0, 0, 0, 0, 0, 4, 3, Pi}; Cylinder(3) = {0, 0, 0, 0, 0, 4, 3, Pi};
            Rotate {{0, 0, 1}, {0, 0, 0}, Pi} {Volume{3};}
            Cylinder(4) = {0, 0, 4, 0, 0, 6, 3};
            BooleanDifference{Volume{1}; Delete;}{Volume{2, 3, 4}; Delete;}
            """);
    assertEquals(3, Results.number(StepFiles.describe(part), "kinds.Cylinder"));
    assertEquals(60 * Math.PI, areaOf(part, "faces: [[0, 3, 2]]"), 0.2);
    assertEquals(60 * Math.PI, areaOf(part, "faces: [[0, 3, 7]]"), 0.2);
  }

  @Test
  void theMaterialAroundARegionStays() throws IOException {
    // A cantilever has no use for the corners at its free end.
    String[] study = {
      "boundaries=[{name: plate, rectangle: {min: [0, 0], max: [2, 1]}}, {name: hole, combine: cut, circle: {center: [1.75, 0.8], diameter: 0.1}}]",
      "grid={cell: 0.03}",
      "supports=[{faces: [[0, 0.5]], fix: [x, y]}]",
      "loads=[{box: [[2, 0], [2, 0.1]], force: [0, -1]}]",
      "accuracy-check=false",
      "steps=[{topology: {volume: 45%, max-iterations: 3, keep: [{around: {faces: [[1.8, 0.8]]}, depth: 0.12}]}}]"
    };
    Studies.run(Folders.example("cantilever"), folder, study);
    FacetTree body = Studies.preview(folder.resolve("result.entasis")).body().tree();
    for (double angle = 0; angle < 2 * Math.PI; angle += 0.1) {
      assertTrue(
          body.encloses(
              new double[] {1.75 + 0.169 * Math.cos(angle), 0.8 + 0.169 * Math.sin(angle)}));
    }
    assertTrue(body.surface().volume() < 0.46 * 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{around: {faces: [[0, 0]]}} | 'around' needs to know how much",
        "{around: {faces: [[0, 0]]}, depth: 0} | positive",
        "{around: {faces: [[0, 0, 0]]}, depth: 1} | 2",
        "{around: {boundary: none}, depth: 1} | no boundary",
        "{depth: 1} | either one solid",
        "{circle: {center: [1, 0], diameter: 1}, depth: 1} | 'depth' goes with 'around'"
      },
      quoteCharacter = '"')
  void aWrongEntryIsRefused(String entry, String message) {
    BadInput fault =
        assertThrows(
            BadInput.class,
            () ->
                Studies.prepare(
                    Folders.example("cantilever"), "steps.0.topology.keep=[" + entry + "]"));
    assertTrue(fault.faults().get(0).message().contains(message), fault.getMessage());
  }
}
