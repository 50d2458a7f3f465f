package org.entasis.geometry.tests;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.Random;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search skips facets by their boxes and planes, and must never skip the nearest. */
class NearestFacetTest {
  private static final int TRIANGLES = 40;

  @ParameterizedTest
  @CsvSource({"1, 0", "1e-7, 0", "0, 0", "1, 1e6", "1e-5, 1e6"})
  void noPointOfAnyTriangleIsNearer(double slenderness, double offset) {
    Random random = new Random(7);
    double[] points = random.doubles(9 * TRIANGLES, offset, offset + 1).toArray();
    for (int i = 0; i < points.length; i++) {
      if (i % 9 >= 6) {
        double middle = (points[i - 6] + points[i - 3]) / 2;
        points[i] = middle + slenderness * (points[i] - middle);
      }
    }
    Surface soup = new Surface(3, points, IntStream.range(0, 3 * TRIANGLES).toArray());
    FacetTree tree = soup.tree();
    for (int f = 0; f < TRIANGLES; f++) {
      for (double away : new double[] {0, 1e-6, 1e-2, 1}) {
        double along = random.nextDouble();
        double[] on = soup.pointAt(f, new double[] {0.8 * along, 0.8 * (1 - along), 0.2});
        double[] point = Vectors.plus(on, away, Vectors.unit(random.doubles(3, -1, 1).toArray()));
        assertNotNull(tree.nearestWithin(point, away + 1e-7), "triangle " + f + " from " + away);
      }
    }
  }
}
