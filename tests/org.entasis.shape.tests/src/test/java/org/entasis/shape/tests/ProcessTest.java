package org.entasis.shape.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.cage.edit.TiedCages;
import org.entasis.cage.symmetry.CyclicAxis;
import org.entasis.cage.symmetry.Symmetry;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Origin;
import org.entasis.model.study.Boundary;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.FreeRun;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.topology.symmetry.SymmetryAverage;
import org.entasis.workflow.reading.ProcessReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sectors, extrusion and draft on small studies, and the sets of limits that cannot be met. */
class ProcessTest {
  private static final Path BEAM = Folders.example("cantilever");
  private static final String AXIS = "cyclic: 5, from: [0, 0, 0], to: [0, 0, 1]";
  @TempDir Path out;

  private static final String[] DISC = {
    "grid={cell: 0.06}",
    "accuracy-check=false",
    "boundaries=[{name: disc, circle: {center: [0, 0], diameter: 2}}, {name: bore, combine: cut, circle: {center: [0, 0], diameter: 0.4}}]",
    "supports=[{boundary: bore, fix: [x, y], keep: true}]",
    "loads=[{box: [[-0.2, -1.1], [0.2, -0.9]], force: [0.3, 1]}]",
    "steps=[{topology: {volume: 55%, max-iterations: 2, symmetry: [{cyclic: 4, center: [0, 0]}], keep: [{around: {boundary: disc}, depth: 0.06}]}}]"
  };

  @Test
  void aLoadOnOneSideGivesEqualSectorsWhoseCagesAreEditedAsOne() throws IOException {
    assertEquals("ok", Studies.run(BEAM, out, DISC).get("status").getAsString());
    Surface shape = Shapes.assertSound(out);
    ExportedSurface made =
        new ExportedSurface(shape, shape.tree(), IntStream.range(0, shape.facetCount()).toArray());
    assertEquals(0, made.missAfterTurning(new double[2], 4), 1e-6);
    assertTrue(made.missAfterTurning(new double[2], 3) > 0.05);

    Path result = out.resolve("result.entasis");
    List<Boundary> boundaries = StudyResource.open(result, List.of()).study().getBoundaries();
    List<SubdivisionCage> holes =
        IntStream.range(2, boundaries.size()).mapToObj(i -> Studies.cage(result, i)).toList();
    double[] moved = holes.get(0).mesh().points(0).clone();
    moved[0] += 0.01;
    List<double[]> after =
        new TiedCages(holes, ProcessReader.symmetry(boundaries.get(2).getSymmetry()))
            .pointsAfterMove(0, moved);
    assertArrayEquals(moved, after.get(0), 1e-12);
    assertArrayEquals(
        new double[] {0, 0.01},
        Vectors.minus(
            Vectors.at(after.get(1), 0, 2), Vectors.at(holes.get(1).mesh().points(0), 0, 2)),
        1e-12);
    assertEquals(
        4,
        IntStream.range(0, holes.size())
            .filter(i -> Vectors.distance(after.get(i), holes.get(i).mesh().points(0)) > 1e-9)
            .count());
  }

  @Test
  void anExtrusionIsAPrismOfItsProfile() throws IOException {
    String[] plate = {
      "analysis=solid",
      "thickness=",
      "grid={cell: 0.1, degree: 1}",
      "accuracy-check=false",
      "units=mm",
      "boundaries=[{name: plate, box: {min: [0, 0, 0], max: [1.6, 1, 0.2]}}]",
      "supports=[{face: [0, 0.5, 0.1], fix: [x, y, z]}]",
      "loads=[{box: [[1.6, 0.4, 0], [1.6, 0.6, 0.2]], force: [0, 0.01, 0.0005]}]",
      "steps=[{topology: {volume: 60%, max-iterations: 1, extrude: z}}]"
    };
    JsonObject result = Studies.run(BEAM, out, plate);
    assertEquals("ok", result.get("status").getAsString());
    ExportedSurface made = ExportedSurface.of(BEAM, out, plate);
    assertEquals(0, made.percent(f -> Math.abs(made.lean(f, Vectors.axis(3, 2))) > 0.01), 1e-3);
    double volume = Results.number(result, "volume");
    assertEquals(
        volume,
        Results.number(StepFiles.describe(out.resolve("result.step")), "volume"),
        1e-3 * volume);
    assertEquals(volume / 0.2, StepFiles.inspected(out.resolve("profile.dxf")), 1e-2 * volume);
    Shapes.assertReopens(out);
  }

  @Test
  void theReportSaysWhatALimitCostsWhereAFreeRunIsBesideIt() throws IOException {
    Function<String, String[]> study =
        limit ->
            new String[] {
              "grid.cell=0.1",
              "accuracy-check=false",
              "steps=[{shape: {levels: [0, 0], max-iterations: 0" + limit + "}}]"
            };
    Path plate = Folders.example("plate-with-hole");
    Studies.run(plate, out.resolve("early"), study.apply(", min-thickness: 0.1"));
    assertFalse(Files.readString(out.resolve("early/report.html")).contains("without them"));
    Studies.run(plate, out.resolve("free"), study.apply(""));
    Studies.run(plate, out.resolve("late"), study.apply(", min-thickness: 0.1"));
    assertTrue(
        Files.readString(out.resolve("late/report.html"))
            .contains("change the stiffness by +0.0%"));
    assertTrue(
        new FreeRun(1, 4).cost(2, 5).endsWith("stiffness by -50.0%, and the mass by +25.0%."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "extrude: z, draw: {direction: z, angle: 3} | have no draft",
        "extrude: x, symmetry: [{" + AXIS + "}] | cannot both hold",
        "draw: {direction: z, sides: 1}, symmetry: [{z: -7}] | cannot both hold",
        "draw: {direction: z, sides: 3} | from 1 to 2",
        "draw: {direction: z, angle: 60} | from 0 to 30",
        "draw: {angle: 3} | 'direction' is missing",
        "min-thickness: 3, max-thickness: 2 | no wall can meet both",
        "symmetry: [{" + AXIS + "}] | no 5 equal sectors",
        "symmetry: [{" + AXIS + "}, {x: 1}] | through their axis",
        "symmetry: [{" + AXIS + "}, {x: 0}, {y: 0}] | even number",
        "symmetry: [{cyclic: 2, center: [0, 0, 0]}] | two points on it",
        "symmetry: [{cyclic: 2, from: [50, 0, 0], to: [50, 0, 1]}] | misses the part",
        "min-thickness: 15 | thicker than the part",
        "extrude: z, keep: [{box: {min: [-9, -7, -1], max: [9, 7, 0]}}] | in line with it"
      })
  void whatCannotBeMetIsRefusedBeforeTheRun(String keys, String message) {
    BadInput refusal =
        assertThrows(
            BadInput.class,
            () ->
                Studies.prepare(
                    Folders.example("tripod"), "steps=[{topology: {volume: 18%, " + keys + "}}]"));
    assertTrue(String.valueOf(refusal.getMessage()).contains(message), refusal.getMessage());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sectors", "extrusion", "both"})
  void aFoldingsChainRuleIsItsTranspose(String kind) {
    double[] lines = IntStream.rangeClosed(-6, 6).asDoubleStream().toArray();
    CellFields cells = new CellFields(new Grid(new double[][] {lines, lines, lines}));
    double[] along = Vectors.unit(new double[] {1, 2, 3});
    Random random = new Random(3);
    double[] fill =
        cells.of(cell -> Vectors.norm(cells.centre(cell)) < 5 ? random.nextDouble() : 0);
    SymmetryAverage folding =
        new SymmetryAverage(
            cells,
            fill,
            new Symmetry(
                List.of(),
                kind.equals("extrusion")
                    ? null
                    : new CyclicAxis(5, new double[3], along, Origin.NOWHERE),
                kind.equals("sectors") ? null : along));
    double[] values = cells.of(cell -> fill[cell] > 0 ? random.nextDouble() : 0);
    double[] slopes = cells.of(cell -> fill[cell] > 0 ? random.nextGaussian() : 0);
    assertEquals(
        Vectors.dot(slopes, folding.mean(values)),
        Vectors.dot(folding.pullBack(slopes), values),
        1e-9);
  }
}
