package org.entasis.manufacture.penalty;

import java.util.stream.IntStream;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds knife edges, where a trimming surface meets another face at an acute angle. The thin wall
 * behind one is penalised for that angle, since thickening it would only move the edge outward.
 */
final class FeatherEdges {
  /** In radians: what an edge is opened to. Under 45° its sides still make a wall. */
  private static final double BLUNT = Math.toRadians(58);

  /** In radians: the lack of angle that counts as a whole fault. */
  private static final double WHOLE_FAULT = Math.toRadians(20);

  /**
   * A wall ends in an edge that is within this many times the distance at which its sides would
   * meet.
   */
  private static final double RUN_OUT = 1.5;

  /** In radians: a wall that tapers less is taken to end as soon as one that tapers this much. */
  private static final double MIN_TAPER = Math.toRadians(20);

  private final Surface surface;

  /** The shaped facets along the edges. */
  private final FacetTree rims;

  FeatherEdges(Workpiece body) {
    surface = body.surface();
    IntStream shaped = IntStream.range(0, surface.facetCount()).filter(body.isShaped());
    rims = surface.subset(shaped.filter(this::isAtRim).toArray()).tree();
  }

  private boolean isAtRim(int facet) {
    return IntStream.range(0, surface.dimension())
        .anyMatch(c -> isBetween(facet, surface.adjacency().neighbour(facet, c)));
  }

  private boolean isBetween(int facet, int other) {
    return taper(surface.normal(facet), surface.normal(other)) < BLUNT
        && surface.rise(facet, other) < 0;
  }

  /** The angle between the sides of a wall, from their outward normals. */
  private static double taper(double[] first, double[] second) {
    return Math.acos(Scalars.clamp(-Vectors.dot(first, second), -1, 1));
  }

  /** Whether the wall from a point of a facet to its far side runs out into a knife edge. */
  boolean endsInOne(int facet, double[] point, FacetTree.Hit far) {
    double taper = taper(surface.normal(facet), surface.normal(far.facet()));
    double reach = RUN_OUT * far.distance() / Math.tan(Scalars.clamp(taper, MIN_TAPER, BLUNT));
    return rims.nearestWithin(point, reach) != null;
  }

  /** The penalty on a knife edge's angle, or null where the wall is thick enough. */
  @Nullable FacetPenalty penalty(FacetTree.Hit far, double thickness, double weight) {
    double lack = 1 - far.distance() / thickness;
    return lack <= 0
        ? null
        : new FacetPenalty(
            far.facet(),
            (own, other) -> {
              double lackOfAngle = Math.max(0, BLUNT - taper(own.normal(), other.normal()));
              return weight * Math.pow(lack * lackOfAngle / WHOLE_FAULT, 2);
            });
  }
}
