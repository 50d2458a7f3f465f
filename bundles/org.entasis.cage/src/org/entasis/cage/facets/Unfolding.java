package org.entasis.cage.facets;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.geometry.PlanarTriangulation;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Mends the triangles of a CAD face that have turned over. That happens where a curved edge of the
 * face, once refined, bulges across a sliver beside it.
 */
final class Unfolding {
  private final CadPart part;
  private final Surface surface;
  private final int[] parents;

  private Unfolding(CadPart part, Refinement split) {
    this.part = part;
    surface = split.surface();
    parents = split.parents();
  }

  static Refinement of(CadPart part, Refinement split) {
    return new Unfolding(part, split).refilled();
  }

  /** Triangulates each flat face that has a fold afresh. */
  private Refinement refilled() {
    Map<Integer, List<int[]>> rims = new TreeMap<>();
    Map<Integer, Integer> parentOfFace = new HashMap<>();
    for (int f = 0; f < parents.length; f++) {
      if (part.faceOf(parents[f]).kind() == CadFace.Kind.PLANE && isFolded(f)) {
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

  private boolean isFolded(int facet) {
    return Vectors.dot(surface.areaNormal(facet), part.surface().normal(parents[facet])) <= 0;
  }
}
