package org.entasis.analysis.grid;

import java.util.Arrays;
import org.entasis.geometry.Box;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The study's {@code grid} settings. At most one of the cell, the counts and the lines is given.
 * With none, the cell is chosen from the body.
 *
 * @param cell its side along each axis
 * @param counts how many cells span the body along each axis
 * @param lines their coordinates along each axis
 * @param corner a point that lines pass through. By default it is the body's lowest corner.
 * @param degree of the B-splines
 * @param usesLevelSet whether the body is replaced by its {@link LevelSet}
 */
public record GridRequest(
    double @Nullable [] cell,
    int @Nullable [] counts,
    double @Nullable [][] lines,
    double @Nullable [] corner,
    int degree,
    boolean usesLevelSet,
    Origin origin) {
  /** Quadratic B-splines are the lowest whose stress is continuous, and so has a gradient. */
  public static final int DEFAULT_DEGREE = 2;

  /** As a fraction of the body's diagonal: how far given lines may stop short of it. */
  private static final double COVER_TOLERANCE = 1e-3;

  public boolean isAutomatic() {
    return cell == null && counts == null && lines == null;
  }

  public GridLattice lattice(Surface body) {
    if (lines != null) {
      return GridLattice.through(lines);
    }
    Box bounds = body.bounds();
    double[] sides = new double[body.dimension()];
    double chosen = isAutomatic() ? Grids.defaultCell(body) : 0;
    Arrays.setAll(
        sides,
        a -> cell != null ? cell[a] : counts != null ? bounds.extent(a) / counts[a] : chosen);
    return GridLattice.even(corner != null ? corner : bounds.min(), sides);
  }

  /** Refuses given lines that stop short of the body. */
  public void checkCover(Box bounds) {
    double slack = bounds.tolerance(COVER_TOLERANCE);
    for (int a = 0; lines != null && a < lines.length; a++) {
      if (lines[a][0] > bounds.min()[a] + slack
          || lines[a][lines[a].length - 1] < bounds.max()[a] - slack) {
        throw new BadInput(
            origin.placeOf("lines", a),
            "these lines do not cover the body, which runs from "
                + Vectors.describe(bounds.min()[a], 6)
                + " to "
                + Vectors.describe(bounds.max()[a], 6)
                + ". Add lines at the ends.");
      }
    }
  }
}
