package org.entasis.subdivision.catmullclark.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;

/**
 * A vertex and the faces around it, subdivided on their own until they are quads and no sharpness
 * is left to wear off. Each point is kept as weights on the original vertex, edge ends and
 * centroids.
 */
final class Ring {
  /** The end of a crease has no simple limit rule, so its ring is shrunk until none is needed. */
  private static final int DART_STEPS = 18;

  private final CageAdjacency adjacency;
  private final int vertex;

  /** Anticlockwise. Face i lies between ends i and i + 1. */
  private final List<Integer> faces;

  private final List<Integer> ends;
  private final double[] sharpness;
  private double corner;
  private double[] centre;
  private double[][] spokes;
  private double[][] diagonals;

  Ring(CageAdjacency adjacency, int vertex) {
    this.adjacency = adjacency;
    this.vertex = vertex;
    CageAdjacency.Fan fan = fan();
    faces = fan.faces();
    ends = fan.neighbours();
    corner =
        faces.size() < adjacency.facesAt(vertex).length || faces.isEmpty()
            ? Topology.SHARP
            : adjacency.topology().corners()[vertex];
    sharpness = new double[ends.size()];
    Arrays.setAll(sharpness, i -> adjacency.sharpness(adjacency.edgeBetween(vertex, ends.get(i))));
    int size = 1 + ends.size() + faces.size();
    centre = new double[size];
    centre[0] = 1;
    spokes = new double[ends.size()][size];
    diagonals = new double[faces.size()][size];
    for (int i = 1; i < size; i++) {
      (i <= ends.size() ? spokes[i - 1] : diagonals[i - 1 - ends.size()])[i] = 1;
    }
    subdivide();
    for (int step = 0;
        hasSemiSharpCreases()
            || corner == 0 && VertexMask.sharpCount(sharpness) == 1 && step < DART_STEPS;
        step++) {
      Arrays.setAll(
          diagonals,
          i -> sum(0.25, diagonals[i], centre, spokes[i], spokes[(i + 1) % spokes.length]));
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
    boolean wearing = corner != Topology.worn(corner);
    for (double edge : sharpness) {
      wearing |= edge != Topology.worn(edge);
    }
    return wearing;
  }

  /** On entry the diagonals hold the faces' centroids, which are the next level's diagonals. */
  private void subdivide() {
    VertexMask mask = VertexMask.of(corner, sharpness);
    double[] moved = sum(mask.self(), centre);
    for (double[] centroid : diagonals) {
      add(moved, mask.face(), centroid);
    }
    for (int i = 0; i < spokes.length; i++) {
      add(moved, mask.neighbours()[i], spokes[i]);
      double smooth = i < diagonals.length ? CatmullClarkScheme.smoothShare(sharpness[i]) : 0;
      spokes[i] = sum(0.5 - smooth, centre, spokes[i]);
      if (smooth > 0) {
        add(
            spokes[i],
            smooth,
            sum(1, diagonals[i], diagonals[(i + diagonals.length - 1) % diagonals.length]));
      }
      sharpness[i] = Topology.worn(sharpness[i]);
    }
    corner = Topology.worn(corner);
    centre = moved;
  }

  private boolean isCorner() {
    return corner > 0 || VertexMask.sharpCount(sharpness) > 2;
  }

  private int[] creases() {
    return IntStream.range(0, spokes.length).filter(i -> sharpness[i] > 0).toArray();
  }

  double[] limit() {
    int[] creases = creases();
    if (isCorner()) {
      return centre;
    }
    if (creases.length == 2) {
      return sum(1.0 / 6, sum(4, centre), spokes[creases[0]], spokes[creases[1]]);
    }
    double n = spokes.length;
    return sum(1 / (n * (n + 5)), sum(n * n, centre), sum(4, spokes), sum(1, diagonals));
  }

  /** At a crease or a corner they are those of the first side. */
  List<double[]> tangents() {
    int n = spokes.length;
    int[] creases = creases();
    if (n == 0) {
      return List.of(new double[1], new double[1]);
    }
    if (isCorner()) {
      return List.of(difference(spokes[0], centre), difference(spokes[1], centre));
    }
    if (creases.length == 2) {
      return List.of(
          difference(spokes[creases[0]], spokes[creases[1]]),
          across(creases[0], creases[1] - creases[0]));
    }
    if (n == 2) {
      return List.of(difference(spokes[0], spokes[1]), difference(diagonals[0], diagonals[1]));
    }
    double angle = 2 * Math.PI / n;
    double edgeWeight =
        1 + Math.cos(angle) + Math.cos(angle / 2) * Math.sqrt(2 * (9 + Math.cos(angle)));
    List<double[]> tangents = List.of(new double[centre.length], new double[centre.length]);
    for (int i = 0; i < n; i++) {
      for (int t = 0; t < 2; t++) {
        double wave = Math.cos(i * angle - t * Math.PI / 2);
        add(
            tangents.get(t),
            wave,
            sum(1, sum(edgeWeight, spokes[i]), diagonals[i], diagonals[(i + n - 1) % n]));
      }
    }
    return tangents;
  }

  /** The one-sided rule of Biermann, Levin and Zorin (2000), over a sector of some faces. */
  private double[] across(int first, int count) {
    double[] rim = sum(1, spokes[first], spokes[first + count]);
    if (count == 1) {
      return difference(rim, sum(2, centre));
    }
    double angle = Math.PI / count;
    double ratio = (Math.cos(angle) + 1) / Math.sin(angle);
    double[] tangent = sum(4 * ratio * (Math.cos(angle) - 1), centre);
    add(tangent, -ratio * (1 + 2 * Math.cos(angle)), rim);
    for (int i = 1; i < count; i++) {
      add(
          tangent,
          Math.sin(i * angle),
          sum(1, sum(4, spokes[first + i]), diagonals[first + i - 1], diagonals[first + i]));
    }
    return tangent;
  }

  /** Writes weights as one row on the mesh's own vertices. */
  void write(double[] weights, Stencils.Builder rows) {
    double noise = 1e-14 * Arrays.stream(weights).map(Math::abs).sum();
    for (int i = 0; i < weights.length; i++) {
      double weight = Math.abs(weights[i]) > noise ? weights[i] : 0;
      if (i <= ends.size()) {
        rows.add(i == 0 ? vertex : ends.get(i - 1), weight);
      } else {
        CatmullClarkScheme.addCentroid(
            rows, adjacency.topology().faces()[faces.get(i - 1 - ends.size())], weight);
      }
    }
    rows.endRow();
  }

  private static double[] sum(double factor, double[]... points) {
    double[] sum = new double[points[0].length];
    for (double[] point : points) {
      add(sum, factor, point);
    }
    return sum;
  }

  private static double[] difference(double[] a, double[] b) {
    return sum(1, a, sum(-1, b));
  }

  private static void add(double[] sum, double factor, double[] point) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * point[i];
    }
  }
}
