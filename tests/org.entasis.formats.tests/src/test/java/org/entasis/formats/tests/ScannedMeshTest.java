package org.entasis.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.formats.MeshFile;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.junit.jupiter.api.Test;

/** A scan's small gaps are closed, and its openings are refused. */
class ScannedMeshTest {
  private static final int AROUND = 40;

  /** A prism of 40 sides, in rings of quads. The ends come last, as one face each. */
  private static Solid rod(int rings, double radius, IntPredicate isMissing) {
    double[] points =
        IntStream.range(0, (rings + 1) * AROUND)
            .boxed()
            .flatMapToDouble(
                v ->
                    DoubleStream.of(
                        radius * Math.cos(2 * Math.PI * v / AROUND),
                        radius * Math.sin(2 * Math.PI * v / AROUND),
                        v / AROUND))
            .toArray();
    List<int[]> faces = new ArrayList<>();
    for (int v = 0; v < rings * AROUND; v++) {
      int next = v - v % AROUND + (v + 1) % AROUND;
      faces.add(new int[] {v, next, next + AROUND, v + AROUND});
    }
    faces.add(IntStream.range(0, AROUND).map(v -> AROUND - 1 - v).toArray());
    faces.add(IntStream.range(0, AROUND).map(v -> rings * AROUND + v).toArray());
    return Solid.of(
        new MeshFile(
            points,
            IntStream.range(0, faces.size())
                .filter(isMissing.negate())
                .mapToObj(faces::get)
                .toArray(int[][]::new)));
  }

  /** One gap is alone, two touch at a corner, and the last has three quads in a bend. */
  @Test
  void smallGapsAreClosedWithANote() {
    Solid solid = rod(60, 10, Set.of(100, 500, 541, 900, 901, 940)::contains);
    assertEquals(List.of("closed small gaps: 4"), solid.repairs());
    assertEquals(60 * AROUND * 50 * Math.sin(2 * Math.PI / AROUND), solid.surface().volume(), 0.5);
    assertEquals(solid.surface().facetCount(), solid.groups().size());
  }

  @Test
  void aWindowAndTheOpenEndOfALongTubeAreRefused() {
    assertThrows(
        GeometryException.class, () -> rod(60, 10, f -> f / AROUND / 8 == 2 && f % AROUND < 5));
    assertThrows(GeometryException.class, () -> rod(400, 1, f -> f == 400 * AROUND));
  }

  @Test
  void theFacetsOfExactFacesAreNeverPatched() {
    double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 900};
    MeshFile spike = new MeshFile(points, new int[][] {{0, 1, 3}, {1, 2, 3}, {2, 0, 3}});
    assertEquals(150, Solid.of(spike).surface().volume(), 1e-9);
    assertThrows(
        GeometryException.class,
        () ->
            Solid.ofWatertight(
                new Surface(
                    3, points, Arrays.stream(spike.faces()).flatMapToInt(Arrays::stream).toArray()),
                spike.groups()));
  }
}
