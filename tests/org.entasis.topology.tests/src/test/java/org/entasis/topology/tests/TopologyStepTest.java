package org.entasis.topology.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Iteration;
import org.entasis.report.RunRecord;
import org.entasis.shape.check.GradientCheck;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.Studies;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.interactive.SavedRun;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyStepTest {
  @TempDir Path out;

  private static void assertMirrored(Surface shape, int axis, double place) {
    FacetTree tree = shape.tree();
    for (int v = 0; v < shape.pointCount(); v++) {
      double[] image = shape.point(v);
      image[axis] = 2 * place - image[axis];
      // A quad and its image may be split along different diagonals.
      assertEquals(0, tree.nearest(image).distance(), shape.dimension() == 2 ? 1e-8 : 5e-3);
    }
  }

  /** The density method's compliance on a grid two and a half times as fine is 0.3034. */
  @ParameterizedTest
  @CsvSource({"simp, 0.3082", "topology-derivative, 0.3096"})
  void theCantileverBecomesATruss(String seeder, double reached) throws IOException {
    JsonObject result =
        Studies.run(
            Folders.example("cantilever"),
            out,
            "grid.cell=0.025",
            "steps.0.topology.seeder=" + seeder);
    Surface shape = Shapes.assertSound(out);
    assertEquals(0.8, shape.volume(), 1e-3);
    Results.assertReaches(reached, result, "compliance");
    assertTrue(shape.shells().size() > 1, "it has holes");
    assertArrayEquals(new double[] {0, 0}, shape.bounds().min());
    assertEquals(
        0.1,
        Patch.inside(shape, new Box(new double[] {1.5, 0}, new double[] {1.6, 0}))
            .surface()
            .measure(),
        1e-12);
    assertTrue(Shapes.controlPoints(result) < 120);
    Shapes.assertReopens(out);
  }

  @Test
  @Tag("acceptance")
  void keptMaterialStaysAndSymmetryHoldsUnderALoadThatHasNone() throws IOException {
    Studies.run(
        Folders.example("cantilever"),
        out,
        "grid.cell=0.025",
        "steps.0.topology={volume: 50%, symmetry: [{y: 0.5}], keep: [{rectangle: {min: [1.4, 0.4], max: [2, 0.6]}}], add: [{circle: {center: [0.3, 0.5], diameter: 0.2}}]}");
    Surface shape = Shapes.assertSound(out);
    assertEquals(0.8, shape.volume(), 1e-3);
    assertMirrored(shape, 1, 0.5);
    assertEquals(
        0.2,
        Patch.inside(shape, new Box(new double[] {1.6, 0.4}, new double[] {1.6, 0.6}))
            .surface()
            .measure(),
        1e-12);
    assertTrue(
        Patch.inside(shape, new Box(new double[] {1.4, 0.4}, new double[] {1.599, 0.6})).isEmpty());
    assertFalse(shape.tree().encloses(new double[] {0.3, 0.5}));
  }

  @Test
  @Tag("acceptance")
  void aSolidGetsASymmetricCageOfQuadsAndKeepsItsBoreExact() throws IOException {
    Path study =
        Files.writeString(
            out.resolve("lug.entasis"),
            """
        entasis: 1
        analysis: solid
        material: {young: 100, poisson: 0.3}
        boundaries:
          - {name: block, box: {min: [0, -0.3, 0], max: [1.6, 0.3, 0.9]}}
          - {name: bore, combine: cut, cylinder: {from: [1.3, -1, 0.45], to: [1.3, 1, 0.45], diameter: 0.25}}
        grid: {cell: 0.075}
        supports: [{face: [0, 0, 0.45], fix: [x, y, z]}]
        loads: [{boundary: bore, force: [0, 0, -1]}]
        steps: [{topology: {volume: 40%, symmetry: [{y: 0}], max-iterations: 3}}]
        """);
    JsonObject result = Studies.run(study, out);
    Surface shape = Shapes.assertSound(out);
    assertEquals(0.4, shape.volume() / Results.number(result, "initial.volume"), 1e-3);
    assertTrue(Shapes.quadShare(out) >= 0.9);
    assertMirrored(shape, 1, 0);
    assertEquals(
        0.6 * Math.PI * 0.25,
        Patch.inside(
                shape,
                new Box(new double[] {1.17, -0.29999, 0.32}, new double[] {1.43, 0.29999, 0.58}))
            .surface()
            .measure(),
        2e-3);
    assertTrue(
        Results.number(result, "compliance") < 2.5 * Results.number(result, "initial.compliance"));
    Shapes.assertReopens(out);
  }

  @Test
  void tooLittleVolumeToJoinWhatIsKeptIsAShortfall() throws IOException {
    Outcome outcome =
        Studies.prepare(
                Folders.example("cantilever"),
                "grid.cell=0.04",
                "steps.0.topology={volume: 40.05%, max-iterations: 5, keep: [{rectangle: {min: [0, 0.6], max: [1.6, 1]}}]}")
            .run(out);
    assertTrue(
        outcome.shortfalls().get(0).message().contains("should be 0.6408"),
        outcome.shortfalls().toString());
    assertTrue(Shapes.assertSound(out).volume() >= 0.64);
  }

  @Test
  void gradientsHoldOnTrimmedCages() {
    List<GradientCheck> checks = new ArrayList<>();
    Studies.prepare(Folders.example("span-1"), "grid.cell=0.0125").checkGradients(checks::add);
    assertTrue(checks.size() > 4);
    checks.forEach(check -> assertTrue(check.passes(), check.toString()));
  }

  @Test
  void aStoppedRunGoesOnAsAShapeStepWithTheSameVolume() throws IOException {
    List<Consumer<Study>> remainders = new ArrayList<>();
    List<RunRecord> ended = new ArrayList<>();
    Studies.workflow()
        .prepare(
            StudyResource.open(Folders.example("cantilever"), List.of("grid.cell=0.04")).study(),
            new Progress() {
              @Override
              public void reached(Design design, Consumer<Study> remainder) {
                remainders.add(remainder);
              }

              @Override
              public boolean isCancelled() {
                return remainders.size() > 2;
              }

              @Override
              public void ended(RunRecord run) {
                ended.add(run);
              }
            })
        .run(out.resolve("1"));
    SavedRun stopped =
        SavedRun.complete(
            out.resolve("1"), ended.get(0), "", "", remainders.get(remainders.size() - 1));
    assertEquals("interrupted", stopped.summary().status());
    Path paused = stopped.folder().resolve(SavedRun.CONTINUED);
    assertFalse(Files.readString(paused).contains("topology"));
    assertEquals(0.8, Results.number(Studies.run(paused, out), "volume"), 1e-3);
  }

  /** By a body-fitted analysis, two plain bars give 1240 at 15%, 1816 at 10% and 3551 at 5%. */
  @Tag("acceptance")
  @ParameterizedTest
  @CsvSource({"15, 876", "10, 1338", "5, 2650"})
  void aLightCantileverBeatsTwoBars(int percent, double reached) throws IOException {
    JsonObject result =
        Studies.run(
            plate(
                "loads: [{box: [[120, 28], [120, 32]], force: [0, -1000]}]",
                "volume: " + percent + "%"),
            out);
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(72 * percent, Shapes.assertSound(out).volume(), 0.1);
    Results.assertReaches(reached, result, "compliance");
    assertTrue(Results.number(result, "layouts.0.cell") < Results.number(result, "grid.cell") / 2);
  }

  private Path plate(String loads, String step) throws IOException {
    return Files.writeString(
        out.resolve("plate.entasis"),
        """
      entasis: 1
      analysis: plane-stress
      material: {young: 210000, poisson: 0.3, density: 7.85e-9}
      accuracy-check: false
      boundaries: [{name: plate, rectangle: {min: [0, 0], max: [120, 60]}}]
      supports: [{box: [[0, 0], [0, 60]], fix: [x, y]}]
      """
            + loads
            + "\nsteps: [{topology: {"
            + step
            + "}}]\n");
  }

  /** A block of that volume against the wall is a candidate, and would be the first to beat. */
  @Test
  void aBodyUnderItsOwnWeightAloneGathersAtItsSupport() throws IOException {
    Path study = plate("loads: [{body-force: [0, -1]}]", "volume: 40%");
    JsonObject result = Studies.run(study, out, "grid.cell=2");
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(2880, Shapes.assertSound(out).volume(), 3);
    double block =
        Results.number(
            Studies.solve(
                study, out.resolve("block"), "grid.cell=2", "boundaries.0.rectangle.max=[48, 60]"),
            "compliance");
    assertTrue(
        Results.number(result, "compliance") < block,
        result.get("compliance") + " against " + block);
  }

  /** Two of its struts carry almost nothing. */
  @Test
  void shapingPinchesNoStrutOff() throws IOException {
    Studies.run(
        plate(
            "loads: [{box: [[120, 0], [120, 6]], force: [200, 0]}]",
            "volume: 30%, keep: [{rectangle: {min: [40, 24], max: [80, 36]}}]"),
        out,
        "grid.cell=1");
    assertTrue(Shapes.thinnestMember(Shapes.assertSound(out)) > 0.6);
  }

  /** A strut would be 3.4 wide, and shaping would halve that. */
  @Test
  void aKeptPadThatNoLoadReachesHangsOnAWeb() throws IOException {
    Studies.run(
        plate(
            "loads: [{box: [[120, 0], [120, 12]], force: [200, 0]}]",
            "volume: 24%, keep: [{rectangle: {min: [50, 20], max: [68, 36]}}]"),
        out,
        "grid.cell=1",
        "supports.0.box=[[0, 0], [0, 12]]");
    FacetTree shape = Shapes.assertSound(out).tree();
    long width =
        IntStream.range(45, 75).filter(x -> shape.encloses(new double[] {x + 0.5, 17})).count();
    assertTrue(width > 4, width + " wide");
  }

  @Test
  void aKeptBossStaysRoundAndTheCagesRunIntoIt() throws IOException {
    JsonObject result =
        Studies.run(
            plate(
                "loads: [{boundary: pin, force: [0, -200]}]",
                "volume: 20%, keep: [{circle: {center: [105, 20], diameter: 18}}]"),
            out,
            "grid.cell=1.5",
            "boundaries=[{name: plate, rectangle: {min: [0, 0], max: [120, 60]}}, {name: pin, combine: cut, circle: {center: [105, 20], diameter: 10}}]");
    assertEquals("ok", result.get("status").getAsString());
    FacetTree shape = Shapes.assertSound(out).tree();
    for (double angle = -0.6; angle < 0.7; angle += 0.2) {
      assertEquals(
          0,
          shape
              .nearest(new double[] {105 + 9 * Math.cos(angle), 20 + 9 * Math.sin(angle)})
              .distance(),
          0.03);
    }
    assertTrue(Files.readString(out.resolve("result.entasis")).contains("combine: keep"));
    Shapes.assertReopens(out);
  }

  /**
   * No shape iteration follows, so the layout alone has to come near the limit, from far more
   * material than it needs.
   */
  @ParameterizedTest
  @ValueSource(strings = "{displacement: {box: [[120, 28], [120, 32]]}, max: 0.6}")
  void aLimitShapesTheLayout(String limit) throws IOException {
    List<Iteration> designs = new ArrayList<>();
    Path study =
        plate(
            "loads: [{box: [[120, 26], [120, 34]], force: [0, -1000]}]",
            "minimise: volume, volume: 60%, max-iterations: 0, constraints: [" + limit + "]");
    Studies.workflow()
        .prepare(
            StudyResource.open(study, List.of("grid.cell=1.5")).study(),
            new Progress() {
              @Override
              public void iterated(Iteration iteration) {
                designs.add(iteration);
              }
            })
        .run(out);
    Iteration laidOut = designs.get(1);
    double share =
        laidOut.constraints().values().iterator().next()
            / Double.parseDouble(limit.replaceAll(".*: |}", ""));

    assertTrue(laidOut.cost() < 0.5 * 7200, laidOut.toString());
    assertTrue((limit.contains("max") ? share - 1 : 1 - share) < 0.25, laidOut.toString());
  }

  @ParameterizedTest
  @Tag("acceptance")
  @ValueSource(strings = {"{stress: body, max: 300}", "{frequency: 1, min: 3500}"})
  void dearerLimitsShapeTheLayout(String limit) throws IOException {
    aLimitShapesTheLayout(limit);
  }

  /** A twisted bar is stiffest as a closed box. */
  @ParameterizedTest
  @Tag("acceptance")
  @ValueSource(booleans = {false, true})
  void aCavityIsSealedOnlyIfVoidsAreAllowed(boolean voids) throws IOException {
    Path study =
        Files.writeString(
            out.resolve("bar.entasis"),
            """
      entasis: 1
      analysis: solid
      material: {young: 100, poisson: 0.3}
      accuracy-check: false
      boundaries: [{name: bar, box: {min: [0, 0, 0], max: [2, 1, 1]}}]
      grid: {cell: 0.05}
      supports: [{face: [0, 0.5, 0.5], fix: [x, y, z], keep: true}]
      loads:
        - {box: [[2, 0, 0], [2, 0.5, 1]], force: [0, 0, 1]}
        - {box: [[2, 0.5, 0], [2, 1, 1]], force: [0, 0, -1]}
      steps: [{topology: {volume: 70%}}]
      """);
    JsonObject result = Studies.run(study, out, "steps.0.topology.voids=" + voids);
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(voids, Shapes.assertSound(out).shells().size() > 1);
    assertTrue(
        Results.number(result, "compliance") < 1.6 * Results.number(result, "initial.compliance"));
  }
}
