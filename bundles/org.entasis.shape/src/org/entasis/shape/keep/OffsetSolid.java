package org.entasis.shape.keep;

import org.entasis.geometry.Box;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;

/** The solid that holds every point within a depth of a patch of surface. */
public final class OffsetSolid {
  /** Cells to the depth. The solid is then at most 4% of the depth too large. */
  private static final double CELLS_PER_DEPTH = 3;

  /** A thin skin on a large face would need more. Its cells grow instead, and so does its depth. */
  private static final double MAX_CELLS = 1e6;

  /** The factor by which cells grow until there are few enough. */
  private static final double GROWTH = 1.1;

  /** Enough work to be worth handing to another thread. */
  private static final int CELLS_PER_TASK = 5000;

  private OffsetSolid() {}

  public static Surface of(Surface patch, double depth, Workers workers) {

    Box bounds = patch.bounds();
    double width = depth / CELLS_PER_DEPTH;
    while (bounds.grown(Math.max(depth, width) + 2 * width).volume()
        > MAX_CELLS * Math.pow(width, patch.dimension())) {
      width *= GROWTH;
    }
    // The contour cuts the corner between two nodes by up to 3h²/8 of the curvature.
    double wanted = Math.max(depth, width);
    double reach = wanted + 0.375 * width * width / wanted;
    Box box = bounds.grown(reach + 2 * width);
    double cell = width;
    CellFields cells =
        new CellFields(Grid.even(box.min(), 0, cell, a -> (int) Math.ceil(box.extent(a) / cell)));
    FacetTree tree = patch.tree();
    double[] inside = new double[cells.grid().cellCount()];
    workers.forEach(
        inside.length,
        CELLS_PER_TASK,
        i -> {
          FacetTree.Hit hit = tree.nearestWithin(cells.centre(i), reach + 2 * cell);
          inside[i] = 0.5 + (hit == null ? -2 : (reach - hit.distance()) / cell);
        });
    return cells.contour(inside);
  }
}
