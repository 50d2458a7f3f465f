package org.entasis.cage.facets;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entasis.formats.CadPart;
import org.entasis.formats.repair.FaceTriangles;
import org.entasis.geometry.PlanarTriangulation;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Mends the triangles of a CAD face that have tilted or turned over. That happens where a curved
 * edge of the face, once refined, bulges across a sliver beside it.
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
    return new Unfolding(part, new Unfolding(part, split).flipped()).refilled();
  }

  /** A well-shaped triangle leans from its face by less than that turns across it. */
  private Refinement flipped() {
    int[] pieces = new int[part.faceOfFacet().length];
    Arrays.stream(parents).forEach(parent -> pieces[parent]++);
    BitSet faces = new BitSet();
    IntStream.range(0, parents.length)
        .filter(f -> pieces[parents[f]] > 1 && !isFlat(f))
        .map(this::face)
        .forEach(faces::set);
    int[] chosen = IntStream.range(0, parents.length).filter(f -> faces.get(face(f))).toArray();
    FaceTriangles triangles =
        new FaceTriangles(
            new Surface(
                3,
                surface.points(),
                Arrays.stream(chosen).flatMap(f -> Arrays.stream(surface.facet(f))).toArray()),
            Arrays.stream(chosen).map(this::face).toArray(),
            part.faces());
    triangles.flip(
        IntStream.range(0, chosen.length).filter(i -> pieces[parents[chosen[i]]] > 1),
        turn -> turn + Sizing.FLAT_TURN);
    int[] flipped = triangles.surface().facets();
    int[] facets = surface.facets().clone();
    for (int i = 0; i < chosen.length; i++) {
      System.arraycopy(flipped, 3 * i, facets, 3 * chosen[i], 3);
    }
    return new Refinement(new Surface(3, surface.points(), facets), parents);
  }

  /** Triangulates each flat face that has a fold afresh. */
  private Refinement refilled() {
    Map<Integer, List<int[]>> rims = new TreeMap<>();
    Map<Integer, Integer> parentOfFace = new HashMap<>();
    for (int f = 0; f < parents.length; f++) {
      if (isFlat(f) && Vectors.dot(surface.normal(f), part.surface().normal(parents[f])) <= 0) {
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
    return part.faceOf(parents[facet]).isFlat();
  }
}
