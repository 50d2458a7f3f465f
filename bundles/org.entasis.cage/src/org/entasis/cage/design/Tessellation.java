package org.entasis.cage.design;

import java.util.BitSet;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * The facets of a multiresolution mesh at one level, whose vertices are the surface's points.
 *
 * <p>A level's control mesh P lies outside the limit shape, and the mesh through its limit points
 * LP lies as far inside. So the facets through (P + LP) / 2 hold the limit shape's volume, to the
 * fourth order in their size. Those are what {@code analysis-mesh: limit} analyses.
 *
 * @param followsLimit whether the facets go through (P + LP) / 2
 * @param isPrimitive whether the facets are those of the true circle, cylinder or sphere that the
 *     mesh approximates. Their points are then not the level's vertices.
 */
public record Tessellation(
    Multiresolution mesh, int level, boolean followsLimit, boolean isPrimitive, Surface surface) {
  static Tessellation of(Multiresolution mesh, int level, boolean followsLimit) {
    Surface surface = mesh.hierarchy().surface(level, points(mesh, level, followsLimit));
    return new Tessellation(
        mesh, level, followsLimit, false, surface.volume() < 0 ? surface.reversed() : surface);
  }

  private static double[] points(Multiresolution mesh, int level, boolean followsLimit) {
    double[] points = mesh.points(level);
    return followsLimit ? Vectors.lerp(points, mesh.hierarchy().limit(level, points), 0.5) : points;
  }

  /** The same facets, on a mesh with the same connectivity. */
  Tessellation on(Multiresolution edited) {
    return isPrimitive
        ? of(edited, level, followsLimit)
        : new Tessellation(
            edited,
            level,
            followsLimit,
            false,
            surface.withPoints(points(edited, level, followsLimit)));
  }

  /**
   * The chain rule: turns a gradient by the surface's points into one by a level's control points.
   */
  public double[] pullBack(int coarse, double[] gradient) {
    return mesh.pullBack(
        coarse,
        mesh.points(coarse),
        level,
        followsLimit
            ? Vectors.lerp(gradient, mesh.hierarchy().pullBackLimit(level, gradient), 0.5)
            : gradient);
  }

  /** The control points of a level that can move any of some points of the surface. */
  public BitSet influencing(int coarse, BitSet points) {
    BitSet fine = (BitSet) points.clone();
    if (followsLimit) {
      Stencils limit = mesh.hierarchy().limit(level);
      points.stream().forEach(v -> limit.forEach(v, (source, weight) -> fine.set(source)));
    }
    return mesh.influencing(coarse, level, fine);
  }
}
