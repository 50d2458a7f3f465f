package org.entasis.criterion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The body's surface, as a {@link LocalCriterion} sees it. Any number of threads may use it.
 *
 * @param isShaped which facets are the step's work
 * @param boundary for each facet, a number that those of one boundary share
 * @param kept the distance from a point to the material that the step keeps, or else the reach that
 *     it is given
 */
public record Workpiece(
    Surface surface,
    IntPredicate isShaped,
    IntUnaryOperator boundary,
    ToDoubleBiFunction<double[], Double> kept) {

  /** Along each side of a facet that is looked at closely. */
  private static final int CLOSE_POINTS = 4;

  /** As a fraction of the diagonal: a face this near the lowest point rests on the bed. */
  private static final double ON_BED = 1e-3;

  /** A body of which nothing is kept. The test says which of its operands are shaped. */
  public static Workpiece of(Body body, IntPredicate isShaped) {
    int[] operands = body.operands();
    return new Workpiece(
        body.surface(),
        facet -> isShaped.test(operands[facet]),
        facet -> operands[facet],
        (point, reach) -> reach);
  }

  /** Points all over a triangle whose middle is given. There are none for any other point. */
  public List<double[]> pointsAround(int facet, double[] middle) {

    List<double[]> points = new ArrayList<>();
    if (surface.dimension() == 3 && Arrays.equals(middle, surface.centroid(facet))) {
      double[] corner = surface.corner(facet, 0);
      double[] first = Vectors.minus(surface.corner(facet, 1), corner);
      double[] second = Vectors.minus(surface.corner(facet, 2), corner);
      for (int i = 0; i < CLOSE_POINTS; i++) {
        for (int j = 0; i + j < CLOSE_POINTS; j++) {
          points.add(
              Vectors.plus(
                  Vectors.plus(corner, (i + 1.0 / 3) / CLOSE_POINTS, first),
                  (j + 1.0 / 3) / CLOSE_POINTS,
                  second));
        }
      }
    }
    return points;
  }

  public FacetTree tree() {
    return surface.tree();
  }

  /** The height along a direction up to which the surface rests on the plane beneath it. */
  public double bed(double[] up) {
    return Arrays.stream(surface().facets())
            .mapToDouble(v -> Vectors.dot(surface().point(v), up))
            .min()
            .orElseThrow()
        + surface().bounds().tolerance(ON_BED);
  }
}
