package org.entasis.report.picture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.graph.UnionFind;

/**
 * Where the symbols of one support or load go.
 *
 * @param spread points all over its patch
 * @param pieces the bounding box of each connected piece of the patch, such as each bolt hole
 */
public record SymbolPlaces(Surface patch, List<FacetTree.Hit> spread, List<Box> pieces) {
  /** More pins or arcs than this would hide the part. */
  private static final int MAX_PIECES = 24;

  /** Projects a regular lattice onto each piece of a patch, and thins out close points. */
  public static SymbolPlaces on(Surface patch, double spacing) {
    FacetTree tree = patch.tree();
    List<Box> pieces = pieces(patch);
    List<FacetTree.Hit> placed = new ArrayList<>();
    for (Box piece : pieces) {
      double[][] lines = new double[piece.dimension()][];
      for (int a = 0; a < lines.length; a++) {
        lines[a] = new double[(int) Math.max(1, Math.round(piece.extent(a) / spacing))];
        for (int i = 0; i < lines[a].length; i++) {
          lines[a][i] = piece.min()[a] + (i + 0.5) / lines[a].length * piece.extent(a);
        }
      }
      Grid lattice = new Grid(lines);
      for (int node = 0; node < lattice.nodeCount(); node++) {
        FacetTree.Hit hit = tree.nearest(lattice.node(node));
        if (placed.stream()
            .allMatch(other -> Vectors.distance(other.point(), hit.point()) > 0.6 * spacing)) {
          placed.add(hit);
        }
      }
    }
    return new SymbolPlaces(patch, placed, pieces);
  }

  /** The bounding boxes of the connected components. Boxes that touch are merged. */
  private static List<Box> pieces(Surface patch) {
    UnionFind connected = new UnionFind(patch.pointCount());
    for (int i = 0; i < patch.facets().length; i++) {
      connected.union(patch.facets()[i], patch.vertex(i / patch.dimension(), 0));
    }
    Map<Integer, Box> boxes = new LinkedHashMap<>();
    for (int vertex : patch.facets()) {
      boxes.merge(
          connected.find(vertex), new Box(patch.point(vertex), patch.point(vertex)), Box::union);
    }
    List<Box> pieces = new ArrayList<>();
    for (Box box : boxes.values()) {
      List<Box> touched = pieces.stream().filter(box::meets).toList();
      pieces.removeAll(touched);
      pieces.add(touched.stream().reduce(box, Box::union));
      if (pieces.size() > MAX_PIECES) {
        return List.of(patch.bounds());
      }
    }
    return pieces;
  }
}
