package org.entasis.formats.repair;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Finds the straight lines that run across a drawing's material, such as bend lines and diagonals.
 */
final class InteriorLines {
  /**
   * A side of a line is within the drawing if a ray in each of this many directions meets another
   * line.
   */
  private static final int RAYS = 48;

  private final FacetTree tree;
  private final double step;

  /** The step is a length that is small beside any feature. */
  InteriorLines(Surface lines, double step) {
    tree = lines.tree();
    this.step = step;
  }

  static boolean isStraight(List<double[]> chain, double slack) {
    double length =
        IntStream.range(1, chain.size())
            .mapToDouble(i -> Vectors.distance(chain.get(i), chain.get(i - 1)))
            .sum();
    return length <= 1.001 * Vectors.distance(chain.get(0), chain.get(chain.size() - 1)) + slack;
  }

  /** Whether a chain of points is straight, and has the drawing on both sides. */
  boolean isChord(List<double[]> chain) {
    double[] along = Vectors.minus(chain.get(chain.size() - 1), chain.get(0));
    // Crossing lines are most often met in the very middle.
    double[] middle = Vectors.plus(chain.get(0), 0.47, along);
    double[] across = Vectors.unit(new double[] {-along[1], along[0]});
    return isStraight(chain, 0)
        && isEnclosed(Vectors.plus(middle, step, across))
        && isEnclosed(Vectors.plus(middle, -step, across));
  }

  private boolean isEnclosed(double[] point) {
    return IntStream.range(0, RAYS)
        .mapToDouble(i -> 2 * Math.PI * (i + 0.3) / RAYS)
        .allMatch(
            angle ->
                tree.firstHit(
                        point,
                        new double[] {Math.cos(angle), Math.sin(angle)},
                        Double.MAX_VALUE,
                        facet -> true)
                    != null);
  }
}
