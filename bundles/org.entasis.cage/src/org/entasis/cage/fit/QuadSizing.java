package org.entasis.cage.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.geometry.EditableTriangleMesh;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The sizing field for quad meshing: edges are short where the curvature is high, long on flats,
 * and longest outside the part, where the cage is trimmed away.
 */
final class QuadSizing {
  /**
   * Edges grow as this power of the radius of curvature. A larger one needs too many irregular
   * vertices.
   */
  private static final double GRADING = 0.5;

  /** In cells: tighter bends are left to the fit, and wider ones count as flat. */
  private static final double TIGHTEST = 2.5;

  private static final double WIDEST = 12;

  /** Where the cage may stray by a cell, edges are longer by this fraction. */
  private static final double GROWTH_PER_SLACK = 0.4;

  /** Passes that spread a bend's size to its neighbours, over about one edge. */
  private static final int SMOOTHING = 8;

  private final double[] sizes;

  /** How many vertices edges of these sizes would take. */
  private final double count;

  QuadSizing(Surface contour, FitTarget target) {
    int[][] neighbours =
        IntStream.range(0, contour.pointCount())
            .mapToObj(new EditableTriangleMesh(contour)::neighbours)
            .toArray(int[][]::new);
    double[][] normals = FieldAlignedLattice.normals(contour);
    double cell = target.cell();
    double[] densities = new double[neighbours.length];
    for (int v = 0; v < densities.length; v++) {
      double curvature = 0;
      for (int other : neighbours[v]) {
        double length = Math.max(cell, Vectors.distance(contour.point(v), contour.point(other)));
        curvature =
            Math.max(curvature, cell * Vectors.distance(normals[v], normals[other]) / length);
      }
      double growth = 1 + GROWTH_PER_SLACK * target.slack().applyAsDouble(contour.point(v)) / cell;
      densities[v] = Math.pow(Scalars.clamp(curvature, 1 / WIDEST, 1 / TIGHTEST), GRADING) / growth;
    }
    for (int pass = 0; pass < SMOOTHING; pass++) {
      double[] known = densities.clone();
      Arrays.setAll(
          densities,
          v -> Arrays.stream(neighbours[v]).mapToDouble(w -> known[w]).average().orElse(known[v]));
    }
    sizes = Arrays.stream(densities).map(density -> 1 / density).toArray();
    count =
        IntStream.range(0, contour.facets().length)
            .mapToDouble(i -> contour.measure(i / 3) / 3 / Math.pow(sizes[contour.facets()[i]], 2))
            .sum();
  }

  /** By vertex of the contour: the edges of a cage with about so many vertices. */
  double[] edges(double vertices) {
    return Vectors.times(Math.sqrt(count / vertices), sizes);
  }
}
