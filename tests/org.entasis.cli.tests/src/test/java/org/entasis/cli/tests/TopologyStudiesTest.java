package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import org.entasis.geometry.FacetTree;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.entasis.testing.StepFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The topology studies at full size, judged by a body-fitted analysis against a density method. */
@Tag("acceptance")
class TopologyStudiesTest {
  @TempDir Path out;

  private JsonObject run(Path study, double share) throws IOException {
    JsonObject result = Product.result("run", study, out);
    assertEquals(
        share,
        Shapes.assertSound(out).volume() / Results.number(result, "initial.volume"),
        0.005 * share);
    Shapes.assertReopens(out);
    return result;
  }

  @ParameterizedTest
  @CsvSource({
    "cantilever, 0.5, 0.3017, 0.30337",
    "span-1, 0.4, 0.001678, 0.0016938",
    "span-2, 0.4, 0.01064, 0.010894",
    "span-4, 0.4, 0.1412, 0.14568"
  })
  void outlinesMatchTheDensityMethod(String study, double share, double reached, double baseline)
      throws IOException {
    assertTrue(Shapes.controlPoints(run(Folders.example(study), share)) <= 200);
    Results.assertReaches(reached, Results.read(out), "compliance");
    assertTrue(Product.recheck(Folders.example(study), out) <= 1.02 * baseline);
  }

  @Test
  void theStoolHasACoarseCageOfQuads() throws IOException {
    assertTrue(Shapes.controlPoints(run(Folders.example("stool"), 0.3)) <= 800);
    Results.assertReaches(0.742, Results.read(out), "compliance");
    assertTrue(Shapes.quadShare(out) >= 0.9);
    Product.assertPrintable(out);
    assertTrue(Product.recheck(Folders.example("stool"), out) <= 0.78);
  }

  @Test
  void theMachinedPartLosesHalfItsVolume() throws IOException {
    Path study = Folders.shared("studies/machined-part-light.entasis");
    double compliance = Results.number(run(study, 0.5), "compliance");
    assertEquals(1, compliance / Product.recheck(study, out, "--size", "0.18"), 0.05);
  }

  @Test
  void theBracketKeepsItsBosses() throws IOException {
    Results.assertReaches(193.5, run(Folders.example("bracket"), 0.13), "compliance");
    Product.assertPrintable(out);
    FacetTree bracket = Shapes.read(out).tree();
    assertTrue(
        bracket.encloses(new double[] {94, 12.9, 0})
            && bracket.encloses(new double[] {8.9, 36, 34}));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cantilever-steps", "stool-rounds"})
  void theStepsByHandLightenThePart(String study) throws IOException {
    JsonObject result = Product.result("run", Folders.example(study), out);
    assertTrue(Shapes.assertSound(out).volume() < 0.55 * Results.number(result, "initial.volume"));
    Shapes.assertReopens(out);
  }

  /** The winner of the challenge weighed 327 g. */
  @Test
  void theJetEngineBracketIsLighterThanTheChallengesWinner() {
    Path study = Folders.shared("cases/parts/ge-bracket.entasis");
    Product.Ending ending = Product.run("run", study, "--out", out);
    JsonObject result = Results.read(out);
    assertEquals(
        Results.number(result, "constraints.0.value-on-finer-grid") > 1.0015 * 903 ? 3 : 0,
        ending.status(),
        ending.err());
    Results.assertReaches(295e-6, result, "mass");
    assertEquals(1, Results.number(StepFiles.describe(out.resolve("result.step")), "solids"));
    assertTrue(
        Results.number(Product.rechecked(study, out, "--size", "4", "--margin", "2"), "max-stress")
            <= 1.05 * 903);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"elbow-bracket", "finger-link", "handle", "pincer", "shoulder", "wrist-flange"})
  void aRobotsPartEndsAsOneSolid(String part) {
    Folders.shared("data/step/" + part + ".step");
    JsonObject result =
        Product.result(
            "run",
            Folders.ROOT.resolve("tests/org.entasis.cli.tests/parts/" + part + ".entasis"),
            out);
    JsonObject step = StepFiles.describe(out.resolve("result.step"));
    assertEquals(1, Results.number(step, "solids"));
    assertEquals(1, Results.number(step, "volume") / Results.number(result, "volume"), 0.01);
  }
}
