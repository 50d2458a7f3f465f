package org.entasis.subdivision.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.bspline.internal.CubicBSplineScheme;
import org.entasis.subdivision.catmullclark.internal.CatmullClarkScheme;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.InverseSubdivision;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.testing.Bodies;
import org.junit.jupiter.api.Test;

class MultiresolutionTest {
  private static final int[][] HOUSE = {
    {3, 2, 1, 0},
    {0, 1, 5, 4},
    {1, 2, 6, 9, 5},
    {2, 3, 7, 6},
    {3, 0, 4, 8, 7},
    {4, 5, 9},
    {4, 9, 8},
    {6, 7, 8, 9}
  };
  private static final double[] HOUSE_POINTS = {
    0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 0, 0, 2, 2, 0, 2, 2, 2, 2, 0, 2, 2, 0, 1, 3, 2, 1, 3
  };

  /** A curve with corners, or a cage of mixed polygons with sharp and semi-sharp features. */
  private static Multiresolution smooth(int d, Random random) {
    double[] sharpness = {0, 0, 0, 0.4, 1.7, Topology.SHARP};
    double[] corners =
        DoubleStream.generate(
                () ->
                    random.nextInt(3) > 0
                        ? 0
                        : d == 2 ? Topology.SHARP : sharpness[random.nextInt(6)])
            .limit(10)
            .toArray();
    if (d == 2) {
      return new Multiresolution(
          new Hierarchy(new CubicBSplineScheme(), Topology.loop(corners)),
          shaken(Bodies.polygon(10, 0, 0, 2).points(), 0.1, random),
          List.of());
    }
    List<Topology.Crease> creases =
        IntStream.range(0, 4)
            .mapToObj(v -> new Topology.Crease(v, (v + 1) % 4, sharpness[random.nextInt(6)]))
            .toList();
    return new Multiresolution(
        new Hierarchy(new CatmullClarkScheme(), new Topology(3, HOUSE, corners, creases)),
        shaken(HOUSE_POINTS, 0.1, random),
        List.of());
  }

  private static double[] shaken(double[] points, double size, Random random) {
    return Arrays.stream(points).map(x -> x + size * random.nextGaussian()).toArray();
  }

  private static Multiresolution bumpy(int d, Random random) {
    Multiresolution mesh = smooth(d, random);
    return mesh.edited(2, shaken(mesh.points(2), 0.02, random));
  }

  private static double[] turned(double[] points, int d, double angle) {
    double[] result = points.clone();
    for (int plane = 0; plane < d - 1; plane++) {
      for (int i = plane; i < result.length; i += d) {
        double x = result[i];
        result[i] = x * Math.cos(angle) - result[i + 1] * Math.sin(angle);
        result[i + 1] = x * Math.sin(angle) + result[i + 1] * Math.cos(angle);
      }
    }
    return result;
  }

  @Property(seed = "1", tries = 40)
  void coarseningUndoesSubdivision(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
    Multiresolution mesh = smooth(d, new Random(seed));
    for (int level = 0; level < 2; level++) {
      double[] points = shaken(mesh.points(level), 0.1, new Random(seed));
      assertArrayEquals(
          points,
          mesh.hierarchy()
              .coarsen(level, mesh.hierarchy().subdivide(level, points), mesh.points(level)),
          1e-9);
    }
  }

  @Property(seed = "2", tries = 40)
  void synthesisUndoesAnalysis(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
    Multiresolution mesh = smooth(d, new Random(seed));
    double[] fine = shaken(mesh.points(3), 0.05, new Random(seed));
    assertArrayEquals(fine, mesh.edited(3, fine).points(3), 1e-11);
  }

  @Property(seed = "3", tries = 40)
  void detailsTurnWithTheCage(
      @ForAll @IntRange(min = 2, max = 3) int d,
      @ForAll long seed,
      @ForAll @DoubleRange(max = 6) double angle) {
    Multiresolution mesh = bumpy(d, new Random(seed));
    assertArrayEquals(
        turned(mesh.points(3), d, angle),
        mesh.edited(0, turned(mesh.points(0), d, angle)).points(3),
        1e-8);
  }

  @Property(seed = "4", tries = 40)
  void pullBackIsTheChainRule(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
    Random random = new Random(seed);
    Multiresolution mesh = bumpy(d, random);
    double[] base = mesh.points(0);
    double[] gradient = shaken(new double[mesh.points(3).length], 1, random);
    double[] step = shaken(new double[base.length], 1e-5, random);
    double difference =
        Vectors.dot(
                gradient,
                Vectors.minus(
                    mesh.synthesise(0, Vectors.plus(base, 1, step), 3),
                    mesh.synthesise(0, Vectors.minus(base, step), 3)))
            / 2;
    assertEquals(difference, Vectors.dot(step, mesh.pullBack(0, base, 3, gradient)), 1e-9);
  }

  @Property(seed = "5", tries = 30)
  void aVertexHasTheSameLimitAtEveryLevel(
      @ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
    Multiresolution mesh = smooth(d, new Random(seed));
    double[] limit = mesh.hierarchy().limit(0, mesh.points(0));
    assertArrayEquals(
        limit, Arrays.copyOf(mesh.hierarchy().limit(3, mesh.points(3)), limit.length), 1e-5);
    assertArrayEquals(limit, Arrays.copyOf(mesh.points(5), limit.length), 0.02);
  }

  @Test
  void normalsAreThoseOfTheFineFacets() {
    Multiresolution mesh =
        new Multiresolution(
            new Hierarchy(
                new CatmullClarkScheme(), new Topology(3, HOUSE, new double[10], List.of())),
            HOUSE_POINTS,
            List.of());
    double[] normals = mesh.hierarchy().normals(0, HOUSE_POINTS);
    Surface fine = mesh.hierarchy().surface(6, mesh.points(6));
    for (int f = 0; f < fine.facetCount(); f++) {
      if (fine.vertex(f, 0) < 10) {
        assertArrayEquals(fine.normal(f), Vectors.at(normals, fine.vertex(f, 0), 3), 0.04);
      }
    }
  }

  @Property(seed = "6", tries = 20)
  void aShuffledTorusGivesItsCageBack(@ForAll long seed) {
    Cage torus = Bodies.torus(6, 4);
    double[] points = shaken(torus.points(), 0.1, new Random(seed));
    Hierarchy hierarchy = new Hierarchy(new CatmullClarkScheme(), torus.topology());
    List<Integer> order = new ArrayList<>(IntStream.range(0, 96).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    Cage fine =
        new Cage(hierarchy.topology(1), hierarchy.subdivide(0, points))
            .restrictedTo(order.stream().mapToInt(Integer::intValue).toArray());
    double[] expected =
        order.stream()
            .filter(v -> v < 24)
            .flatMapToDouble(v -> Arrays.stream(Vectors.at(points, v, 3)))
            .toArray();
    assertArrayEquals(
        expected,
        InverseSubdivision.coarsened(new CatmullClarkScheme(), fine).orElseThrow().points(),
        1e-9);
    assertTrue(
        InverseSubdivision.coarsened(new CatmullClarkScheme(), Bodies.torus(5, 5)).isEmpty());
  }
}
