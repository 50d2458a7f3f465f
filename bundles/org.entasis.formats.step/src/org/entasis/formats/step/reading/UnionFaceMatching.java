package org.entasis.formats.step.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/** Matches the faces of a Boolean union to those of its operands, by comparing their meshes. */
final class UnionFaceMatching {

  /** As a fraction of a facet's size: how far two meshes of one face can lie apart. */
  private static final double MESH_TOLERANCE = 0.25;

  private UnionFaceMatching() {}

  /** Whether every face of the separate solids lies on the union or within it. */
  static boolean containsAll(CadPart united, FaceMesh separate) {
    FacetTree union = united.surface().tree();
    Surface surface = separate.surface();
    return separate.facetsByFace().values().stream()
        .flatMapToInt(FaceMesh::samples)
        .allMatch(
            f -> {
              FacetTree.Hit hit = union.nearest(surface.centroid(f));
              double edge = Math.max(edge(surface, f), edge(united.surface(), hit.facet()));
              return hit.distance() <= MESH_TOLERANCE * edge || union.encloses(surface.centroid(f));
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
    new FaceMesh(surface, united.faceOfFacet())
        .facetsByFace()
        .forEach(
            (index, facets) -> {
              Map<Integer, Double> areas = new TreeMap<>();
              for (int f : FaceMesh.samples(facets).toArray()) {
                int source = separate.faces()[tree.nearest(surface.centroid(f)).facet()];
                areas.merge(source, surface.measure(f), Double::sum);
              }
              int number = Collections.max(areas.entrySet(), Map.Entry.comparingByValue()).getKey();
              faces.set(index, faces.get(index).numbered(number));
            });
    return faces;
  }
}
