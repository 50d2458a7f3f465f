package org.entasis.cage.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.mesh.Cage;
import org.jspecify.annotations.Nullable;

/**
 * Makes a mesh of mostly quads more regular, since a subdivision surface ripples at each vertex
 * that has other than four edges. Two local changes are made wherever they lower Σ (valence − 4)²:
 * closing a quad across a diagonal, and turning the edge between two.
 */
final class QuadCleanup {
  /**
   * The cosine of the flattest corner that a turned edge may leave. The fit then evens the quads
   * out.
   */
  private static final double FLATTEST = -0.95;

  private final double[] points;
  private final List<int[]> faces = new ArrayList<>();
  private final Map<List<Integer>, int[]> byEdge = new HashMap<>();
  private final int[] valences;

  private QuadCleanup(int[][] polygons, double[] points) {
    this.points = points.clone();
    valences = new int[points.length / 3];
    Arrays.stream(polygons).forEach(this::add);
  }

  static Cage of(int[][] polygons, double[] points) {
    QuadCleanup mesh = new QuadCleanup(polygons, points);
    for (boolean hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (int[] face : List.copyOf(mesh.faces)) {
        for (int c = 0; c < 4 && face.length == 4 && mesh.leftOf(face[0], face[1]) == face; c++) {
          int[] quad = from(face, face[c]);
          hasChanged |= mesh.closes(quad) || mesh.turns(quad);
        }
      }
    }
    return Cage.ofFaces(mesh.faces, mesh.points);
  }

  private int @Nullable [] leftOf(int from, int to) {
    return byEdge.get(List.of(from, to));
  }

  private void add(int[] face) {
    faces.add(face);
    for (int c = 0; c < face.length; c++) {
      byEdge.put(List.of(face[c], face[(c + 1) % face.length]), face);
      valences[face[c]]++;
    }
  }

  private void remove(int[] face) {
    faces.remove(face);
    for (int c = 0; c < face.length; c++) {
      byEdge.remove(List.of(face[c], face[(c + 1) % face.length]));
      valences[face[c]]--;
    }
  }

  /** A face's vertices, from one of them on. */
  private static int[] from(int[] face, int first) {
    int start =
        IntStream.range(0, face.length).filter(c -> face[c] == first).findFirst().orElseThrow();
    return IntStream.range(0, face.length).map(c -> face[(start + c) % face.length]).toArray();
  }

  private static int irregularity(int valence) {
    return valence < 3 ? 1000 : (valence - 4) * (valence - 4);
  }

  private int rise(int vertex, int change) {
    return irregularity(valences[vertex] + change) - irregularity(valences[vertex]);
  }

  private List<int[]> around(int vertex) {
    return faces.stream().filter(face -> Arrays.stream(face).anyMatch(v -> v == vertex)).toList();
  }

  /**
   * Merges a quad's first and third vertices, if that pays and they have nothing else in common.
   */
  private boolean closes(int[] quad) {
    int kept = quad[0];
    int gone = quad[2];
    if (rise(kept, valences[gone] - 2)
            - irregularity(valences[gone])
            + rise(quad[1], -1)
            + rise(quad[3], -1)
        >= 0) {
      return false;
    }
    int[] own = requireNonNull(leftOf(kept, quad[1]));
    List<int[]> moved = around(gone).stream().filter(face -> face != own).toList();
    if (moved.stream()
        .flatMapToInt(Arrays::stream)
        .anyMatch(v -> v == kept || v != quad[1] && v != quad[3] && leftOf(kept, v) != null)) {
      return false;
    }
    remove(own);
    moved.forEach(this::remove);
    moved.forEach(face -> add(Arrays.stream(face).map(v -> v == gone ? kept : v).toArray()));
    Vectors.addAt(points, kept, 0.5, Vectors.minus(point(gone), point(kept)));
    return true;
  }

  /**
   * Replaces a quad's first edge by the next diagonal of the hexagon that it and its neighbour
   * make, if that pays.
   */
  private boolean turns(int[] quad) {
    int[] beyond = requireNonNull(leftOf(quad[1], quad[0]));
    if (beyond.length != 4) {
      return false;
    }
    int[] other = from(beyond, quad[1]);
    int[] ring = {quad[1], quad[2], quad[3], quad[0], other[2], other[3]};
    for (int step = 1; step <= 2 && Arrays.stream(ring).distinct().count() == ring.length; step++) {
      int[] turned = from(ring, ring[step]);
      int[] first = Arrays.copyOf(turned, 4);
      int[] second = {turned[3], turned[4], turned[5], turned[0]};
      if (rise(quad[0], -1) + rise(quad[1], -1) + rise(turned[0], 1) + rise(turned[3], 1) < 0
          && leftOf(turned[0], turned[3]) == null
          && isWellShaped(first)
          && isWellShaped(second)) {
        remove(requireNonNull(leftOf(quad[0], quad[1])));
        remove(beyond);
        add(first);
        add(second);
        return true;
      }
    }
    return false;
  }

  private double[] point(int vertex) {
    return Vectors.at(points, vertex, 3);
  }

  private boolean isWellShaped(int[] quad) {
    return Arrays.stream(QuadPairing.cornerCosines(points, quad))
        .allMatch(cosine -> cosine > FLATTEST);
  }
}
