package org.entasis.formats.repair;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Finds the straight lines that run across a drawing's material, such as bend lines and diagonals.
 *
 * @param offset how far beside a line it is probed, which should be small beside any feature
 */
record InteriorLines(Surface lines, double offset) {
  /** A point counts as inside the drawing if rays in this many directions all hit a line. */
  private static final int RAYS = 48;

  static boolean isStraight(List<double[]> chain, double tolerance) {
    double length =
        IntStream.range(1, chain.size())
            .mapToDouble(i -> Vectors.distance(chain.get(i), chain.get(i - 1)))
            .sum();
    return length
        <= 1.001 * Vectors.distance(chain.get(0), chain.get(chain.size() - 1)) + tolerance;
  }

  /** Whether a chain of points is straight, and has the drawing on both sides. */
  boolean crossesInterior(List<double[]> chain) {
    double[] along = Vectors.minus(chain.get(chain.size() - 1), chain.get(0));
    // Probe off the midpoint, where other lines most often cross.
    double[] middle = Vectors.plus(chain.get(0), 0.47, along);
    double[] across = Vectors.unit(new double[] {-along[1], along[0]});
    return isStraight(chain, 0)
        && isEnclosed(Vectors.plus(middle, offset, across))
        && isEnclosed(Vectors.plus(middle, -offset, across));
  }

  private boolean isEnclosed(double[] point) {
    return IntStream.range(0, RAYS)
        .mapToDouble(i -> 2 * Math.PI * (i + 0.3) / RAYS)
        .mapToObj(angle -> new double[] {Math.cos(angle), Math.sin(angle)})
        .allMatch(
            ray -> lines.tree().firstHit(point, ray, Double.MAX_VALUE, facet -> true) != null);
  }
}
