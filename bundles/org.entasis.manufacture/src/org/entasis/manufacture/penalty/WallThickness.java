package org.entasis.manufacture.penalty;

import java.util.function.IntPredicate;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Measures a wall by a ray: its thickness at a point of the surface is the distance along the
 * inward normal to where the material ends. Faces that are more than 45° from opposite make an
 * edge, and no wall.
 */
public final class WallThickness {
  /** The cosine between two outward normals below which their faces are the sides of a wall. */
  public static final double OPPOSITE = -Math.sqrt(0.5);

  private WallThickness() {}

  /** Where the ray from a point of a facet leaves the material, if that is within reach. */
  public static FacetTree.@Nullable Hit exit(
      FacetTree body, int facet, double[] point, double reach) {
    double[] normal = body.surface().normal(facet);
    IntPredicate leaves = other -> Vectors.dot(body.surface().areaNormal(other), normal) < 0;
    return body.firstHit(point, Vectors.times(-1, normal), reach, leaves);
  }

  /**
   * The other side of the wall under a point. Null if that is out of reach, or the point is on an
   * edge.
   */
  public static FacetTree.@Nullable Hit farSide(
      FacetTree body, int facet, double[] point, double reach) {
    FacetTree.Hit hit = exit(body, facet, point, reach);
    double[] normal = body.surface().normal(facet);
    return hit != null && Vectors.dot(normal, body.surface().normal(hit.facet())) < OPPOSITE
        ? hit
        : null;
  }
}
