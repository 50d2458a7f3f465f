package org.entasis.cage.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.catmullclark.internal.CatmullClarkScheme;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.testing.Bodies;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.workflow.Exchange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finished solids on their way out, as OpenCASCADE reads them. */
class StepExportTest {
  private static final String BLOCK = "{name: block, box: {min: [-2, -2, -2], max: [2, 2, 2]}}";
  private static final Path PEDESTAL = Folders.ROOT.resolve("examples/pedestal.step");

  /** A prism of five sides, so that its cage has faces and vertices of three kinds. */
  private static final String PEBBLE =
      "mesh: {vertices: [[3, 0, -3], [1, 3, -3], [-2.5, 2, -3], [-2.5, -2, -3], [1, -3, -3], [3, 0, 3], [1, 3, 3], [-2.5, 2, 3], [-2.5, -2, 3], [1, -3, 3], [0, 0, 4]], faces: [[4, 3, 2, 1, 0], [0, 1, 6, 5], [1, 2, 7, 6], [2, 3, 8, 7], [3, 4, 9, 8], [4, 0, 5, 9], [5, 6, 10], [6, 7, 10], [7, 8, 10], [8, 9, 10], [9, 5, 10]]";

  @TempDir Path folder;
  private List<String> notes = List.of();

  private JsonObject exported(String... overrides) {
    Path file = folder.resolve("shape.step");
    notes =
        Studies.workflow()
            .exchange()
            .export(
                StudyResource.open(Folders.example("cube-speed"), List.of(overrides)).study(),
                file,
                Exchange.CHORD);
    return StepFiles.describe(file);
  }

  private static void assertSolid(JsonObject step, double volume, double share) {
    assertEquals(1, Results.number(step, "solids"));
    assertEquals(volume, Results.number(step, "volume"), share * volume);
  }

  /** Of control meshes at two levels, whose error falls by four at each. It takes no patches. */
  private double limitVolume(String boundaries, int index) {
    double[] volumes =
        IntStream.of(5, 6)
            .mapToDouble(
                level ->
                    Studies.preview(
                            Folders.example("cube-speed"),
                            boundaries,
                            "boundaries." + index + ".analysis-level=" + level)
                        .body()
                        .tree()
                        .surface()
                        .volume())
            .toArray();
    return (4 * volumes[1] - volumes[0]) / 3;
  }

  @Test
  void primitivesGoOutAsTrueOnesInMillimetres() {
    JsonObject step =
        exported(
            "units=cm",
            "boundaries=["
                + BLOCK
                + ", {name: b, combine: cut, cylinder: {from: [1, 1, -3], to: [1, 1, 3], diameter: 1}}, {name: c, combine: cut, sphere: {center: [-1, 0, 0], diameter: 1}}, {name: d, box: {min: [2, -2, -2], max: [3, 2, 2]}}]");
    assertSolid(step, 1000 * (80 - Math.PI - Math.PI / 6), 1e-9);
    assertEquals(JsonParser.parseString("{Plane: 6, Cylinder: 1, Sphere: 1}"), step.get("kinds"));
    assertEquals(List.of(), notes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", creases: [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]]",
        ", creases: [[0, 5], [5, 10], [1, 6, 1.5]], corners: [3]"
      })
  void aCageTrimsABlockAsItsLimitShapeDoes(String tags) {
    String boundaries =
        "boundaries=[" + BLOCK + ", {name: form, combine: intersect, " + PEBBLE + tags + "}}]";
    assertSolid(exported(boundaries), limitVolume(boundaries, 1), 3e-4);
  }

  @Test
  @Tag("acceptance")
  void aRegularCageIsAFewExactFaces() {
    Cage torus = Bodies.torus(12, 8);
    List<String> points =
        IntStream.range(0, 96)
            .mapToObj(v -> Arrays.toString(Vectors.at(torus.points(), v, 3)))
            .toList();
    String boundaries =
        "boundaries=[{name: ring, mesh: {vertices: "
            + points
            + ", faces: "
            + Arrays.deepToString(torus.topology().faces())
            + "}}]";
    JsonObject step = exported(boundaries);
    assertSolid(step, limitVolume(boundaries, 0), 1e-4);
    assertEquals(4, Results.number(step, "faces"));
    Multiresolution cage =
        new Multiresolution(
            new Hierarchy(new CatmullClarkScheme(), torus.topology()), torus.points(), List.of());
    double[] limit = cage.hierarchy().limit(1, cage.points(1));
    assertEquals(0, StepFiles.farthest(folder.resolve("shape.step"), limit), 1e-7);
  }

  @Test
  void whatIsLeftOfAPartIsExactInAnyUnit() {
    JsonObject step =
        exported(
            "units=m",
            "boundaries=[{name: part, file: '"
                + PEDESTAL
                + "'}, {name: top, combine: cut, box: {min: [-1, -1, 0.03], max: [1, 1, 1]}}]");
    double head = 32 * 26 * 18 + Math.PI * 26 * (16 * 16 / 2.0 - 8 * 8);
    assertSolid(step, Results.number(StepFiles.describe(PEDESTAL), "volume") - head, 1e-8);
    assertEquals(JsonParser.parseString("{Plane: 15, Cylinder: 16}"), step.get("kinds"));
  }

  @Tag("acceptance")
  @Test
  void aRunExportsWhatItAnalysed() throws IOException {
    JsonObject result =
        Studies.run(
            Folders.example("cube-speed"),
            folder,
            "grid.cell=0.4",
            "boundaries=["
                + BLOCK
                + ", {name: hole, combine: cut, sphere: {center: [0, 0, 0], diameter: 3.4}}]",
            "accuracy-check=false",
            "steps=[{shape: {move: [hole], levels: [0, 0], max-iterations: 2, constraints: [{volume: hole, min: 100%}]}}]");
    double volume = Results.number(result, "volume");
    JsonObject step = StepFiles.describe(folder.resolve("result.step"));
    assertSolid(step, volume, 3e-4);
    assertTrue(Results.number(step, "kinds.BSpline surface") > 0, "the sphere was edited");
    assertEquals(volume, StepFiles.inspected(folder.resolve("result.step")), 1e-3 * volume);
    assertTrue(Results.number(result, "seconds.export") > 0);
    assertTrue(Files.readString(folder.resolve("report.html")).contains("href=\"result.step\""));
    assertEquals(
        volume,
        Results.number(
            Studies.solve(folder.resolve("result.entasis"), folder.resolve("again")), "volume"),
        1e-9);
  }

  @Test
  void aMeshGets3mfAndIsToldOfFit() {
    Path stl = folder.resolve("block.stl");
    Studies.workflow()
        .exchange()
        .export(
            StudyResource.open(Folders.example("cube-speed"), List.of("boundaries=[" + BLOCK + "]"))
                .study(),
            stl,
            Exchange.CHORD);
    String boundaries = "boundaries=[{name: part, file: '" + stl + "'}]";
    Studies.run(Folders.example("cube-speed"), folder, "grid.cell=1", "boundaries=[" + BLOCK + "]");
    assertTrue(Files.exists(folder.resolve("result.step")));
    Studies.run(Folders.example("cube-speed"), folder, "grid.cell=1", boundaries);
    assertEquals(64, StepFiles.inspected(folder.resolve("result.3mf")), 1e-6);
    assertFalse(Files.exists(folder.resolve("result.step")), "the earlier run's solid");
    assertSolid(exported(boundaries), 64, 1e-9);
    assertTrue(notes.get(0).matches(".*12 flat triangles.*entasis fit.*"), notes::toString);
  }
}
