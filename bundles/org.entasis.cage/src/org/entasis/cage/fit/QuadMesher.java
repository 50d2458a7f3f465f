package org.entasis.cage.fit;

import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entasis.geometry.EditableTriangleMesh;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.mesh.Cage;

/**
 * Extracts a quad-dominant mesh from a closed surface. Edge collapses that keep the genus gather
 * its vertices at the points of a {@link FieldAlignedLattice}, and the remaining triangles are
 * paired.
 */
final class QuadMesher {
  private final EditableTriangleMesh mesh;
  private final double[] weights;

  /** By vertex: the length that edges are to have. */
  private final double[] edges;

  private QuadMesher(Surface surface, double[] edges) {
    this.edges = edges;
    mesh = new EditableTriangleMesh(surface);
    weights = DoubleStream.generate(() -> 1).limit(surface.pointCount()).toArray();
  }

  /** A contour with even triangles, several to each edge of a cage. */
  static Surface evened(Surface contour, double edge) {
    QuadMesher even =
        new QuadMesher(
            contour, DoubleStream.generate(() -> edge).limit(contour.pointCount()).toArray());
    for (double fraction : new double[] {0.05, 0.1, 0.15, 0.18, 0.2}) {
      even.collapseBelow(fraction);
      even.flipAll(0.9);
    }
    return even.mesh.surface();
  }

  /**
   * Takes a contour that is {@link #evened}, and the length of edge that is wanted at each of its
   * vertices.
   */
  static Cage of(Surface fine, double[] edges, Random random) {
    double[][] places = FieldAlignedLattice.nearestPoints(fine, edges, random);
    QuadMesher coarse = new QuadMesher(fine, edges);
    IntStream.range(0, places.length).forEach(v -> coarse.mesh.move(v, places[v]));
    for (double fraction :
        new double[] {
          0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.3, 0.35, 0.4, 0.4, 0.45, 0.5, 0.5, 0.55, 0.55
        }) {
      coarse.collapseBelow(fraction);
      if (fraction > 0.38) {
        coarse.dissolveThreefold();
        coarse.flipAll(0.3);
      }
    }
    Surface triangles = coarse.mesh.surface();
    return QuadCleanup.of(QuadPairing.of(triangles, Set.of(), 32), triangles.points());
  }

  private void collapseBelow(double shareOfEdge) {
    for (int v = 0; v < mesh.pointCount(); v++) {
      int nearest = nearestNeighbour(v, shareOfEdge * edges[v]);
      if (nearest >= 0) {
        double fraction = weights[v] / (weights[v] + weights[nearest]);
        mesh.move(nearest, Vectors.lerp(mesh.point(nearest), mesh.point(v), fraction));
        weights[nearest] += weights[v];
        mesh.collapse(v, nearest);
      }
    }
  }

  /** The nearest neighbour within reach that a vertex can collapse into, or -1. */
  private int nearestNeighbour(int vertex, double reach) {
    int nearest = -1;
    double least = reach;
    for (int other : mesh.neighbours(vertex)) {
      double length = mesh.length(vertex, other);
      if (length < least && mesh.canCollapse(vertex, other)) {
        nearest = other;
        least = length;
      }
    }
    return nearest;
  }

  /** A vertex that gathered few others and lies within a triangle is a stray. */
  private void dissolveThreefold() {
    for (int v = 0; v < mesh.pointCount(); v++) {
      int nearest =
          mesh.valence(v) == 3 && weights[v] < 4 ? nearestNeighbour(v, Double.MAX_VALUE) : -1;
      if (nearest >= 0) {
        mesh.collapse(v, nearest);
      }
    }
  }

  /** Flips towards Delaunay, unless the triangles' normals would part by more than a cosine. */
  private void flipAll(double leastCosine) {
    mesh.forEdges(
        (from, to) -> {
          if (from < to && gainsByFlip(mesh, from, to, leastCosine)) {
            mesh.flip(from, to);
          }
        });
  }

  static boolean gainsByFlip(EditableTriangleMesh mesh, int from, int to, double leastCosine) {
    if (mesh.valence(from) <= 3 || mesh.valence(to) <= 3 || !mesh.canFlip(from, to)) {
      return false;
    }
    int left = mesh.apex(from, to);
    int right = mesh.apex(to, from);
    double before =
        Vectors.cosine(mesh.areaNormal(from, to, left), mesh.areaNormal(to, from, right));
    double after =
        Vectors.cosine(mesh.areaNormal(from, right, left), mesh.areaNormal(to, left, right));
    double cosines =
        Vectors.cosineAt(mesh.point(left), mesh.point(from), mesh.point(to))
            + Vectors.cosineAt(mesh.point(right), mesh.point(from), mesh.point(to));
    // Two angles add up to more than a straight one if their cosines add up to less than 0.
    return before < -0.3 && after > 0.3 || cosines < -0.05 && after > Math.min(before, leastCosine);
  }
}
