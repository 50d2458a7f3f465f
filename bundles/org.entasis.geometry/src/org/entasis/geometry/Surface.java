package org.entasis.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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

  /** How far another facet's middle is in front of one. Across a convex ridge it is negative. */
  public double rise(int facet, int other) {
    return Vectors.dot(normal(facet), Vectors.minus(centroid(other), centroid(facet)));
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

  /**
   * A closed surface in space, without the edges and triangles that are thinner than a tolerance.
   */
  public Surface withoutSlivers(double tolerance) {
    Triangles mesh = new Triangles(this);
    Slivers.settle(mesh, tolerance);
    return mesh.surface();
  }

  /** A closed outline made into a solid, from z = 0 up to a height. */
  public Surface extruded(double height) {
    SurfaceBuilder solid = new SurfaceBuilder(3);
    int count = pointCount();
    IntStream.range(0, 2 * count)
        .forEach(
            v ->
                solid.addPoint(
                    points[v % count * 2], points[v % count * 2 + 1], v < count ? 0 : height));
    List<int[]> edges =
        IntStream.range(0, facetCount())
            .mapToObj(f -> new int[] {vertex(f, 0), vertex(f, 1)})
            .toList();
    for (int[] edge : edges) {
      solid.addFacet(edge[0], edge[1], count + edge[1]);
      solid.addFacet(edge[0], count + edge[1], count + edge[0]);
    }
    for (int[] cap :
        FacetFill.of(
            edges, v -> Arrays.copyOf(point(v), 3), new double[] {0, 0, 1e-6 * volume()})) {
      solid.addFacet(cap[2], cap[1], cap[0]);
      solid.addFacet(count + cap[0], count + cap[1], count + cap[2]);
    }
    return solid.build();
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
    // A table is quicker, unless little of a large surface is chosen. It holds each number plus
    // one.
    Map<Integer, Integer> few = new HashMap<>();
    int[] many = new int[20L * chosen.length > pointCount() ? pointCount() : 0];
    int[] corners = new int[dimension];
    for (int facet : chosen) {
      for (int c = 0; c < dimension; c++) {
        int old = vertex(facet, c);
        if (many.length > 0 && many[old] == 0) {
          many[old] = builder.addPoint(point(old)) + 1;
        }
        corners[c] =
            many.length > 0
                ? many[old] - 1
                : few.computeIfAbsent(old, v -> builder.addPoint(point(v)));
      }
      builder.addFacet(corners);
    }
    return builder.build();
  }
}
