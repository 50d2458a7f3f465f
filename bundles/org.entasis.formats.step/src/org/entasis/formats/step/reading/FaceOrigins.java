package org.entasis.formats.step.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Compares the facets of a union with those of the separate solids that it was made from. */
final class FaceOrigins {
  /** How many facets of a face have a say. One could be misled by a neighbour's chord. */
  private static final int SAMPLES = 25;

  /** As a share of a facet's edge: how far two meshes of one face can lie apart. */
  private static final double CHORD = 0.25;

  private FaceOrigins() {}

  private static IntStream samples(List<Integer> facets) {
    int count = Math.min(SAMPLES, facets.size());
    return IntStream.range(0, count).map(i -> facets.get((int) ((long) i * facets.size() / count)));
  }

  /** Whether every face of the separate solids lies on the union or within it. */
  static boolean holdsAll(CadPart united, FaceMesh separate) {
    FacetTree union = united.surface().tree();
    Surface surface = separate.surface();
    return separate.facetsByFace().values().stream()
        .flatMapToInt(FaceOrigins::samples)
        .allMatch(
            f -> {
              FacetTree.Hit hit = union.nearest(surface.centroid(f));
              double edge = Math.max(edge(surface, f), edge(united.surface(), hit.facet()));
              return hit.distance() <= CHORD * edge || union.encloses(surface.centroid(f));
            });
  }

  private static double edge(Surface surface, int facet) {
    return Vectors.distance(surface.corner(facet, 0), surface.corner(facet, 1))
        + Vectors.distance(surface.corner(facet, 0), surface.corner(facet, 2));
  }

  /** The union's faces, each with the number of the separate face that it lies on. */
  static List<CadFace> renumbered(CadPart united, FaceMesh separate) {
    FacetTree tree = separate.surface().tree();
    Surface surface = united.surface();
    List<CadFace> faces = new ArrayList<>(united.faces());
    IntStream.range(0, surface.facetCount())
        .boxed()
        .collect(Collectors.groupingBy(f -> united.faceOfFacet()[f]))
        .forEach(
            (index, facets) -> {
              Map<Integer, Double> votes = new TreeMap<>();
              samples(facets)
                  .forEach(
                      f ->
                          votes.merge(
                              separate.faces()[tree.nearest(surface.centroid(f)).facet()],
                              surface.measure(f),
                              Double::sum));
              faces.set(
                  index,
                  faces
                      .get(index)
                      .numbered(
                          Collections.max(votes.entrySet(), Map.Entry.comparingByValue())
                              .getKey()));
            });
    return faces;
  }
}
