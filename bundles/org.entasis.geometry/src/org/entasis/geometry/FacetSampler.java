package org.entasis.geometry;

import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * Samples facets at about a grid's resolution. A small facet gives its centroid. A long one gives a
 * point in each cell that it crosses, with tiny pieces pooled. Only one thread may use it.
 *
 * @hidden
 */
public final class FacetSampler {
  /** As a fraction of a cell's face: a sliver's parts are passed over until they add up to this. */
  private static final double SMALLEST_PART = 0.2;

  private final Surface surface;
  private final GridCutter cutter;
  private final double cell;
  private double passed;

  public FacetSampler(Surface surface, Grid grid) {
    this.surface = surface;
    cutter = new GridCutter(grid);
    cell = grid.typicalWidth();
  }

  /** The sink takes each point, and the measure of surface that it stands for. */
  public void sample(int facet, ObjDoubleConsumer<double[]> sink) {
    int d = surface.dimension();
    if (d == 3
        && IntStream.range(0, d)
            .allMatch(
                c ->
                    Vectors.distance(surface.corner(facet, c), surface.corner(facet, (c + 1) % d))
                        < 2 * cell)) {
      sink.accept(surface.centroid(facet), surface.measure(facet));
      return;
    }
    cutter.cut(
        surface,
        facet,
        (at, fragment) -> {
          passed += fragment.measure();
          if (d == 2 || passed >= SMALLEST_PART * cell * cell) {
            sink.accept(fragment.middle(), passed);
            passed = 0;
          }
        });
  }
}
