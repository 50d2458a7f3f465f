package org.entasis.geometry.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.BestFirstSearch;
import org.entasis.geometry.graph.Graph;
import org.entasis.geometry.graph.UnionFind;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;

/** What a surface knows of its own connectivity, and the graph searches behind that. */
class SurfaceConnectivityTest {
  @Test
  void aMovedSurfaceSharesItsAdjacencyAndNotItsGeometry() {
    Surface cube = Bodies.box(3, 0, 1);
    assertEquals(1, cube.tree().nearest(new double[] {2, 0.5, 0.5}).distance(), 1e-12);
    double[] before = cube.normal(0);
    Surface inverted = cube.withPoints(Vectors.times(-1, cube.points()));
    assertSame(cube.adjacency(), inverted.adjacency());
    assertEquals(2, inverted.tree().nearest(new double[] {2, -0.5, -0.5}).distance(), 1e-12);
    cube.normal(0)[0] = 7;
    assertArrayEquals(before, cube.normal(0), "a caller's copy is not the stored normal");
  }

  @Test
  void neighboursShareAnEdgeAndShellsSatisfyEulersFormula() {
    Surface two = Bodies.joined(Bodies.box(3, 0, 1), Bodies.diamond(3, 5, 1));
    for (int ridge = 0; ridge < two.facets().length; ridge++) {
      int other = two.adjacency().neighbour(ridge / 3, ridge % 3);
      assertNotEquals(ridge / 3, other);
      for (int end : new int[] {two.ridges().start(ridge), two.ridges().end(ridge)}) {
        assertTrue(Arrays.binarySearch(two.facetsAt(end), other) >= 0);
      }
    }
    assertEquals(
        List.of(2, 2),
        two.shells().stream()
            .map(two::subset)
            .map(shell -> shell.pointCount() - shell.facetCount() / 2)
            .toList());
    assertThrows(GeometryException.class, () -> two.subset(new int[] {0, 1}).checkClosed());
  }

  /** Its corners turn by exactly 30°, so rounding must not decide. */
  @Test
  void aDodecagonIsSmoothAndAHendecagonIsNot() {
    for (int sides : new int[] {11, 12}) {
      Surface polygon = Bodies.polygon(sides, 1e3, -7, 0.3);
      for (int f = 0; f < sides; f++) {
        assertEquals(sides == 11, polygon.isSharp(f, polygon.adjacency().neighbour(f, 0)));
      }
    }
  }

  /** The Floyd-Warshall algorithm gives the true distances, and with them the components. */
  @Test
  void theSearchesAgreeWithAllPairsShortestPaths() {
    int count = 40;
    Random random = new Random(5);
    double[][] weights = new double[count][count];
    Arrays.stream(weights).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    UnionFind sets = new UnionFind(count);
    for (int edge = 0; edge < count; edge++) {
      int a = random.nextInt(count);
      int b = random.nextInt(count);
      weights[a][b] = 0.1 + random.nextDouble();
      weights[b][a] = weights[a][b];
      sets.union(a, b);
    }
    double[][] distances = floydWarshall(weights);
    Graph graph =
        (node, visitor) ->
            IntStream.range(0, count)
                .filter(other -> Double.isFinite(weights[node][other]))
                .forEach(visitor);
    List<int[]> components = graph.components(Graph.all(count));
    components.forEach(Arrays::sort);
    assertTrue(components.size() > 1);
    assertArrayEquals(components.toArray(), sets.sets().toArray());
    for (int[] component : components) {
      int start = component[0];
      assertArrayEquals(
          IntStream.range(0, count).filter(v -> Double.isFinite(distances[start][v])).toArray(),
          component);
      BestFirstSearch search = new BestFirstSearch();
      search.offer(start, null, 0);
      for (int visits = 0; visits < component.length; visits++) {
        BestFirstSearch.Visit at = search.next();
        assertEquals(distances[start][at.node()], at.priority(), 1e-12);
        assertEquals(start, at.path()[at.path().length - 1]);
        graph.forNeighbours(
            at.node(), next -> search.offer(next, at, at.priority() + weights[at.node()][next]));
      }
      assertNull(search.next());
    }
  }

  private static double[][] floydWarshall(double[][] weights) {
    double[][] distances = Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, weights.length).forEach(v -> distances[v][v] = 0);
    for (int via = 0; via < weights.length; via++) {
      for (double[] row : distances) {
        for (int to = 0; to < weights.length; to++) {
          row[to] = Math.min(row[to], row[via] + distances[via][to]);
        }
      }
    }
    return distances;
  }
}
