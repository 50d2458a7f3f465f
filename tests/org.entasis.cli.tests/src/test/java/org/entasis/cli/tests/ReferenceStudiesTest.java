package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference studies at full size, judged by theory and by a body-fitted analysis. */
@Tag("acceptance")
class ReferenceStudiesTest {
  @TempDir Path out;

  private double recheck(String study) {
    return Product.recheck(Folders.example(study), out);
  }

  @ParameterizedTest
  @CsvSource({"plate-with-hole, 0.02565", "biaxial-shear, 0.5103"})
  void theHoleIsNearTheBestKnown(String study, double most) {
    assertEquals(
        0.785398,
        Results.number(Product.result("run", Folders.example(study), out), "boundaries.1.volume"),
        7.8e-4);
    assertTrue(recheck(study) <= most);
  }

  @ParameterizedTest
  @CsvSource({
    "biaxial-0.3, 1, 0.320, 0.015",
    "biaxial-0.5, 1, 0.517, 0.015",
    "biaxial-0.7, 1, 0.712, 0.015",
    "cavity-0.8, 2, 0.66, 0.03"
  })
  void theHoleHasTheKnownAspect(String study, int upright, double aspect, double within) {
    JsonObject result = Product.result("run", Folders.example(study), out);
    double found = Results.extent(result, 1, 0) / Results.extent(result, 1, upright);
    System.out.println(study + " has the aspect " + found);
    assertEquals(aspect, found, within);
  }

  @Test
  void theSolidBeamGetsStiffer() {
    JsonObject result = Product.result("run", Folders.example("solid-beam"), out);
    Results.assertReaches(1.81e-4, result, "compliance");
    assertEquals(
        1, Results.number(result, "volume") / Results.number(result, "initial.volume"), 1e-3);
    assertEquals(1, recheck("solid-beam") / Results.number(result, "compliance"), 0.05);
  }

  /** A ball fills 52% of its box. */
  @Test
  void aCavityUnderMixedStressesTurnsBoxy() {
    JsonObject result = Product.result("run", Folders.example("cavity-mixed"), out);
    assertTrue(
        Results.number(result, "boundaries.1.volume")
            > 0.7
                * Results.extent(result, 1, 0)
                * Results.extent(result, 1, 1)
                * Results.extent(result, 1, 2));
  }

  @Test
  void theCubeMatchesThePeer() {
    assertEquals(
        0.795,
        Results.number(Product.result("solve", Folders.example("cube-speed"), out), "compliance"),
        0.005 * 0.795);
  }
}
