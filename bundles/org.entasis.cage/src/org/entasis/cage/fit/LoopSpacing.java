package org.entasis.cage.fit;

import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.mesh.Cage;

/**
 * Distributes control points along a closed outline by its curvature: densely in bends, and
 * sparsely between them.
 */
final class LoopSpacing {
  private static final int SMOOTHING = 24;

  private final double[][] points;

  /** How much of the spacing lies before each point. The last entry is the whole. */
  private final double[] shares;

  LoopSpacing(FitTarget target) {
    Surface outline = target.contour();
    double[][] loop =
        Arrays.stream(outline.ridges().loops().get(0))
            .mapToObj(outline::point)
            .toArray(double[][]::new);
    double[] lengths = new double[loop.length + 1];
    for (int i = 0; i < loop.length; i++) {
      lengths[i + 1] = lengths[i] + Vectors.distance(loop[i], loop[(i + 1) % loop.length]);
    }
    int count = Math.max(16, (int) (2 * outline.measure() / target.cell()));
    points = spread(loop, lengths, count);
    double[] turns = new double[count];
    for (int i = 0; i < count; i++) {
      double[] before = Vectors.minus(points[i], points[(i + count - 1) % count]);
      double[] after = Vectors.minus(points[(i + 1) % count], points[i]);
      turns[i] =
          Math.atan2(before[0] * after[1] - before[1] * after[0], Vectors.dot(before, after));
    }
    double[] smooth = smoothed(turns);
    // A chord's sag is constant where its length goes as one over the root of the curvature.
    double[] density =
        smoothed(Arrays.stream(smooth).map(turn -> Math.sqrt(Math.abs(turn) + 1e-3)).toArray());
    shares = new double[count + 1];
    for (int i = 0; i < count; i++) {
      shares[i + 1] = shares[i] + (density[i] + density[(i + 1) % count]) / 2;
    }
  }

  private static double[] smoothed(double[] values) {
    double[] result = values.clone();
    int count = values.length;
    for (int pass = 0; pass < SMOOTHING; pass++) {
      double[] known = result.clone();
      Arrays.setAll(
          result, i -> (known[(i + count - 1) % count] + known[i] + known[(i + 1) % count]) / 3);
    }
    return result;
  }

  /**
   * Points at even shares along a line. It closes if there is one more share than it has points.
   */
  static double[][] spread(double[][] loop, double[] shares, int count) {
    double[][] spread = new double[count][];
    for (int i = 0, at = 0; i < count; i++) {
      double fraction = shares[shares.length - 1] * i / count;
      while (shares[at + 1] <= fraction) {
        at++;
      }
      spread[i] =
          Vectors.lerp(
              loop[at],
              loop[(at + 1) % loop.length],
              (fraction - shares[at]) / (shares[at + 1] - shares[at]));
    }
    return spread;
  }

  Cage polygon(int count) {
    return Cage.ofLoop(List.of(spread(points, shares, count)));
  }
}
