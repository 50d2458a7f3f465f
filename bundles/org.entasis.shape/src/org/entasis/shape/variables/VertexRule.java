package org.entasis.shape.variables;

import java.util.List;
import java.util.function.Predicate;
import org.entasis.cage.design.Design;
import org.entasis.geometry.Box;
import org.entasis.io.Origin;
import org.jspecify.annotations.Nullable;

/**
 * How the control points in a box may move.
 *
 * @param barredAxes those along which they may not
 * @param within a box that they must stay in, or null
 */
public record VertexRule(Box box, List<Integer> barredAxes, @Nullable Box within, Origin origin) {
  /**
   * As a fraction of the body's diagonal: a point that rounding has put just outside still counts.
   */
  private static final double TOLERANCE = 1e-7;

  /** Whether it holds each of a design's points. */
  public Predicate<double[]> picks(Design design) {
    return box.grown(design.surface().bounds().tolerance(TOLERANCE))::contains;
  }
}
