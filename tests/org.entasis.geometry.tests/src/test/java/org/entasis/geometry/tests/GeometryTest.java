package org.entasis.geometry.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.entasis.geometry.Body;
import org.entasis.geometry.Box;
import org.entasis.geometry.Contour;
import org.entasis.geometry.DistanceField;
import org.entasis.geometry.EarClipping;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Pieces;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
  private static Body.Operand operand(Surface surface, Body.Operation operation) {
    return new Body.Operand(surface, operation);
  }

  @ParameterizedTest
  @CsvSource({"ADD, 7", "CUT, 3", "INTERSECT, 1"})
  void overlappingSquaresCombine(Body.Operation operation, double area) {
    Body body =
        Body.ofOverlapping(
            List.of(
                operand(Bodies.box(2, 0, 2), Body.Operation.ADD),
                operand(Bodies.box(2, 1, 3), operation)));
    assertEquals(area, body.surface().volume(), 1e-12);
    assertEquals(Set.of(0, 1), Arrays.stream(body.operands()).boxed().collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void anIslandInACavityIsAPieceOfItsOwn(int d) {
    Body body =
        Body.ofSeparate(
            List.of(
                operand(Bodies.box(d, 0, 5), Body.Operation.ADD),
                operand(Bodies.box(d, 1, 4), Body.Operation.CUT),
                operand(Bodies.box(d, 2, 3), Body.Operation.ADD)));
    assertArrayEquals(
        new double[] {1, Math.pow(5, d) - Math.pow(3, d)},
        Pieces.of(body.surface()).stream().mapToDouble(Surface::volume).toArray(),
        1e-12);
  }

  @Property(seed = "1", tries = 40)
  void fragmentsAddUpToTheirSurface(
      @ForAll @IntRange(min = 2, max = 3) int d,
      @ForAll @DoubleRange(min = 0.1, max = 1) double radius) {
    Surface diamond = Bodies.diamond(d, 0, radius);
    GridCutter cutter = new GridCutter(Bodies.grid(d, -1, 0.25, 8));
    double[] sums = new double[2];
    for (int f = 0; f < diamond.facetCount(); f++) {
      double facing = diamond.normal(f)[0];
      cutter.cut(
          diamond,
          f,
          (cell, fragment) ->
              fragment.integrate(
                  3,
                  (point, weight) -> {
                    sums[0] += weight;
                    sums[1] += weight * facing * Math.pow(point[0], 3) / 3;
                  }));
    }
    assertEquals(diamond.measure(), sums[0], 1e-12);
    // By the divergence theorem this is the second moment of the diamond.
    assertEquals(d == 2 ? Math.pow(radius, 4) / 3 : 2 * Math.pow(radius, 5) / 15, sums[1], 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theContourOfADiamondEnclosesIt(int d) {
    Surface diamond = Bodies.diamond(d, 0.013, 0.9);
    Surface contour =
        new Contour(new DistanceField(diamond.tree(), Bodies.grid(d, -1, 0.05, 40), new Workers(2)))
            .surface();
    assertEquals(1, contour.shells().size());
    assertEquals(1, contour.volume() / diamond.volume(), 0.02);
  }

  @Test
  void aBowTieCrossesItselfInTheMiddle() {
    Surface tie =
        new Surface(2, new double[] {0, 0, 2, 2, 2, 0, 0, 2}, new int[] {0, 1, 1, 2, 2, 3, 3, 0});
    assertArrayEquals(new double[] {1, 1}, tie.tree().selfIntersection(), 1e-12);
  }

  @Test
  void aBoxRegionCutsFacets() {
    assertEquals(
        0.06,
        Patch.inside(
                Bodies.box(3, 0, 1),
                new Box(new double[] {0.1, 0.4, 1}, new double[] {0.3, 0.7, 1}))
            .surface()
            .measure(),
        1e-14);
  }

  @Test
  void aConcavePolygonIsTriangulatedWithinItself() {
    double[] points = {2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0};
    int[] facets =
        EarClipping.of(points, new int[] {0, 1, 2, 3, 4, 5}).stream()
            .flatMapToInt(Arrays::stream)
            .toArray();
    assertEquals(3, new Surface(3, points, facets).measure(), 1e-14);
  }
}
