package org.entasis.geometry.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.testing.Bodies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clearing a closed mesh of triangles without size. */
class SliversTest {
  /**
   * Point 4 lies on an edge of a tetrahedron, two tolerances from its end. That makes either a flat
   * triangle, or a needle thinner than the tolerance, and a flip turns one into the other.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aNeedleIsKeptRatherThanAFlatTriangleInAnyOrderOfPoints(int seed) {
    double[][] corners = {{0, 0, 0}, {1e-3, 0, 0}, {-1, 0.3, 0}, {0, 0, 1}, {2e-5, 0, 0}};
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
    Collections.shuffle(order, new Random(seed));
    double[] points = order.stream().flatMapToDouble(v -> Arrays.stream(corners[v])).toArray();
    int[] facets =
        IntStream.of(0, 2, 1, 0, 1, 4, 0, 4, 3, 4, 1, 3, 1, 2, 3, 0, 3, 2)
            .map(order::indexOf)
            .toArray();
    Surface rough = new Surface(3, points, facets);
    Surface cleared = rough.withoutSlivers(1e-5);
    assertTrue(IntStream.range(0, cleared.facetCount()).allMatch(f -> cleared.measure(f) > 1e-9));
    assertEquals(rough.volume(), cleared.volume(), 1e-12);
  }

  /** A finely faceted bar crosses each broad facet of a boss in points that are nearly in line. */
  @Property(tries = 20, seed = "1")
  void noFacetIsLeftFoldedOnItsNeighbour(@ForAll long seed) {
    Random random = new Random(seed);
    Surface boss = Bodies.polygon(24, 0, 0, 1).extruded(2);
    double lean = 0.3 + random.nextDouble();
    Surface bar =
        Bodies.mapped(
            Bodies.polygon(300, 0, random.nextDouble(), 1.5 + random.nextDouble()).extruded(1),
            p -> new double[] {p[0] + 3 * p[2], p[1], 0.5 + p[2] + 0.1 * lean * p[0]});
    Surface cleared =
        Body.ofOverlapping(
                List.of(
                    new Body.Operand(boss, Body.Operation.ADD),
                    new Body.Operand(bar, Body.Operation.ADD)))
            .surface()
            .withoutSlivers(3e-3);
    FacetAdjacency adjacency = cleared.adjacency();
    assertEquals(
        0,
        IntStream.range(0, 3 * cleared.facetCount())
            .filter(
                i ->
                    Vectors.dot(
                            cleared.normal(i / 3),
                            cleared.normal(adjacency.neighbour(i / 3, i % 3)))
                        < -0.9999)
            .count());
  }
}
