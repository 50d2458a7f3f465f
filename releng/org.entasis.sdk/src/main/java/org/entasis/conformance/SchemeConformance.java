package org.entasis.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What every scheme must get right, on each of a few cages that it does not object to. */
public abstract class SchemeConformance {
  protected abstract Scheme scheme();

  private Stream<DynamicTest> onEachCage(BiConsumer<Hierarchy, double[]> test) {
    Surface cube = Blocks.body(3);
    int[][] triangles =
        IntStream.range(0, cube.facetCount())
            .mapToObj(f -> Arrays.copyOfRange(cube.facets(), 3 * f, 3 * f + 3))
            .toArray(int[][]::new);
    int[][] quads = {
      {3, 2, 1, 0}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
    };
    double[] corners = Vectors.times(Topology.SHARP, Vectors.axis(8, 0));
    List<Cage> cages =
        Stream.of(
                new Cage(Topology.loop(Arrays.copyOf(corners, 4)), Blocks.body(2).points()),
                new Cage(new Topology(3, triangles, corners, List.of()), cube.points()),
                new Cage(new Topology(3, quads, corners, List.of()), cube.points()))
            .filter(cage -> scheme().objection(cage.topology()).isEmpty())
            .toList();
    assertFalse(cages.isEmpty(), "it objects to a square, and to a cube of triangles and of quads");
    return cages.stream()
        .map(
            cage ->
                DynamicTest.dynamicTest(
                    cage.topology().faces().length + " faces",
                    () -> test.accept(new Hierarchy(scheme(), cage.topology()), cage.points())));
  }

  @TestFactory
  public Stream<DynamicTest> aShiftedCageGivesAShiftedShape() {
    return onEachCage(
        (hierarchy, points) -> {
          double[] ones = Arrays.stream(points).map(x -> 1).toArray();
          Stream.of(hierarchy.subdivide(0, ones), hierarchy.limit(0, ones))
              .flatMapToDouble(Arrays::stream)
              .forEach(sum -> assertEquals(1, sum, 1e-12));
        });
  }

  @TestFactory
  public Stream<DynamicTest> subdividingKeepsTheLimitAndTheCorners() {
    return onEachCage(
        (hierarchy, points) -> {
          double[] limit = hierarchy.limit(0, points);
          assertArrayEquals(
              limit,
              Arrays.copyOf(hierarchy.limit(1, hierarchy.subdivide(0, points)), limit.length),
              1e-12);
          assertEquals(0, Vectors.norm(Vectors.at(limit, 0, hierarchy.dimension())), 1e-12);
        });
  }

  @TestFactory
  public Stream<DynamicTest> theShapeStaysClosedAndItsNormalsPointOut() {
    return onEachCage(
        (hierarchy, points) -> {
          double[] fine = new Multiresolution(hierarchy, points, List.of()).points(2);
          Surface surface = hierarchy.surface(2, fine);
          assertEquals(1, surface.shells().size());
          double[] normals = hierarchy.normals(2, fine);
          for (int f = 0; f < surface.facetCount(); f++) {
            assertTrue(
                Vectors.dot(
                            surface.normal(f),
                            Vectors.at(normals, surface.vertex(f, 1), hierarchy.dimension()))
                        > 0
                    && surface.volume() > 0);
          }
        });
  }

  @TestFactory
  public Stream<DynamicTest> anEditOfAFineLevelComesBack() {
    return onEachCage(
        (hierarchy, points) -> {
          Multiresolution smooth = new Multiresolution(hierarchy, points, List.of());
          double[] edited = smooth.points(2).clone();
          edited[edited.length - 1] += 0.01;
          assertArrayEquals(edited, smooth.edited(2, edited).points(2), 1e-10);
        });
  }
}
