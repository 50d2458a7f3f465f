package org.entasis.workflow.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.model.yaml.StudyResource;
import org.entasis.optimiser.Optimiser;
import org.entasis.optimiser.Search;
import org.entasis.plugin.Options;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.solver.multigrid.internal.MultigridSolver;
import org.entasis.testing.Folders;
import org.entasis.testing.Registries;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.ui.session.Session;
import org.entasis.ui.session.Settings;
import org.entasis.workflow.Exchange;
import org.entasis.workflow.Outcome;
import org.entasis.workflow.Workflow;
import org.entasis.workflow.interactive.Summary;
import org.entasis.workflow.progress.Progress;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong, or probably a slip, is never passed off as a plain result. */
class TrustTest {
  @TempDir Path out;

  private static Path study(String name) {
    return Folders.ROOT.resolve("tests/org.entasis.workflow.tests/cases/" + name + ".entasis");
  }

  private static String warnings(JsonObject result) {
    return result.get("warnings").toString().toLowerCase(Locale.ROOT);
  }

  /** The values are from body-fitted elements. */
  @ParameterizedTest
  @CsvSource({"slot-default-grid, 13.02", "slot-half-a-cell, 3.331", "slot-solid, 40.76"})
  void aSlotOpens(String name, double compliance) {
    JsonObject result = Studies.solve(study(name), out);
    assertEquals("ok", result.get("status").getAsString());
    assertEquals(compliance, Results.number(result, "compliance"), 0.03 * compliance);
    assertTrue(result.get("singular").toString().contains("a sharp inner corner"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      modulus-in-gpa     | thickness=4             | displacement is
      modulus-in-gpa     | thickness=4             | which in this study's units is 0.21 gpa
      modulus-in-gpa     | material.young=2.1e11   | give 'young' in mpa
      modulus-in-gpa     | material.yield=100      | times the yield stress
      steel-in-kg-per-m3 | accuracy-check=false    | give 'density' in t/mm³
      modulus-in-gpa     | grid={cell: 12, boundary: level-set} | the grid is coarse
      """)
  void aSlipIsNamed(String name, String override, String words) {
    String warnings = warnings(Studies.solve(study(name), out, override));
    assertTrue(warnings.contains(words), warnings);
  }

  /**
   * The peak lies at the margin, 1.41 mm from the inner corner. On the surface there, bilinear
   * elements graded down to 0.01 mm give 190, and inside the body it is higher.
   */
  @Test
  void thePeakBesideASharpCornerDoesNotDependOnTheGrid() {
    DoubleSummaryStatistics peaks = new DoubleSummaryStatistics();
    for (double cell : new double[] {0.3, 0.79, 0.8, 1.3, 1.7, 5}) {
      JsonObject result = Studies.solve(Folders.example("l-bracket"), out, "grid.cell=" + cell);
      assertEquals(Math.sqrt(2), Results.number(result, "stress-margin"), 1e-9);
      peaks.accept(Results.number(result, "max-stress"));
    }
    assertTrue(peaks.getMin() > 190 && peaks.getMax() < 1.05 * peaks.getMin(), peaks.toString());
  }

  /** The grid sees nothing of the pinhole, so the case with the lower peak on it has the higher. */
  @Test
  void aRunsFirstPeakIsThatOfASolveInWhicheverCase() {
    String[] plate = {
      "material.young=210000",
      "grid.cell=2",
      "accuracy-check=false",
      "boundaries.1={name: pinhole, combine: cut, circle: {center: [120, 6], diameter: 0.3}}",
      "loads=[]",
      "cases=[{name: near, loads: [{box: [[30, 12], [50, 12]], force: [0, -170]}]},"
          + " {name: pull, loads: [{box: [[150, 0], [150, 12]], force: [2400, 0]}]}]",
      "steps=[{holes: {add: [{circle: {center: [80, 6], diameter: 4}}]}}]"
    };
    double solved =
        Results.number(Studies.solve(study("modulus-in-gpa"), out, plate), "max-stress");
    // Kirsch's factor, on a section of 48 mm².
    assertEquals(3 * 2400 / 48.0, solved, 8);
    assertEquals(
        solved,
        Results.number(Studies.run(study("modulus-in-gpa"), out, plate), "initial.max-stress"),
        1e-3 * solved);
  }

  @Test
  void aSoundStudyHasNoWarning() {
    assertEquals(
        "[]",
        warnings(
            Studies.solve(
                study("modulus-in-gpa"),
                out,
                "material={young: 210000, poisson: 0.3, density: 7.85e-9, yield: 235}")));
  }

  @Test
  void keepingMoreThanIsToBeLeftIsRefusedBeforeASolve() {
    String message =
        assertThrows(BadInput.class, () -> Studies.prepare(study("band-over-target"))).getMessage();
    assertTrue(message.contains("'keep' has a volume of 2000"), message);
  }

  /** Survey coordinates put a part 5,600 km from the origin. */
  @ParameterizedTest
  @CsvSource({"stl, 1e6", "stl, 5.6e9", "obj, 5.6e9", "3mf, 5.6e9", "step, 1e6"})
  void aFarPartIsExportedWhole(String type, double far) {
    String box =
        String.format(
            Locale.ROOT,
            "boundaries.0.box={min: [%.1f, %1$.1f, 0], max: [%.1f, %.1f, 1.4]}",
            far,
            far + 30,
            far + 12);
    Exchange exchange = Studies.workflow().exchange();
    Path file = out.resolve("far." + type);
    List<String> notes =
        exchange.export(
            StudyResource.open(study("far-plate"), List.of(box)).study(), file, Exchange.CHORD);
    assertEquals(
        504,
        Results.number(JsonParser.parseString(exchange.inspect(file, false).json()), "volume"),
        0.5);
    assertEquals(
        type.equals("stl"), notes.toString().contains("far from the origin"), notes.toString());
  }

  @Test
  void aSupportedBoreThatIsCutAwayIsNamed() {
    JsonObject result =
        Studies.run(
            study("modulus-in-gpa"),
            out,
            "material.young=210000",
            "accuracy-check=false",
            "boundaries.1={name: bore, combine: cut, circle: {center: [60, 6], diameter: 3}}",
            "supports.1={face: [61.4, 6], fix: [x, y]}",
            "steps=[{holes: {add: [{circle: {center: [60, 6], diameter: 6}}]}}]");
    assertTrue(
        warnings(result).contains("the supported bore around (60, 6) has been cut away"),
        warnings(result));
  }

  @Test
  void aStepThatPartsTheBodyIsNotOk() {
    Outcome outcome =
        Studies.prepare(
                study("modulus-in-gpa"),
                "material.young=210000",
                "loads.0.box=[[20, 12], [30, 12]]",
                "steps=[{holes: {add: [{rectangle: {min: [100, -1], max: [101, 13]}}]}}]")
            .run(out);
    assertEquals("in-pieces", outcome.status());
  }

  private Outcome runWith(String extension, String... overrides) {
    IExtensionRegistry registry = Registries.ofClassPath();
    Registries.add(
        registry,
        "org.example.test",
        new ByteArrayInputStream(("<plugin>" + extension + "</plugin>").getBytes(UTF_8)));
    try (Workflow workflow = new Workflow(registry, 2, List.of())) {
      return workflow
          .prepare(
              StudyResource.open(
                      Folders.example("plate-with-hole"),
                      Stream.concat(
                              Stream.of("grid.cell=0.05", "steps.0.shape.levels=[0, 0]"),
                              Stream.of(overrides))
                          .toList())
                  .study(),
              new Progress() {})
          .run(out);
    }
  }

  /** It takes no step. */
  public static final class Idle implements Optimiser {
    @Override
    public void minimise(Search search) {
      search.start();
    }
  }

  @Test
  void anOptimiserThatStallsIsNotOk() {
    Outcome outcome =
        runWith(
            "<extension point='org.entasis.optimiser.optimisers'><optimiser id='idle' name='x' class='"
                + Idle.class.getName()
                + "'/></extension>",
            "steps.0.shape.optimiser=idle");
    assertEquals("not-converged", outcome.status());
    assertTrue(
        outcome.shortfalls().get(0).message().contains("stalled"), outcome.shortfalls().toString());
  }

  /** Its adjoints get one iteration. */
  public static final class HastyAdjoints implements Solver {
    @Override
    public Set<Ability> abilities() {
      return Set.of(Ability.ADJOINTS);
    }

    @Override
    public Session open(Settings settings) {
      Solver solver = new MultigridSolver();
      Function<String, Session> limited =
          most ->
              solver.open(
                  new Settings(
                      settings.tolerance(),
                      new Options(solver, Map.of("max-iterations", most)),
                      settings.workers()));
      Session full = limited.apply("100");
      Session hasty = limited.apply("1");
      return new Session() {
        @Override
        public Solution solve(Problem problem) {
          return full.solve(problem);
        }

        @Override
        public Solution solve(Problem problem, List<PointLoad> loads) {
          return hasty.solve(problem, loads);
        }
      };
    }
  }

  @Test
  void anAdjointThatDoesNotConvergeIsNotOk() {
    Outcome outcome =
        runWith(
            "<extension point='org.entasis.solver.solvers'><solver id='hasty' name='x' class='"
                + HastyAdjoints.class.getName()
                + "'/></extension>",
            "solver.id=hasty",
            "steps.0.shape.minimise=stress",
            "steps.0.shape.max-iterations=2");
    assertEquals("not-converged", outcome.status());
  }

  /**
   * A hole that the grid cannot see triples the stress, in an arm that is to be as light as the
   * stress allows.
   */
  @Test
  @Tag("acceptance")
  void aLimitHoldsAtAPeakThatOnlyFineSolvesShow() {
    JsonObject result =
        Studies.run(
            study("modulus-in-gpa"),
            out,
            "material.young=210000",
            "grid.cell=1",
            "supports.0.keep=true",
            "loads.0.force=[2000, 0]",
            "boundaries=[{name: arm, curve: {points: [[0, 0], [30, 0], [75, 0], [120, 0], [150, 0], [150, 12], [120, 12], [75, 12], [30, 12], [0, 12]], corners: [0, 4, 5, 9]}}, {name: pin, combine: cut, circle: {center: [75, 6], diameter: 0.3}}]",
            "steps=[{shape: {move: [arm], levels: [1, 1], symmetry: [{y: 6}], minimise: volume, constraints: [{stress: body, max: 200}]}}]");
    double peak = Results.number(result, "max-stress");
    assertEquals(peak, Results.number(result, "constraints.0.value"));
    assertEquals(peak > 200.3 ? "constraint-unmet" : "ok", result.get("status").getAsString());
    assertEquals(180, peak, 20.3);
    assertEquals(75, Results.number(result, "max-stress-at.0"), 0.2);
  }

  @Test
  void theWorkbenchShowsTheResultFilesPeakAndWarnings() {
    Summary shown = Summary.of(Studies.prepare(study("modulus-in-gpa")).analyse());
    JsonObject result = Studies.solve(study("modulus-in-gpa"), out);
    assertEquals(Results.number(result, "max-stress"), shown.number("max-stress"));
    assertEquals(new Gson().toJsonTree(shown.warnings()), result.get("warnings"));
  }

  @Test
  void onlyANearSpellingIsSuggested() {
    List<String> known = List.of("young", "poisson", "density");
    assertTrue(Spelling.suggest("yuong", known).startsWith("Did you mean 'young'?"));
    assertEquals("The choices are young, poisson, density.", Spelling.suggest("colour", known));
  }
}
