package org.entasis.cage.facets;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.geometry.PlanarTriangulation;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Mends the triangles of a CAD face that have tilted or turned over. That happens where a curved
 * edge of the face, once refined, bulges across a sliver beside it.
 */
final class Unfolding {
  /**
   * The cosine of 25°. A facet that leans further from the one it lies in does not follow the face.
   */
  private static final double UPRIGHT = 0.9;

  private final CadPart part;
  private final Surface surface;
  private final int[] parents;

  private Unfolding(CadPart part, Refinement split) {
    this.part = part;
    surface = split.surface();
    parents = split.parents();
  }

  static Refinement of(CadPart part, Refinement split) {
    return new Unfolding(part, new Unfolding(part, split).flipped()).refilled();
  }

  /** Flips edges of curved faces, for as long as that raises the worse of the two triangles. */
  private Refinement flipped() {
    Deque<Integer> waiting = new ArrayDeque<>();
    IntStream.range(0, parents.length)
        .filter(f -> !isFlat(f) && uprightness(f, surface.facet(f)) < UPRIGHT)
        .forEach(waiting::add);
    Set<Integer> faces = waiting.stream().map(this::face).collect(Collectors.toSet());
    Map<List<Integer>, Integer> leftOf = new HashMap<>();
    int[] facets = surface.facets().clone();
    for (int f = 0; f < parents.length; f++) {
      if (faces.contains(face(f))) {
        store(f, surface.facet(f), facets, leftOf);
      }
    }
    while (!waiting.isEmpty()) {
      int facet = waiting.remove();
      int[] own = Arrays.copyOfRange(facets, 3 * facet, 3 * facet + 3);
      for (int c = 0; c < 3 && uprightness(facet, own) < UPRIGHT; c++) {
        int from = own[c];
        int to = own[(c + 1) % 3];
        int apex = own[(c + 2) % 3];
        Integer other = leftOf.get(List.of(to, from));
        if (other == null || face(other) != face(facet)) {
          continue;
        }
        int[] beyond = Arrays.copyOfRange(facets, 3 * other, 3 * other + 3);
        int opposite = beyond[0] + beyond[1] + beyond[2] - from - to;
        int[] first = {from, opposite, apex};
        int[] second = {to, apex, opposite};
        if (!leftOf.containsKey(List.of(apex, opposite))
            && !leftOf.containsKey(List.of(opposite, apex))
            && Math.min(uprightness(facet, first), uprightness(other, second))
                > Math.min(uprightness(facet, own), uprightness(other, beyond))) {
          leftOf.remove(List.of(from, to));
          leftOf.remove(List.of(to, from));
          store(facet, first, facets, leftOf);
          store(other, second, facets, leftOf);
          waiting.addAll(List.of(facet, other));
          break;
        }
      }
    }
    return new Refinement(
        faces.isEmpty() ? surface : new Surface(3, surface.points(), facets), parents);
  }

  private static void store(
      int facet, int[] corners, int[] facets, Map<List<Integer>, Integer> leftOf) {
    for (int c = 0; c < 3; c++) {
      facets[3 * facet + c] = corners[c];
      leftOf.put(List.of(corners[c], corners[(c + 1) % 3]), facet);
    }
  }

  /** Triangulates each flat face that has a fold afresh. */
  private Refinement refilled() {
    Map<Integer, List<int[]>> rims = new TreeMap<>();
    Map<Integer, Integer> parentOfFace = new HashMap<>();
    for (int f = 0; f < parents.length; f++) {
      if (isFlat(f) && uprightness(f, surface.facet(f)) <= 0) {
        rims.putIfAbsent(face(f), new ArrayList<>());
      }
      parentOfFace.merge(
          face(f),
          parents[f],
          (a, b) -> a.equals(b) || part.surface().measure(a) >= part.surface().measure(b) ? a : b);
    }
    if (rims.isEmpty()) {
      return new Refinement(surface, parents);
    }
    IntStream.Builder facets = IntStream.builder();
    IntStream.Builder sources = IntStream.builder();
    for (int f = 0; f < parents.length; f++) {
      List<int[]> rim = rims.get(face(f));
      if (rim == null) {
        Arrays.stream(surface.facet(f)).forEach(facets);
        sources.add(parents[f]);
        continue;
      }
      for (int c = 0; c < 3; c++) {
        if (face(surface.adjacency().neighbour(f, c)) != face(f)) {
          rim.add(new int[] {surface.vertex(f, (c + 1) % 3), surface.vertex(f, (c + 2) % 3)});
        }
      }
    }
    rims.forEach(
        (face, rim) -> {
          int parent = requireNonNull(parentOfFace.get(face));
          double[] normal = part.surface().areaNormal(parent);
          for (int[] triangle : PlanarTriangulation.regardless(rim, surface::point, normal)) {
            Arrays.stream(triangle).forEach(facets);
            sources.add(parent);
          }
        });
    Surface filled = new Surface(3, surface.points(), facets.build().toArray());
    return new Refinement(
        filled.subset(IntStream.range(0, filled.facetCount()).toArray()),
        sources.build().toArray());
  }

  private int face(int facet) {
    return part.faceOfFacet()[parents[facet]];
  }

  private boolean isFlat(int facet) {
    return part.faceOf(parents[facet]).kind() == CadFace.Kind.PLANE;
  }

  /** The cosine between the normals of a triangle and of the coarse facet under a facet. */
  private double uprightness(int facet, int[] corners) {
    return Vectors.cosine(
        Vectors.triangleNormal(
            surface.point(corners[0]), surface.point(corners[1]), surface.point(corners[2])),
        part.surface().normal(parents[facet]));
  }
}
