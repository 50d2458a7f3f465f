package org.entasis.cage.design;

import java.util.Arrays;
import org.entasis.geometry.Surface;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;

/** Samples of a cage's limit shape. */
public final class LimitSurface {

  /**
   * Beyond this, sharpness that is left counts as it stands. The error is then far below a cell.
   */
  private static final int MAX_VERTICES = 100_000;

  private LimitSurface() {}

  /**
   * Where a level's vertices end up. Sharpness that has yet to wear off is followed for a few
   * levels.
   */
  public static double[] points(Multiresolution mesh, int level) {
    Hierarchy hierarchy = mesh.hierarchy();
    int deep = Math.max(level, mesh.depth());
    while (hierarchy.topology(deep).vertexCount() < MAX_VERTICES
        && hierarchy.topology(deep).hasSemiSharpCreases()) {
      deep++;
    }
    return Arrays.copyOf(
        hierarchy.limit(deep, mesh.points(deep)),
        hierarchy.topology(level).vertexCount() * hierarchy.dimension());
  }

  public static Surface surface(Multiresolution mesh, int level) {
    return mesh.hierarchy().surface(level, points(mesh, level));
  }
}
