package org.entasis.geometry.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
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
}
