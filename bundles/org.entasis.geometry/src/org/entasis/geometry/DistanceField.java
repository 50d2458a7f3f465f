package org.entasis.geometry;

/**
 * A closed surface's signed distance at the nodes of a grid: negative inside, and cut off at a
 * little more than a cell's diagonal.
 *
 * @hidden
 */
public final class DistanceField {
  private final Grid grid;
  private final double[] values;

  public DistanceField(FacetTree tree, Grid grid, Workers workers) {
    this.grid = grid;
    values = new double[grid.nodeCount()];
    double reach = 2 * grid.largestWidth();
    double touching = grid.bounds().tolerance(1e-12);
    workers.forRanges(
        values.length,
        grid.nodes(0),
        (from, to) -> {
          boolean inside = false;
          double previous = 0;
          for (int node = from; node < to; node++) {
            double[] point = grid.node(node);
            FacetTree.Hit hit = tree.nearestWithin(point, reach);
            double distance = hit == null ? reach : hit.distance() <= touching ? 0 : hit.distance();
            // The sign can change between two nodes only if their distances leave room for the
            // surface.
            boolean mayChange =
                node == from || previous + distance <= 1.001 * grid.width(0, node - from - 1);
            if (distance > 0 && (mayChange || previous == 0)) {
              inside = tree.encloses(point);
            }
            values[node] = inside ? -distance : distance;
            previous = distance;
          }
        });
  }

  /** Values that stand in for distances, by node. */
  DistanceField(Grid grid, double[] values) {
    this.grid = grid;
    this.values = values;
  }

  public Grid grid() {
    return grid;
  }

  public double at(int node) {
    return values[node];
  }
}
