package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.Shapes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples with real requirements, at full size. */
@Tag("acceptance")
class RequirementStudiesTest {
  @TempDir Path out;

  @Test
  void theLeastStressedHoleIsTheEllipse() {
    JsonObject result = Product.result("run", Folders.example("least-stress"), out);
    assertEquals(1.5, Results.number(result, "max-stress"), 0.045);
    assertEquals(0.5, Results.extent(result, 1, 0) / Results.extent(result, 1, 1), 0.02);
  }

  @Test
  void theLBracketRoundsItsCornerAndHoldsOnAFinerGrid() throws IOException {
    Product.result("run", Folders.example("l-bracket"), out);
    // A disc of radius 8 fits where the corner was, which a sharper bend would not allow.
    FacetTree outline = Shapes.read(out).tree();
    FacetTree.Hit bend = outline.nearest(new double[] {40, 40});
    double[] centre = Vectors.plus(bend.point(), 8, outline.surface().normal(bend.facet()));
    assertEquals(8, outline.nearest(centre).distance(), 0.1);
    assertEquals(
        240,
        Results.number(
            Product.result(
                "solve", out.resolve("result.entasis"), out.resolve("fine"), "grid.cell=0.4"),
            "max-stress"),
        0.03 * 240);
  }

  @Test
  void aBridgeForThreeCasesBeatsOneForAllLoadsAtOnce() {
    Path bridge = Folders.example("bridge");
    List<String> loads =
        Stream.of("[[0.69, 0], [0.81, 0]]", "[[1.44, 0], [1.56, 0]]", "[[2.19, 0], [2.31, 0]]")
            .map(box -> "{box: " + box + ", force: [0, -1]}")
            .toList();
    double apart = Results.number(Product.result("run", bridge, out), "compliance");
    Results.assertReaches(0.728, Results.read(out), "compliance");
    Product.result("run", bridge, out, "cases=", "loads=" + loads);
    double together =
        Results.number(
            Product.result(
                "solve",
                out.resolve("result.entasis"),
                out.resolve("cases"),
                "loads=",
                "cases=" + loads.stream().map(load -> "{loads: [" + load + "]}").toList()),
            "compliance");
    System.out.println("The weighted sum is " + apart + " against " + together);
    assertTrue(apart < together);
  }

  @ParameterizedTest
  @ValueSource(strings = {"min-thickness=6", "draw=x", "overhang={direction: x, angle: 45}"})
  void theBracketMeetsEachManufacturingLimit(String limit) throws IOException {
    JsonObject result =
        Product.result("run", Folders.example("bracket"), out, "steps.0.topology." + limit);
    System.out.println(
        limit + ": compliance " + result.get("compliance") + ", " + result.get("constraints"));
    assertTrue(
        limit.startsWith("min")
            ? Results.number(result, "constraints.0.thinnest") >= 0.95 * 6
            : Results.number(result, "constraints.0.value") <= 1);
    Shapes.assertSound(out);
  }

  /**
   * Its legs come out about 4 thick and steep, so no limit should cost much. One leg less triples
   * the compliance.
   */
  @ParameterizedTest
  @CsvSource({"min-thickness=4, 0.0732", "draw=z, 0.0707", "overhang.direction=z, 0.0698"})
  void theTripodKeepsItsLegsUnderEachLimit(String limit, double compliance) throws IOException {
    JsonObject result =
        Product.result("run", Folders.example("tripod"), out, "steps.0.topology." + limit);
    System.out.println(limit + ": " + result.get("constraints"));
    Results.assertReaches(compliance, result, "compliance");
    Shapes.assertSound(out);
  }
}
