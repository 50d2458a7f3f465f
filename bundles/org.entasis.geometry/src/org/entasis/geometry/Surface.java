package org.entasis.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Oriented facets: segments with the material on their left in 2D, and triangles that run
 * anticlockwise seen from outside in 3D. The arrays are shared, and nobody may change them.
 *
 * @param points the coordinates, one point after another
 * @param facets for each facet in turn, the indices of its {@code dimension} points
 */
public record Surface(int dimension, double[] points, int[] facets) {
  public int pointCount() {
    return points.length / dimension;
  }

  public int facetCount() {
    return facets.length / dimension;
  }

  public double[] point(int index) {
    return Vectors.at(points, index, dimension);
  }

  /** The index of a facet's first, second or third point. */
  public int vertex(int facet, int corner) {
    return facets[facet * dimension + corner];
  }

  public double[] corner(int facet, int corner) {
    return point(vertex(facet, corner));
  }

  public Box bounds() {
    return Box.around(points, dimension);
  }

  /** The outward normal, with the facet's length or area as its length. */
  public double[] areaNormal(int facet) {
    double[] first = corner(facet, 0);
    double[] edge = Vectors.minus(corner(facet, 1), first);
    return dimension == 2
        ? new double[] {edge[1], -edge[0]}
        : Vectors.times(0.5, Vectors.cross(edge, Vectors.minus(corner(facet, 2), first)));
  }

  public double[] normal(int facet) {
    return Vectors.unit(areaNormal(facet));
  }

  public double measure(int facet) {
    return Vectors.norm(areaNormal(facet));
  }

  /** The total length in 2D, or area in 3D. */
  public double measure() {
    return IntStream.range(0, facetCount()).mapToDouble(this::measure).sum();
  }

  public double[] centroid(int facet) {
    double[] weights = new double[dimension];
    Arrays.fill(weights, 1.0 / dimension);
    return pointAt(facet, weights);
  }

  /** The point of a facet with the given barycentric weights. */
  public double[] pointAt(int facet, double[] weights) {
    double[] first = corner(facet, 0);
    double[] point = first;
    for (int c = 1; c < dimension; c++) {
      point = Vectors.plus(point, weights[c], Vectors.minus(corner(facet, c), first));
    }
    return point;
  }

  /** The barycentric weights of a point's projection on a facet's line or plane. */
  public double[] weightsAt(int facet, double[] point) {
    double[] first = corner(facet, 0);
    double[] u = Vectors.minus(corner(facet, 1), first);
    double[] r = Vectors.minus(point, first);
    if (dimension == 2) {
      double length = Vectors.dot(u, u);
      double t = length > 0 ? Vectors.dot(r, u) / length : 0;
      return new double[] {1 - t, t};
    }
    double[] v = Vectors.minus(corner(facet, 2), first);
    double[] n = Vectors.cross(u, v);
    double area = Vectors.dot(n, n);
    double s = area > 0 ? Vectors.dot(Vectors.cross(r, v), n) / area : 0;
    double t = area > 0 ? Vectors.dot(Vectors.cross(u, r), n) / area : 0;
    return new double[] {1 - s - t, s, t};
  }

  /** What a closed surface encloses: an area in 2D. It is negative if the surface is inside out. */
  public double volume() {
    // Measuring from a point of the surface keeps the digits of a part that is far from the origin.
    return IntStream.range(0, facetCount())
            .mapToDouble(f -> Vectors.dot(Vectors.minus(corner(f, 0), corner(0, 0)), areaNormal(f)))
            .sum()
        / dimension;
  }

  public Surface reversed() {
    int[] turned = facets.clone();
    for (int i = 0; i < turned.length; i += dimension) {
      turned[i] = facets[i + 1];
      turned[i + 1] = facets[i];
    }
    return new Surface(dimension, points, turned);
  }

  /** The chosen facets, with only the points that they use. */
  public Surface subset(int[] chosen) {
    SurfaceBuilder builder = new SurfaceBuilder(dimension);
    Map<Integer, Integer> renumbered = new HashMap<>();
    int[] corners = new int[dimension];
    for (int facet : chosen) {
      Arrays.setAll(
          corners,
          c -> renumbered.computeIfAbsent(vertex(facet, c), v -> builder.addPoint(point(v))));
      builder.addFacet(corners);
    }
    return builder.build();
  }
}
