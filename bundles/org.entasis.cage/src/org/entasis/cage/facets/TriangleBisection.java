package org.entasis.cage.facets;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Bisects triangles until they are narrow enough, and keeps the surface closed. It is longest-edge
 * bisection, with lengths measured by how far the surface bends along them. Only the facets that
 * are split and their neighbours are looked at closely.
 *
 * <p>The given corners may lie off the true surface, so as to enclose its volume. That offset
 * shrinks with the sag of the facets, so the fine ones run into the coarse ones without a step.
 */
public final class TriangleBisection {
  /** Ends the splitting at a point where the curvature has no bound. */
  private static final int MAX_GENERATION = 24;

  private final Surface coarse;
  private final TrueSurface truth;
  private final Sizing sizing;
  private final @Nullable Triangle[] roots;
  private final @Nullable Vertex[] givenVertices;
  private final List<Vertex> addedVertices = new ArrayList<>();
  private final Map<Long, Edge> givenEdges = new HashMap<>();
  private final Deque<Triangle> waiting = new ArrayDeque<>();
  private int added;

  private static final class Vertex {
    final int index;
    final double[] point;

    /** The edge that it halves. A given vertex has none. */
    final @Nullable Edge halved;

    double @Nullable [] offsetPerSag;

    /** The largest sag of the facets that end up around it. */
    double sag;

    Vertex(int index, double[] point, @Nullable Edge halved) {
      this.index = index;
      this.point = point;
      this.halved = halved;
    }
  }

  private static final class Edge {
    final Vertex from;
    final Vertex to;
    final int generation;
    final double[] middle;

    /** The finest triangle so far on each side. */
    final @Nullable Triangle[] sides = new Triangle[2];

    @Nullable Vertex split;

    /** From each end to the middle. */
    final @Nullable Edge[] halves = new Edge[2];

    Edge(Vertex from, Vertex to, int generation, double[] middle) {
      this.from = from;
      this.to = to;
      this.generation = generation;
      this.middle = middle;
    }
  }

  /** Edge i runs from corner i to the next. */
  private static final class Triangle {
    final int parent;
    final Vertex[] corners;
    final TrueSurface.Spot[] spots;
    final Edge[] edges;
    final Bending bending;
    List<Triangle> children = List.of();

    Triangle(int parent, Vertex[] corners, TrueSurface.Spot[] spots, Edge[] edges) {
      this.parent = parent;
      this.corners = corners;
      this.spots = spots;
      this.edges = edges;
      bending =
          Bending.of(points(), new double[][] {edges[0].middle, edges[1].middle, edges[2].middle});
      for (int i = 0; i < 3; i++) {
        edges[i].sides[edges[i].from == corners[i] ? 0 : 1] = this;
      }
    }

    double[][] points() {
      return new double[][] {corners[0].point, corners[1].point, corners[2].point};
    }

    void forLeaves(Consumer<Triangle> visitor) {
      if (children.isEmpty()) {
        visitor.accept(this);
      }
      children.forEach(child -> child.forLeaves(visitor));
    }
  }

  private TriangleBisection(Surface coarse, TrueSurface truth, Sizing sizing) {
    this.coarse = coarse;
    this.truth = truth;
    this.sizing = sizing;
    roots = new Triangle[coarse.facetCount()];
    givenVertices = new Vertex[coarse.pointCount()];
  }

  /** Null if no triangle is split. The given vertices keep their numbers. */
  public static @Nullable Refinement of(Surface coarse, TrueSurface truth, Sizing sizing) {
    TriangleBisection bisection = new TriangleBisection(coarse, truth, sizing);
    bisection.split();
    return bisection.added == 0 ? null : bisection.joined();
  }

  /** Breadth first, so that a budget is spent evenly. */
  private void split() {
    for (int f = 0; f < roots.length; f++) {
      double[][] corners = {coarse.corner(f, 0), coarse.corner(f, 1), coarse.corner(f, 2)};
      double longest = 0;
      for (int c = 0; c < 3; c++) {
        longest = Math.max(longest, Vectors.distance(corners[c], corners[(c + 1) % 3]));
      }
      if (sizing.isTooWide(f, corners, longest, Double.POSITIVE_INFINITY)) {
        waiting.add(root(f));
      }
    }
    while (!waiting.isEmpty()) {
      Triangle triangle = waiting.remove();
      int edge = triangle.children.isEmpty() ? edgeToSplit(triangle) : -1;
      if (edge >= 0) {
        bisect(triangle, edge);
      }
    }
  }

  private Triangle root(int facet) {
    Triangle known = roots[facet];
    if (known != null) {
      return known;
    }
    Vertex[] corners = new Vertex[3];
    TrueSurface.Spot[] spots = new TrueSurface.Spot[3];
    for (int c = 0; c < 3; c++) {
      int v = coarse.vertex(facet, c);
      Vertex vertex = givenVertices[v];
      corners[c] = vertex != null ? vertex : new Vertex(v, truth.corner(facet, c), null);
      givenVertices[v] = corners[c];
      spots[c] = new TrueSurface.Spot(corners[c].point, Vectors.axis(3, c));
    }
    Edge[] edges = new Edge[3];
    for (int c = 0; c < 3; c++) {
      int start = c;
      int end = (c + 1) % 3;
      long low = Math.min(corners[start].index, corners[end].index);
      edges[c] =
          givenEdges.computeIfAbsent(
              low * givenVertices.length + Math.max(corners[start].index, corners[end].index),
              key ->
                  new Edge(
                      corners[start],
                      corners[end],
                      0,
                      truth.middle(facet, spots[start], spots[end])));
    }
    Triangle triangle = new Triangle(facet, corners, spots, edges);
    roots[facet] = triangle;
    return triangle;
  }

  /** Returns -1 for none. */
  private int edgeToSplit(Triangle triangle) {
    Bending bending = triangle.bending;
    int widest = bending.widest();
    int generation = triangle.edges[widest].generation;
    int hanging = -1;
    for (int i = 0; i < 3; i++) {
      if (triangle.edges[i].split != null
          && (hanging < 0 || bending.widths()[i] > bending.widths()[hanging])) {
        hanging = i;
      }
    }
    if (hanging >= 0) {
      // The widest edge goes first, which keeps the triangles in shape. Two neighbours measure
      // widths differently, so only the generations ensure that this ends.
      return bending.isCurved() && generation <= triangle.edges[hanging].generation
          ? widest
          : hanging;
    }
    return bending.isCurved()
            && added < sizing.budget()
            && generation < MAX_GENERATION
            && sizing.isTooWide(
                triangle.parent, triangle.points(), bending.width(), bending.curvature())
        ? widest
        : -1;
  }

  private void bisect(Triangle triangle, int first) {
    int second = (first + 1) % 3;
    int apex = (first + 2) % 3;
    int parent = triangle.parent;
    Edge edge = triangle.edges[first];
    Vertex[] corners = triangle.corners;
    TrueSurface.Spot[] spots = triangle.spots;
    TrueSurface.Spot spot =
        new TrueSurface.Spot(
            edge.middle, Vectors.midpoint(spots[first].weights(), spots[second].weights()));
    Vertex middle = edge.split;
    int side = edge.from == corners[first] ? 0 : 1;
    if (middle == null) {
      middle = new Vertex(givenVertices.length + addedVertices.size(), edge.middle, edge);
      addedVertices.add(middle);
      edge.split = middle;
      for (int c : new int[] {first, second}) {
        edge.halves[c == first ? side : 1 - side] =
            new Edge(corners[c], middle, edge.generation + 1, truth.middle(parent, spots[c], spot));
      }
      Triangle beyond =
          edge.generation == 0 && edge.sides[1 - side] == null
              ? root(coarse.adjacency().neighbour(parent, spots[first].sharedEdge(spots[second])))
              : edge.sides[1 - side];
      // A neighbour that is yet to be made finds the split by itself.
      if (beyond != null) {
        waiting.add(beyond);
      }
    }
    Edge across =
        new Edge(
            middle, corners[apex], edge.generation + 1, truth.middle(parent, spot, spots[apex]));
    triangle.children =
        List.of(
            new Triangle(
                parent,
                new Vertex[] {corners[first], middle, corners[apex]},
                new TrueSurface.Spot[] {spots[first], spot, spots[apex]},
                new Edge[] {requireNonNull(edge.halves[side]), across, triangle.edges[apex]}),
            new Triangle(
                parent,
                new Vertex[] {middle, corners[second], corners[apex]},
                new TrueSurface.Spot[] {spot, spots[second], spots[apex]},
                new Edge[] {
                  requireNonNull(edge.halves[1 - side]), triangle.edges[second], across
                }));
    waiting.addAll(triangle.children);
    added++;
  }

  private Refinement joined() {
    // The vertices of split facets move. Their offsets are in proportion to the sags around them.
    List<Vertex> moved =
        Stream.concat(
                Arrays.stream(roots)
                    .filter(root -> root != null && !root.children.isEmpty())
                    .flatMap(root -> Arrays.stream(requireNonNull(root).corners))
                    .distinct()
                    .toList()
                    .stream(),
                addedVertices.stream())
            .toList();
    moved.forEach(vertex -> vertex.offsetPerSag = offsetPerSag(vertex));
    IntStream.Builder facets = IntStream.builder();
    IntStream.Builder parents = IntStream.builder();
    for (int f = 0; f < roots.length; f++) {
      Triangle root = roots[f];
      if (root == null) {
        Arrays.stream(coarse.facet(f)).forEach(facets);
        parents.add(f);
        continue;
      }
      root.forLeaves(
          leaf -> {
            for (Vertex corner : leaf.corners) {
              facets.add(corner.index);
              corner.sag = Math.max(corner.sag, Math.min(root.bending.sag(), leaf.bending.sag()));
            }
            parents.add(leaf.parent);
          });
    }
    double[] points =
        Arrays.copyOf(coarse.points(), 3 * (givenVertices.length + addedVertices.size()));
    for (Vertex vertex : moved) {
      double[] point = Vectors.plus(vertex.point, vertex.sag, requireNonNull(vertex.offsetPerSag));
      System.arraycopy(point, 0, points, 3 * vertex.index, 3);
    }
    return new Refinement(
        new Surface(3, points, facets.build().toArray()), parents.build().toArray());
  }

  private double[] offsetPerSag(Vertex vertex) {
    Edge edge = vertex.halved;
    if (edge != null) {
      return Vectors.midpoint(
          requireNonNull(edge.from.offsetPerSag), requireNonNull(edge.to.offsetPerSag));
    }
    double sag =
        Arrays.stream(coarse.facetsAt(vertex.index))
            .mapToDouble(f -> root(f).bending.sag())
            .max()
            .orElseThrow();
    double[] offset = Vectors.minus(coarse.point(vertex.index), vertex.point);
    return Vectors.times(sag > 0 ? 1 / sag : 0, offset);
  }
}
