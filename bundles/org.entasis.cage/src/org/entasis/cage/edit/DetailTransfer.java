package org.entasis.cage.edit;

import org.entasis.cage.design.AnalysisLevels;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * Transfers a multiresolution mesh's detail vectors to a control mesh whose connectivity has been
 * edited, by closest-point projection.
 */
public final class DetailTransfer {
  private DetailTransfer() {}

  /**
   * Each vertex of a level takes the offset at the nearest point of the old surface, if that is
   * within half an edge.
   */
  public static Multiresolution atLevel(Multiresolution old, Multiresolution mesh, int level) {
    int dimension = old.hierarchy().dimension();
    double[] smooth = old.hierarchy().subdivide(level - 1, old.points(level - 1));
    double[] offsets = Vectors.minus(old.points(level), smooth);
    FacetTree before = old.hierarchy().surface(level, smooth).tree();
    double reach = 0.5 * AnalysisLevels.edgeLength(old, level);
    double[] points = mesh.points(level).clone();
    for (int v = 0; v < points.length / dimension; v++) {
      FacetTree.Hit hit = before.nearestWithin(Vectors.at(points, v, dimension), reach);
      double[] weights =
          hit == null ? new double[0] : before.surface().weightsAt(hit.facet(), hit.point());
      for (int c = 0; hit != null && c < weights.length; c++) {
        Vectors.addAt(
            points,
            v,
            weights[c],
            Vectors.at(offsets, before.surface().vertex(hit.facet(), c), dimension));
      }
    }
    return mesh.edited(level, points);
  }
}
