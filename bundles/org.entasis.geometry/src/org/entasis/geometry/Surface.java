package org.entasis.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.graph.Graph;

/**
 * Oriented facets: segments with the material on their left in 2D, and triangles that run
 * anticlockwise seen from outside in 3D. The arrays are shared, and nobody may change them. A
 * surface builds its normals, adjacency and search tree once, when they are first asked for. Any
 * number of threads may use it.
 */
public final class Surface {
  /**
   * Facets whose normals differ by more than this angle meet in a sharp edge. It is just over 30°,
   * so that rounding does not decide whether a bore of twelve facets is smooth.
   */
  private static final double SHARP_COSINE = Math.cos(Math.toRadians(30.5));

  private final int dimension;
  private final double[] points;
  private final int[] facets;
  private final Lazy<FacetAdjacency> adjacency;
  private final Lazy<int[][]> facetsAtPoints;
  private final Lazy<double[]> normals = new Lazy<>(this::unitNormals);
  private final Lazy<BoxTree> boxTree = new Lazy<>(() -> new BoxTree(this));

  /**
   * @param points the coordinates, one point after another
   * @param facets for each facet in turn, the indices of its {@code dimension} points
   */
  public Surface(int dimension, double[] points, int[] facets) {
    this.dimension = dimension;
    this.points = points;
    this.facets = facets;
    adjacency = new Lazy<>(() -> new FacetAdjacency(this));
    facetsAtPoints = new Lazy<>(this::incidence);
  }

  private Surface(Surface connectivity, double[] points) {
    dimension = connectivity.dimension;
    this.points = points;
    facets = connectivity.facets;
    adjacency = connectivity.adjacency;
    facetsAtPoints = connectivity.facetsAtPoints;
  }

  /** The same facets with their points moved. The two share their adjacency. */
  public Surface withPoints(double[] moved) {
    return new Surface(this, moved);
  }

  public int dimension() {
    return dimension;
  }

  public double[] points() {
    return points;
  }

  public int[] facets() {
    return facets;
  }

  public FacetTree tree() {
    return new FacetTree(this);
  }

  BoxTree boxTree() {
    return boxTree.get();
  }

  /** Throws {@link GeometryException} at a gap, or where neighbours face opposite ways. */
  public FacetAdjacency adjacency() {
    return adjacency.get();
  }

  /** Throws as {@link #adjacency} does. */
  public void checkClosed() {
    adjacency();
  }

  public Ridges ridges() {
    return new Ridges(this);
  }

  /** The facets of each connected component of a closed surface, in rising order. */
  public List<int[]> shells() {
    List<int[]> shells = adjacency().components(Graph.all(facetCount()));
    shells.forEach(Arrays::sort);
    return shells;
  }

  /** The facets that meet at a point, in rising order. */
  public int[] facetsAt(int point) {
    return facetsAtPoints.get()[point];
  }

  private int[][] incidence() {
    int[] counts = new int[pointCount()];
    Arrays.stream(facets).forEach(v -> counts[v]++);
    int[][] lists = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = facets.length - 1; i >= 0; i--) {
      lists[facets[i]][--counts[facets[i]]] = i / dimension;
    }
    return lists;
  }

  public int pointCount() {
    return points.length / dimension;
  }

  public int facetCount() {
    return facets.length / dimension;
  }

  public double[] point(int index) {
    return Vectors.at(points, index, dimension);
  }

  /** The indices of a facet's points. */
  public int[] facet(int index) {
    return Arrays.copyOfRange(facets, index * dimension, (index + 1) * dimension);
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
    return Vectors.at(normals.get(), facet, dimension);
  }

  private double[] unitNormals() {
    double[] all = new double[facets.length];
    for (int f = 0; f < facetCount(); f++) {
      System.arraycopy(Vectors.unit(areaNormal(f)), 0, all, f * dimension, dimension);
    }
    return all;
  }

  /** The cosine of the angle between two facets' normals. */
  public double cosine(int facet, int other) {
    double[] all = normals.get();
    double sum = 0;
    for (int a = 0; a < dimension; a++) {
      sum += all[facet * dimension + a] * all[other * dimension + a];
    }
    return sum;
  }

  /** The angle between two facets' normals. It is 0 where they lie in one plane. */
  public double turningAngle(int facet, int other) {
    return Math.acos(Scalars.clamp(cosine(facet, other), -1, 1));
  }

  /** Whether two neighbouring facets meet in a sharp edge, or in 2D in a corner. */
  public boolean isSharp(int facet, int other) {
    return isSharpTurn(cosine(facet, other));
  }

  /** Whether a change of direction that has this cosine is sharp. */
  public static boolean isSharpTurn(double cosine) {
    return cosine < SHARP_COSINE;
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

  /** The height of another facet's centroid over a facet's plane: negative across a convex edge. */
  public double rise(int facet, int other) {
    return Vectors.height(centroid(other), centroid(facet), normal(facet));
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
            .mapToDouble(f -> Vectors.height(corner(f, 0), corner(0, 0), areaNormal(f)))
            .sum()
        / dimension;
  }

  /** Twice the volume over the area, which for a thin-walled body is its wall thickness. */
  public double meanThickness() {
    return 2 * volume() / measure();
  }

  /**
   * A closed surface in space, without the edges and triangles that are thinner than a tolerance.
   */
  public Surface withoutSlivers(double tolerance) {
    EditableTriangleMesh mesh = new EditableTriangleMesh(this);
    SliverRemoval.settle(mesh, tolerance);
    return mesh.surface();
  }

  /** A closed outline made into a solid, from z = 0 up to a height. */
  public Surface extruded(double height) {
    SurfaceBuilder solid = new SurfaceBuilder(3);
    int count = pointCount();
    for (int v = 0; v < 2 * count; v++) {
      solid.addPoint(points[v % count * 2], points[v % count * 2 + 1], v < count ? 0 : height);
    }
    List<int[]> edges = IntStream.range(0, facetCount()).mapToObj(this::facet).toList();
    for (int[] edge : edges) {
      solid.addFacet(edge[0], edge[1], count + edge[1]);
      solid.addFacet(edge[0], count + edge[1], count + edge[0]);
    }
    for (int[] cap :
        PlanarTriangulation.of(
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
    // An array is quicker than a map, unless few facets are chosen. It holds each index plus one.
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
