package org.entasis.cage.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entasis.geometry.EditableTriangleMesh;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;

/**
 * Even triangles of about one size on a finished surface, with its creases along their edges. Each
 * round splits long edges, collapses short ones, flips towards Delaunay and relaxes the vertices,
 * as in Botsch and Kobbelt (2004).
 */
final class Remesher {
  private static final int ROUNDS = 10;

  /** An edge may sag by this fraction of its length, which is that of a chord over about 55°. */
  private static final double SAG = 0.12;

  /** In target lengths: a longer edge is split, and its halves are about as short as may be. */
  private static final double LONGEST = 1.4;

  /** In target lengths: a shorter edge is collapsed. */
  private static final double SHORTEST = 0.75;

  /** The cosine by which a triangle's normal may turn in one move. It is that of 41°. */
  private static final double MIN_FACING = 0.75;

  /** The fraction of its area that a triangle must keep in one move. */
  private static final double MIN_AREA = 0.05;

  /** The cosine between two triangles that a flip may leave. It is that of 46°. */
  private static final double FLIP_FACING = 0.7;

  private final SharpFeatures features;
  private final EditableTriangleMesh mesh;
  private final Set<List<Integer>> creases;
  private final double edge;
  private final double deepestSag;

  private Remesher(SharpFeatures features, double edge, double deepestSag) {
    this.features = features;
    this.edge = edge;
    this.deepestSag = deepestSag;
    mesh = new EditableTriangleMesh(features.surface);
    creases = new HashSet<>(features.creases);
  }

  static Cage cage(SharpFeatures features, double edge, double deepestSag) {
    Remesher remesher = new Remesher(features, edge, deepestSag);
    for (int round = 0; round < ROUNDS; round++) {
      remesher.mesh.forEdges(remesher::split);
      remesher.mesh.forEdges(remesher::flip);
      remesher.mesh.forEdges(remesher::collapse);
      remesher.mesh.forEdges(remesher::flip);
      remesher.mesh.forEdges(remesher::flip);
      IntStream.range(0, remesher.mesh.pointCount()).forEach(remesher::relax);
    }
    return remesher.paired();
  }

  private boolean isCrease(int from, int to) {
    return creases.contains(SharpFeatures.edge(from, to));
  }

  private int[] creaseEnds(int vertex) {
    return Arrays.stream(mesh.neighbours(vertex))
        .filter(other -> isCrease(vertex, other))
        .toArray();
  }

  private boolean staysOnSurface(int from, int to, boolean onCrease) {
    double[] middle = Vectors.midpoint(mesh.point(from), mesh.point(to));
    double sag = Math.min(deepestSag, SAG * mesh.length(from, to));
    return features.tree(onCrease).nearestWithin(middle, sag) != null;
  }

  private void split(int from, int to) {
    if (mesh.length(from, to) > LONGEST * edge) {
      int middle = mesh.split(from, to);
      boolean onCrease = creases.remove(SharpFeatures.edge(from, to));
      if (onCrease) {
        creases.addAll(List.of(SharpFeatures.edge(from, middle), SharpFeatures.edge(middle, to)));
      }
      mesh.move(middle, features.tree(onCrease).nearest(mesh.point(middle)).point());
    }
  }

  private void collapse(int from, int to) {
    int[] ends =
        mesh.length(from, to) > SHORTEST * edge || features.corners.get(from)
            ? null
            : creaseEnds(from);
    if (ends == null
        || ends.length > 0 && (!isCrease(from, to) || mesh.leftOf(ends[0], ends[1]) >= 0)
        || !mesh.canCollapse(from, to)) {
      return;
    }
    if (!keepsFacing(from, mesh.point(to), to)
        || Arrays.stream(mesh.neighbours(from))
            .anyMatch(
                other ->
                    other != to
                        && mesh.leftOf(to, other) < 0
                        && (mesh.length(to, other) > LONGEST * edge
                            || !staysOnSurface(to, other, isCrease(from, other))))) {
      return;
    }
    for (int end : ends) {
      creases.remove(SharpFeatures.edge(from, end));
      if (end != to) {
        creases.add(SharpFeatures.edge(end, to));
      }
    }
    mesh.collapse(from, to);
  }

  /**
   * Whether a vertex's triangles keep their facing and some width at another place. Those at one
   * more go.
   */
  private boolean keepsFacing(int vertex, double[] place, int gone) {
    for (int other : mesh.neighbours(vertex)) {
      int next = mesh.apex(vertex, other);
      double[] after = Vectors.triangleNormal(place, mesh.point(other), mesh.point(next));
      double[] before = mesh.areaNormal(vertex, other, next);
      if (other != gone
          && next != gone
          && Vectors.dot(after, Vectors.unit(before))
              <= Math.max(MIN_FACING * Vectors.norm(after), MIN_AREA * Vectors.norm(before))) {
        return false;
      }
    }
    return true;
  }

  private void flip(int from, int to) {
    if (!isCrease(from, to)
        && QuadMesher.gainsByFlip(mesh, from, to, FLIP_FACING)
        && staysOnSurface(mesh.apex(from, to), mesh.apex(to, from), false)) {
      mesh.flip(from, to);
    }
  }

  private void relax(int vertex) {
    int[] ends = creaseEnds(vertex);
    int[] around = ends.length > 0 ? ends : mesh.neighbours(vertex);
    if (around.length > 0 && !features.corners.get(vertex)) {
      double[] mean = Vectors.times(0.5, mesh.point(vertex));
      Arrays.stream(around)
          .forEach(other -> Vectors.addAt(mean, 0, 0.5 / around.length, mesh.point(other)));
      double[] before = mesh.point(vertex);
      double[] place = features.tree(ends.length > 0).nearest(mean).point();
      if (keepsFacing(vertex, place, -1)) {
        mesh.move(vertex, place);
        if (!Arrays.stream(mesh.neighbours(vertex))
            .allMatch(other -> staysOnSurface(vertex, other, isCrease(vertex, other)))) {
          mesh.move(vertex, before);
        }
      }
    }
  }

  private Cage paired() {
    int count = mesh.pointCount();
    int[] triangles =
        IntStream.range(0, count)
            .flatMap(
                v ->
                    Arrays.stream(mesh.neighbours(v))
                        .filter(other -> v < other && v < mesh.apex(v, other))
                        .flatMap(other -> IntStream.of(v, other, mesh.apex(v, other))))
            .toArray();
    double[] points = Vectors.flatten(IntStream.range(0, count).mapToObj(mesh::point));
    int[][] faces = QuadPairing.of(new Surface(3, points, triangles), creases, 1);
    List<Topology.Crease> sharp =
        creases.stream()
            .sorted(
                Comparator.<List<Integer>>comparingInt(ends -> ends.get(0))
                    .thenComparingInt(ends -> ends.get(1)))
            .map(ends -> new Topology.Crease(ends.get(0), ends.get(1), Topology.SHARP))
            .toList();
    double[] corners = new double[count];
    features.corners.stream().forEach(v -> corners[v] = Topology.SHARP);
    return new Cage(new Topology(3, faces, corners, sharp), points)
        .restrictedTo(IntStream.range(0, count).filter(v -> mesh.valence(v) > 0).toArray());
  }
}
