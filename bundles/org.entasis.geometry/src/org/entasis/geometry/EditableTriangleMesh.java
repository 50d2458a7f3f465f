package org.entasis.geometry;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A closed triangle mesh with the local operations of remeshing: edge collapse, flip and split.
 * None changes the genus. Vertices keep their indices, and each triangle has a label, at first its
 * own index.
 *
 * @hidden
 */
public final class EditableTriangleMesh {
  private double[] points;
  private int[] corners;
  private int[] labels;
  private int[][] around;
  private int pointCount;
  private int triangleCount;

  public EditableTriangleMesh(Surface surface) {
    pointCount = surface.pointCount();
    triangleCount = surface.facetCount();
    points = surface.points().clone();
    corners = surface.facets().clone();
    labels = IntStream.range(0, surface.facetCount()).toArray();
    int[] counts = new int[surface.pointCount()];
    Arrays.stream(corners).forEach(v -> counts[v]++);
    around = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = 0; i < corners.length; i++) {
      around[corners[i]][--counts[corners[i]]] = i / 3;
    }
  }

  public int pointCount() {
    return pointCount;
  }

  public double[] point(int vertex) {
    return Vectors.at(points, vertex, 3);
  }

  public void move(int vertex, double[] point) {
    System.arraycopy(point, 0, points, 3 * vertex, 3);
  }

  /** A vertex that has gone has none. */
  public int[] neighbours(int vertex) {
    int[] found = new int[around[vertex].length];
    Arrays.setAll(found, i -> after(around[vertex][i], vertex));
    return found;
  }

  /** Visits each edge from both ends. The visitor may change the mesh, but sees no new vertex. */
  public void forEdges(BiConsumer<Integer, Integer> visitor) {
    for (int from = 0, count = pointCount; from < count; from++) {
      for (int to : neighbours(from)) {
        if (leftOf(from, to) >= 0) {
          visitor.accept(from, to);
        }
      }
    }
  }

  public double length(int from, int to) {
    return Vectors.distance(point(from), point(to));
  }

  public int valence(int vertex) {
    return around[vertex].length;
  }

  private int after(int triangle, int vertex) {
    int at = 3 * triangle;
    return corners[at] == vertex
        ? corners[at + 1]
        : corners[at + 1] == vertex ? corners[at + 2] : corners[at];
  }

  /** The triangle on the left of an edge, or -1 if there is no such edge. */
  public int leftOf(int from, int to) {
    for (int triangle : around[from]) {
      if (after(triangle, from) == to) {
        return triangle;
      }
    }
    return -1;
  }

  /** The third vertex of the triangle on the left of an edge. */
  public int apex(int from, int to) {
    return after(leftOf(from, to), to);
  }

  /** Twice the area, along the normal. */
  public double[] areaNormal(int a, int b, int c) {
    return Vectors.triangleNormal(point(a), point(b), point(c));
  }

  /** Whether the ends share no neighbour but the two beside the edge, and are no tetrahedron's. */
  public boolean canCollapse(int from, int to) {
    int shared = 0;
    for (int other : neighbours(from)) {
      shared += leftOf(to, other) >= 0 ? 1 : 0;
    }
    return shared == 2 && valence(from) + valence(to) > 6;
  }

  /** Removes a vertex, whose triangles go to a neighbour. */
  public void collapse(int from, int to) {
    remove(leftOf(from, to));
    remove(leftOf(to, from));
    for (int triangle : around[from]) {
      for (int i = 3 * triangle; i < 3 * triangle + 3; i++) {
        corners[i] = corners[i] == from ? to : corners[i];
      }
      attach(to, triangle);
    }
    around[from] = new int[0];
  }

  public boolean canFlip(int from, int to) {
    return apex(from, to) != apex(to, from) && leftOf(apex(from, to), apex(to, from)) < 0;
  }

  /**
   * Joins the apexes in place of an edge. Both triangles take the label of the one on its right.
   */
  public void flip(int from, int to) {
    int left = leftOf(from, to);
    int right = leftOf(to, from);
    int leftApex = apex(from, to);
    int rightApex = apex(to, from);
    int label = labels[right];
    remove(left);
    remove(right);
    put(left, label, from, rightApex, leftApex);
    put(right, label, to, leftApex, rightApex);
  }

  /** Returns the new vertex, which is in the middle of the edge. */
  public int split(int from, int to) {
    if (pointCount == around.length) {
      around = Arrays.copyOf(around, 2 * pointCount);
      points = Arrays.copyOf(points, 6 * pointCount);
    }
    if (triangleCount + 2 > labels.length) {
      labels = Arrays.copyOf(labels, 2 * triangleCount);
      corners = Arrays.copyOf(corners, 6 * triangleCount);
      Arrays.fill(labels, triangleCount, labels.length, -1);
    }
    int middle = pointCount++;
    around[middle] = new int[0];
    move(middle, Vectors.midpoint(point(from), point(to)));
    for (int[] side : new int[][] {{from, to}, {to, from}}) {
      int triangle = leftOf(side[0], side[1]);
      int apex = apex(side[0], side[1]);
      int label = labels[triangle];
      remove(triangle);
      put(triangle, label, side[0], middle, apex);
      put(triangleCount++, label, middle, side[1], apex);
    }
    return middle;
  }

  /** Removes the triangles at a vertex, which opens the mesh unless its neighbours go too. */
  void removeAround(int vertex) {
    Arrays.stream(around[vertex]).forEach(this::remove);
  }

  private void put(int triangle, int label, int... vertices) {
    System.arraycopy(vertices, 0, corners, 3 * triangle, 3);
    labels[triangle] = label;
    Arrays.stream(vertices).forEach(v -> attach(v, triangle));
  }

  private void attach(int vertex, int triangle) {
    around[vertex] = Arrays.copyOf(around[vertex], around[vertex].length + 1);
    around[vertex][around[vertex].length - 1] = triangle;
  }

  private void remove(int triangle) {
    labels[triangle] = -1;
    for (int i = 3 * triangle; i < 3 * triangle + 3; i++) {
      around[corners[i]] =
          Arrays.stream(around[corners[i]]).filter(other -> other != triangle).toArray();
    }
  }

  /** For each facet of {@link #surface}. */
  int[] labels() {
    return Arrays.stream(labels).filter(label -> label >= 0).toArray();
  }

  /** What is left, numbered afresh. */
  public Surface surface() {
    return new Surface(3, points, corners)
        .subset(IntStream.range(0, labels.length).filter(t -> labels[t] >= 0).toArray());
  }
}
