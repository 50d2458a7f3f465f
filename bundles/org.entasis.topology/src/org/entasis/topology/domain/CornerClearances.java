package org.entasis.topology.domain;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.analysis.peak.Peaks;
import org.entasis.analysis.peak.SingularEdges;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Forces void in a ball at each highly stressed re-entrant corner of the part. The stiffest layout
 * would keep such a corner and its stress singularity. The void gives shape optimisation a free
 * boundary to round.
 */
final class CornerClearances {
  /** A corner counts from this fraction of the largest stress. */
  private static final double HOT = 0.5;

  /** As a fraction of the body's diagonal: how far a ball reaches into it. */
  private static final double DEPTH = 0.04;

  /**
   * A ball's depth in cells where the seeder handles stress, which keeps off the corner too little.
   */
  private static final ByDimension HEEDED_DEPTH = new ByDimension(4, 2);

  private CornerClearances() {}

  /** For each cell, from 1 well within a ball to 0 well outside all. */
  static double[] of(SolvedDesign start, CellFields cells, boolean isHeeded) {
    Surface surface = start.design().surface();
    int d = surface.dimension();
    FacetTree body = surface.tree();
    FacetAdjacency adjacency = surface.adjacency();
    double hot = HOT * Peaks.stress(start).value();
    double deepest =
        isHeeded
            ? Math.min(HEEDED_DEPTH.in(d) * cells.width(), DEPTH * surface.bounds().diagonal())
            : DEPTH * surface.bounds().diagonal();
    Map<Integer, double[]> balls = new TreeMap<>();
    for (int i = 0; i < surface.facets().length; i++) {
      int facet = i / d;
      int other = adjacency.neighbour(facet, i % d);
      double[] normal = surface.normal(facet);
      if (other < facet || !surface.isSharp(facet, other) || surface.rise(facet, other) < 0) {
        continue;
      }
      double[] outward = Vectors.unit(Vectors.plus(normal, 1, surface.normal(other)));
      double[] from = surface.corner(facet, (i + 1) % d);
      double[] along = Vectors.minus(surface.corner(facet, (i + d - 1) % d), from);
      int count = 1 + (int) (Vectors.norm(along) / cells.width());
      for (int k = 0; k < count; k++) {
        double[] point = Vectors.plus(from, (k + 0.5) / count, along);
        if (start.cases().stream()
            .anyMatch(
                each ->
                    each.stress(point) > hot && !SingularEdges.of(start, each).isAtRim(point))) {
          FacetTree.Hit far =
              body.firstHit(
                  point,
                  Vectors.times(-1, outward),
                  Double.MAX_VALUE,
                  f -> Vectors.dot(surface.normal(f), outward) < 0);
          double depth = Math.min(deepest, far == null ? 0 : 0.2 * far.distance());
          double[] ball = Arrays.copyOf(Vectors.plus(point, 2 * depth, outward), d + 1);
          ball[d] = 3 * depth;
          balls.put(cells.cellAt(point), ball);
        }
      }
    }
    double[] clearance = new double[cells.grid().cellCount()];
    for (int cell = 0; cell < clearance.length; cell++) {
      double[] centre = cells.centre(cell);
      for (double[] ball : balls.values()) {
        double depth = ball[d] - Vectors.distance(centre, Arrays.copyOf(ball, d));
        clearance[cell] = Math.max(clearance[cell], VoxelDomain.ramp(depth / cells.width()));
      }
    }
    return clearance;
  }
}
