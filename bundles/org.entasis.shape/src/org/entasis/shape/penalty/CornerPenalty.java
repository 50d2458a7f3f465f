package org.entasis.shape.penalty;

import java.util.List;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Keeps a trimming curve from uncovering the re-entrant corners that it has cut from an outline.
 * Stress near such a corner is excluded from the peak, which an optimiser would exploit. With d the
 * depth of a corner in the removed region, and m a margin,
 *
 * <pre>P = w Σ max(0, 1 − d/m)²</pre>
 *
 * <p>It is infinite once a corner is back.
 */
public final class CornerPenalty implements Penalty {
  /** In cells. */
  private static final double MARGIN = 1.2;

  /** As a fraction of the cost: what a corner pays just before it comes back. */
  private static final double WEIGHT = 0.05;

  private final int shape;
  private final double margin;
  private final double weight;
  private final List<double[]> corners;

  /** The price is that of a unit of area. */
  public CornerPenalty(Design start, int shape, double cell, double price) {
    this.shape = shape;
    margin = MARGIN * cell;
    weight = WEIGHT * price * start.surface().volume();
    Surface part = start.part().surface();
    FacetAdjacency adjacency = part.adjacency();
    FacetTree body = start.surface().tree();
    SubdivisionShape trim = start.cage(shape);
    corners =
        IntStream.range(0, part.facetCount())
            .filter(f -> isInnerCorner(part, f, adjacency.neighbour(f, 0)))
            .mapToObj(f -> part.corner(f, 1))
            .filter(
                corner ->
                    depth(trim, corner, trim.tree().nearest(corner)) > 0
                        && body.nearestWithin(corner, 3 * margin) != null)
            .toList();
  }

  private static boolean isInnerCorner(Surface outline, int edge, int next) {
    return outline.isSharp(edge, next) && outline.rise(edge, next) > 0;
  }

  /** The unit normal of a trim that points into the material. */
  private static double[] inward(Shape trim, int facet) {
    return Vectors.times(
        trim.operation() == Body.Operation.CUT ? 1 : -1, trim.surface().normal(facet));
  }

  private static double depth(Shape trim, double[] corner, FacetTree.Hit near) {
    return Math.copySign(
        near.distance(), Vectors.height(near.point(), corner, inward(trim, near.facet())));
  }

  private double lack(Shape trim, double[] corner, FacetTree.Hit near) {
    return Math.max(0, 1 - depth(trim, corner, near) / margin);
  }

  @Override
  public double value(Design design) {
    SubdivisionShape trim = design.cage(shape);
    return weight
        * corners.stream()
            .mapToDouble(corner -> lack(trim, corner, trim.tree().nearest(corner)))
            .map(lack -> lack < 1 ? lack * lack : Double.POSITIVE_INFINITY)
            .sum();
  }

  @Override
  public Gradient gradient(Design design) {
    Gradient gradient = new Gradient(design);
    SubdivisionShape trim = design.cage(shape);
    Surface curve = trim.surface();
    for (double[] corner : corners) {
      FacetTree.Hit near = trim.tree().nearest(corner);
      double slope = -2 * weight * lack(trim, corner, near) / margin;
      int edge = near.facet();
      for (int end = 0; end < 2; end++) {
        double fraction =
            1 - Vectors.distance(near.point(), curve.corner(edge, end)) / curve.measure(edge);
        Vectors.addAt(
            gradient.of(shape), curve.vertex(edge, end), slope * fraction, inward(trim, edge));
      }
    }
    return gradient;
  }

  @Override
  public boolean forbids(Design design) {
    return Double.isInfinite(value(design));
  }
}
