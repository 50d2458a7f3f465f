package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.io.BadInput;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Iteration;
import org.entasis.report.Verdict;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.interactive.SavedRun;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One verdict, which is good only if the part holds across its own error band. */
class VerdictTest {
  private static final Path BAR = FaultCasesTest.CASES.resolve("idle-mass.entasis");
  private static final String TIP = "loads=[{box: [[100, 15], [100, 25]], force: [0, -2000]}]";
  private static final String HOLED =
      "boundaries=[{name: bar, rectangle: {min: [0, 0], max: [100, 40]}}, {name: hole, combine: cut, circle: {center: [50, 20], diameter: 12}}]";

  @TempDir Path folder;

  private JsonObject expect(String verdict, String reason, Outcome outcome) throws IOException {
    JsonObject result = Results.read(folder);
    assertEquals(
        verdict,
        result.get("verdict").isJsonNull() ? "none" : result.get("verdict").getAsString(),
        result.get("reasons").toString());
    assertEquals(
        outcome.verdict().reasons(),
        result.getAsJsonArray("reasons").asList().stream().map(JsonElement::getAsString).toList());
    assertTrue(outcome.verdict().reasons().get(0).contains(reason), outcome.verdict().toString());
    assertTrue(
        Files.readString(folder.resolve("report.html"))
            .contains("verdict " + verdict + "\">" + outcome.verdict().headline()));
    return result;
  }

  @Test
  void yieldIsJudgedAcrossTheErrorBand() throws IOException {
    JsonObject result =
        expect("holds", "safety factor", Studies.prepare(BAR, TIP, HOLED, "steps=").solve(folder));
    double stress = Results.number(result, "max-stress");
    double within = stress * (1 + Results.number(result, "accuracy.stress-error") / 2);
    expect(
        "uncertain",
        "may be out by",
        Studies.prepare(BAR, TIP, HOLED, "steps=", "material.yield=" + within).solve(folder));
    expect(
        "fails",
        "It yields",
        Studies.prepare(BAR, TIP, HOLED, "steps=", "material.yield=" + 0.95 * stress)
            .solve(folder));
    expect(
        "uncertain",
        "not estimated",
        Studies.prepare(
                BAR, TIP, HOLED, "steps=", "accuracy-check=false", "material.yield=" + 1.2 * stress)
            .solve(folder));
    expect(
        "none",
        "no 'yield'",
        Studies.prepare(BAR, TIP, "steps=", "material={young: 210000, poisson: 0.3}")
            .solve(folder));
  }

  @Test
  void aStrutThatNobodyAskedAboutIsFoundToBuckle() throws IOException {
    // Euler's load is π² E I / 4 L² = 432 N, at a fifth of the yield.
    Outcome outcome =
        Studies.prepare(
                BAR,
                "steps=",
                "boundaries.0.rectangle.max=[100, 1]",
                "grid=",
                "material.poisson=0",
                "loads=[{face: [100, 0.5], force: [-86.4, 0]}]")
            .solve(folder);
    expect("fails", "It buckles at 0.5 times", outcome);
    assertEquals("ok", outcome.status());
  }

  @Test
  void bucklingThatCannotBeCheckedIsSaidSo() throws IOException {
    expect(
        "uncertain",
        "Buckling could not be checked",
        Studies.prepare(
                BAR,
                "steps=",
                "supports=[{box: [[0, 20], [0, 20]], fix: [x, y]}]",
                "loads=[{face: [0, 20], pressure: 1}, {face: [100, 20], pressure: 1}]")
            .solve(folder));
  }

  @Test
  void anOptimisedDesignThatBucklesFallsShort() throws IOException {
    Outcome outcome =
        Studies.prepare(
                BAR,
                "analysis=plane-strain",
                "material={young: 100, poisson: 0.3, yield: 1000}",
                "loads=[{box: [[100, 15], [100, 25]], force: [0, -150]}]",
                "steps=[{topology: {volume: 30%, max-iterations: 3}}]")
            .run(folder);
    expect("fails", "It buckles", outcome);
    assertEquals("buckles", outcome.status());
    assertEquals(1, outcome.shortfalls().size());
  }

  private static String[] lightest(String... more) {
    return Stream.concat(
            Stream.of(
                TIP,
                HOLED,
                "grid={cell: 3}",
                "steps=[{shape: {move: [hole], levels: [0, 0], minimise: volume, constraints: [{compliance: body, max: 130%}]}}]"),
            Stream.of(more))
        .toArray(String[]::new);
  }

  @Test
  void aClosedLimitHasRoomForAFinerGrid() throws IOException {
    JsonObject result =
        expect(
            "holds",
            "safety factor",
            Studies.prepare(BAR, lightest("accuracy-check=true")).run(folder));
    double limit = Results.number(result, "constraints.0.max");
    double finer = Results.number(result, "constraints.0.value-on-finer-grid");
    assertTrue(finer <= limit && finer > 0.98 * limit, finer + " against " + limit);
  }

  @Test
  void aLimitThatOnlyTheFinerGridFindsBrokenIsUnmet() throws IOException {
    Outcome outcome =
        Studies.prepare(
                BAR,
                lightest(
                    "grid={cell: 10}",
                    "accuracy={compliance: 50%, stress: 90%}",
                    "accuracy-check=true",
                    "steps.0.shape.max-iterations=0",
                    "steps.0.shape.constraints.0.max=100%"))
            .run(folder);
    JsonObject result = expect("fails", "on a finer grid", outcome);
    assertEquals("constraint-unmet", outcome.status());
    assertFalse(
        result.getAsJsonArray("constraints").get(0).getAsJsonObject().get("met").getAsBoolean());
  }

  @Test
  void aStoppedRunKeepsADesignThatMeetsItsLimits() {
    List<Iteration> seen = new ArrayList<>();
    Progress stopper =
        new Progress() {
          @Override
          public void iterated(Iteration iteration) {
            seen.add(iteration);
          }

          @Override
          public boolean isCancelled() {
            return seen.size() > 1;
          }
        };
    Study study =
        StudyResource.open(
                BAR,
                List.of(
                    TIP,
                    "material.yield=1e6",
                    "steps=[{topology: {minimise: volume, constraints: [{compliance: body, max: 100%}]}}]"))
            .study();
    assertEquals("interrupted", Studies.workflow().prepare(study, stopper).run(folder).status());
    JsonObject result = Results.read(folder);
    double limit = Results.number(result, "constraints.0.max");
    assertTrue(seen.get(1).compliance() > limit, "the layout was to break the limit");
    assertTrue(Results.number(result, "compliance") <= 1.001 * limit);
    assertEquals(40000, Results.number(result, "volume"), 1e-6, "only the whole bar meets it");
    assertEquals("uncertain", result.get("verdict").getAsString());
  }

  @Test
  void whatAProcessCannotReachIsAmongTheReasons() {
    Outcome outcome =
        Studies.prepare(
                BAR,
                TIP,
                "boundaries=[{name: bar, rectangle: {min: [0, 0], max: [100, 40]}}, {name: window, combine: cut, rectangle: {min: [10, 15], max: [40, 25]}},"
                    + " {name: hole, combine: cut, curve: {points: [[60, 20], [65, 12], [70, 20], [65, 28]], corners: all}}]",
                "steps=[{shape: {move: [hole], max-iterations: 0, overhang: {direction: y}}}]")
            .run(folder);
    assertTrue(
        String.join(" ", outcome.verdict().reasons())
            .contains("cannot change the part's own faces"),
        outcome.verdict().toString());
  }

  @Test
  void aMissingPercentSignIsAskedAboutInALimitToo() {
    assertTrue(
        assertThrows(
                BadInput.class,
                () ->
                    Studies.prepare(
                        BAR, HOLED, "steps=[{shape: {constraints: [{volume: body, max: 40}]}}]"))
            .getMessage()
            .contains("as in 40%"));
  }

  @Test
  void aRunThatWasSavedWithOneSentenceStillOpens() throws IOException {
    Files.writeString(
        folder.resolve("result.json"), "{\"status\": \"ok\", \"safety-factor\": 0.5}");
    Files.writeString(
        folder.resolve("run.json"),
        """
      {"key": "k", "goal": "Stiffest", "verdict": "The part yields.", "tone": "SHORT", "units": "MM", "shortfalls": []}
      """);
    assertEquals(
        new Verdict(Verdict.Kind.FAILS, List.of("The part yields.")),
        SavedRun.read(folder).summary().verdict());
  }

  @Test
  void aNeckWithinTheMarginsOfItsCornersStillCounts() throws IOException {
    // The neck's section of 1 x 10 carries 400 MPa.
    String[] study = {
      "steps=",
      "grid={cell: 1.5}",
      "loads=[{face: [100, 20], force: [4000, 0]}]",
      "boundaries=[{name: a, rectangle: {min: [0, 0], max: [49.5, 40]}}, {name: neck, rectangle: {min: [48, 19.5], max: [52, 20.5]}},"
          + " {name: b, rectangle: {min: [50.5, 0], max: [100, 40]}}]"
    };
    assertTrue(
        Results.number(
                expect(
                    "fails", "force and moment alone", Studies.prepare(BAR, study).solve(folder)),
                "safety-factor")
            > 1);
    study[1] = "grid={cell: 4}";
    assertNotEquals(Verdict.Kind.HOLDS, Studies.prepare(BAR, study).solve(folder).verdict().kind());
    study[1] = "grid={cell: 1.5}";
    study[2] = "loads=[{face: [100, 20], force: [1000, 0]}]";
    assertNotEquals(Verdict.Kind.FAILS, Studies.prepare(BAR, study).solve(folder).verdict().kind());
  }

  /** It buckles at 0.88 of its load, which neither grid can show. */
  @ParameterizedTest
  @ValueSource(strings = {"{cell: 10}", "{cell: 0.5, degree: 1}"})
  void aStrutOnTooCoarseAGridIsNotSaidToHold(String grid) {
    assertNotEquals(
        Verdict.Kind.HOLDS,
        Studies.prepare(
                BAR,
                "steps=",
                "grid=" + grid,
                "boundaries.0.rectangle.max=[100, 0.5]",
                "supports=[{face: [0, 0.25], fix: [x, y]}, {face: [100, 0.25], fix: [y]}]",
                "loads=[{face: [100, 0.25], force: [-50, 0]}]")
            .solve(folder)
            .verdict()
            .kind());
  }

  @Test
  void aFreeRingIsFoundToCollapse() throws IOException {
    // 3 E I / R³ is 0.42 MPa.
    String[] ring = {
      "steps=",
      "supports=",
      "grid={cell: 0.5}",
      "loads=[{boundary: a, pressure: 0.84}]",
      "boundaries=[{name: a, circle: {center: [0, 0], diameter: 101, points: 32}}, {name: b, combine: cut, circle: {center: [0, 0], diameter: 99, points: 32}}]"
    };
    assertEquals(
        0.5,
        Double.parseDouble(
            expect("fails", "It buckles", Studies.prepare(BAR, ring).solve(folder))
                .getAsJsonArray("reasons")
                .get(0)
                .getAsString()
                .split(" ")[3]),
        0.01);
    String[] preloaded =
        Stream.concat(Stream.of(ring), Stream.of("modes=1", "preload=true")).toArray(String[]::new);
    assertTrue(
        assertThrows(BadInput.class, () -> Studies.solve(BAR, folder, preloaded))
            .getMessage()
            .contains("buckles at"));
  }

  @Test
  void loadsThatNoMetalBearsAreNominalUnlessThereIsAYield() throws IOException {
    String[] study = {
      "material={young: 210000, poisson: 0.3}",
      "thickness=",
      "accuracy-check=false",
      "boundaries.0.rectangle.max=[100, 8]",
      "grid={cell: 1}",
      "supports=[{face: [0, 4], fix: [x, y]}]",
      "loads=[{face: [100, 4], force: [-12000, 0]}]",
      "steps=[{topology: {volume: 80%, max-iterations: 1}}]"
    };
    Outcome nominal = Studies.prepare(BAR, study).run(folder);
    expect("none", "taken as nominal", nominal);
    assertEquals("ok", nominal.status());
    study[0] = "material={young: 210000, poisson: 0.3, yield: 5000}";
    assertEquals("buckles", Studies.prepare(BAR, study).run(folder).status());
  }
}
