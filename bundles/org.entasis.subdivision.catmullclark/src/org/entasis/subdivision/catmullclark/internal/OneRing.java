package org.entasis.subdivision.catmullclark.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;

/**
 * The limit position and tangents at one vertex. Its one-ring is subdivided locally until all faces
 * are quads and no semi-sharp feature remains, so that the closed-form limit masks apply. Each
 * point is stored as weights on the original vertex, its neighbours and its faces' centroids.
 */
final class OneRing {
  /**
   * A dart, where a crease ends, has no simple limit mask. This many steps shrink its ring until
   * the smooth mask will do.
   */
  private static final int DART_STEPS = 18;

  private final CageAdjacency adjacency;
  private final int vertex;

  /** Anticlockwise. Face i lies between neighbours i and i + 1. */
  private final List<Integer> faces;

  private final List<Integer> neighbours;
  private final double[] sharpness;
  private double cornerSharpness;
  private double[] centre;
  private double[][] edgePoints;
  private double[][] facePoints;

  OneRing(CageAdjacency adjacency, int vertex) {
    this.adjacency = adjacency;
    this.vertex = vertex;
    CageAdjacency.Fan fan = fan();
    faces = fan.faces();
    neighbours = fan.neighbours();
    cornerSharpness =
        faces.size() < adjacency.facesAt(vertex).length || faces.isEmpty()
            ? Topology.SHARP
            : adjacency.topology().corners()[vertex];
    sharpness = new double[neighbours.size()];
    Arrays.setAll(
        sharpness, i -> adjacency.sharpness(adjacency.edgeBetween(vertex, neighbours.get(i))));
    int size = 1 + neighbours.size() + faces.size();
    centre = new double[size];
    centre[0] = 1;
    edgePoints = new double[neighbours.size()][size];
    facePoints = new double[faces.size()][size];
    for (int i = 1; i < size; i++) {
      (i <= neighbours.size() ? edgePoints[i - 1] : facePoints[i - 1 - neighbours.size()])[i] = 1;
    }
    subdivide();
    for (int step = 0;
        hasSemiSharpCreases()
            || cornerSharpness == 0 && VertexMask.sharpCount(sharpness) == 1 && step < DART_STEPS;
        step++) {
      for (int i = 0; i < facePoints.length; i++) {
        double[] next = edgePoints[(i + 1) % edgePoints.length];
        facePoints[i] = sum(0.25, facePoints[i], centre, edgePoints[i], next);
      }
      subdivide();
    }
  }

  /** On a boundary the fan starts at the boundary edge, so that it reaches every face. */
  private CageAdjacency.Fan fan() {
    int[] around = adjacency.facesAt(vertex);
    if (around.length == 0) {
      return new CageAdjacency.Fan(List.of(), List.of());
    }
    int first = around[0];
    for (int face : around) {
      int edge = adjacency.edgeBetween(vertex, adjacency.adjacentIn(face, vertex, 1));
      first = adjacency.face(edge, 1) < 0 ? face : first;
    }
    return adjacency.fan(vertex, first);
  }

  private boolean hasSemiSharpCreases() {
    boolean isSemiSharp = cornerSharpness != Topology.childSharpness(cornerSharpness);
    for (double edge : sharpness) {
      isSemiSharp |= edge != Topology.childSharpness(edge);
    }
    return isSemiSharp;
  }

  /**
   * One subdivision step. On entry the face points are up to date, and become the next level's
   * diagonal neighbours.
   */
  private void subdivide() {
    VertexMask mask = VertexMask.of(cornerSharpness, sharpness);
    double[] moved = sum(mask.self(), centre);
    for (double[] centroid : facePoints) {
      Vectors.addAt(moved, 0, mask.face(), centroid);
    }
    for (int i = 0; i < edgePoints.length; i++) {
      Vectors.addAt(moved, 0, mask.neighbours()[i], edgePoints[i]);
      double smooth = i < facePoints.length ? CatmullClarkScheme.edgeFaceWeight(sharpness[i]) : 0;
      edgePoints[i] = sum(0.5 - smooth, centre, edgePoints[i]);
      if (smooth > 0) {
        double[] before = facePoints[(i + facePoints.length - 1) % facePoints.length];
        Vectors.addAt(edgePoints[i], 0, smooth, sum(1, facePoints[i], before));
      }
      sharpness[i] = Topology.childSharpness(sharpness[i]);
    }
    cornerSharpness = Topology.childSharpness(cornerSharpness);
    centre = moved;
  }

  private boolean isCorner() {
    return cornerSharpness > 0 || VertexMask.sharpCount(sharpness) > 2;
  }

  private int[] creases() {
    return IntStream.range(0, edgePoints.length).filter(i -> sharpness[i] > 0).toArray();
  }

  double[] limit() {
    int[] creases = creases();
    if (isCorner()) {
      return centre;
    }
    if (creases.length == 2) {
      return sum(1.0 / 6, sum(4, centre), edgePoints[creases[0]], edgePoints[creases[1]]);
    }
    double n = edgePoints.length;
    return sum(1 / (n * (n + 5)), sum(n * n, centre), sum(4, edgePoints), sum(1, facePoints));
  }

  /** At a crease or a corner, these are the tangents of the first sector. */
  List<double[]> tangents() {
    int n = edgePoints.length;
    int[] creases = creases();
    if (n == 0) {
      return List.of(new double[1], new double[1]);
    }
    if (isCorner()) {
      return List.of(Vectors.minus(edgePoints[0], centre), Vectors.minus(edgePoints[1], centre));
    }
    if (creases.length == 2) {
      return List.of(
          Vectors.minus(edgePoints[creases[0]], edgePoints[creases[1]]),
          crossCreaseTangent(creases[0], creases[1] - creases[0]));
    }
    if (n == 2) {
      return List.of(
          Vectors.minus(edgePoints[0], edgePoints[1]), Vectors.minus(facePoints[0], facePoints[1]));
    }
    double angle = 2 * Math.PI / n;
    double edgeWeight =
        1 + Math.cos(angle) + Math.cos(angle / 2) * Math.sqrt(2 * (9 + Math.cos(angle)));
    List<double[]> tangents = List.of(new double[centre.length], new double[centre.length]);
    for (int i = 0; i < n; i++) {
      double[] spoke =
          sum(1, sum(edgeWeight, edgePoints[i]), facePoints[i], facePoints[(i + n - 1) % n]);
      for (int t = 0; t < 2; t++) {
        Vectors.addAt(tangents.get(t), 0, Math.cos(i * angle - t * Math.PI / 2), spoke);
      }
    }
    return tangents;
  }

  /** The tangent across a crease, for a sector of some faces (Biermann, Levin and Zorin, 2000). */
  private double[] crossCreaseTangent(int first, int count) {
    double[] creaseEnds = sum(1, edgePoints[first], edgePoints[first + count]);
    if (count == 1) {
      return Vectors.minus(creaseEnds, sum(2, centre));
    }
    double angle = Math.PI / count;
    double ratio = (Math.cos(angle) + 1) / Math.sin(angle);
    double[] tangent = sum(4 * ratio * (Math.cos(angle) - 1), centre);
    Vectors.addAt(tangent, 0, -ratio * (1 + 2 * Math.cos(angle)), creaseEnds);
    for (int i = first + 1; i < first + count; i++) {
      double[] spoke = sum(1, sum(4, edgePoints[i]), facePoints[i - 1], facePoints[i]);
      Vectors.addAt(tangent, 0, Math.sin((i - first) * angle), spoke);
    }
    return tangent;
  }

  /** Expands weights on the ring into one stencil row on the mesh's vertices. */
  void write(double[] weights, Stencils.Builder rows) {
    double noise = 1e-14 * Arrays.stream(weights).map(Math::abs).sum();
    for (int i = 0; i < weights.length; i++) {
      double weight = Math.abs(weights[i]) > noise ? weights[i] : 0;
      if (i <= neighbours.size()) {
        rows.add(i == 0 ? vertex : neighbours.get(i - 1), weight);
      } else {
        CatmullClarkScheme.addCentroid(
            rows, adjacency.topology().faces()[faces.get(i - 1 - neighbours.size())], weight);
      }
    }
    rows.endRow();
  }

  private static double[] sum(double factor, double[]... points) {
    double[] sum = new double[points[0].length];
    for (double[] point : points) {
      Vectors.addAt(sum, 0, factor, point);
    }
    return sum;
  }
}
