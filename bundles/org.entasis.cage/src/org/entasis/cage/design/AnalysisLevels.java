package org.entasis.cage.design;

import java.util.Arrays;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;

/** Chooses how far to subdivide a cage for analysis, where the study does not say. */
public final class AnalysisLevels {
  /** No default level has more facets than this. */
  private static final int MAX_FACETS = 500_000;

  /** A given level may have this many, which take about a gigabyte. */
  private static final int MAX_VERTICES = 4_000_000;

  private static final int FINEST_LEVEL = 16;

  /** A cage whose measures change by a smaller share has flat faces, and needs no subdivision. */
  private static final double FLAT = 1e-9;

  /** The fraction by which a curve's area and length may still change at the next level. */
  private static final double CURVE_CHANGE = 1e-3;

  /** That fraction for a surface's volume and area. Its facets quadruple at each level. */
  private static final double SURFACE_CHANGE = 4e-3;

  /** In cells: just over √2, so that of two levels the one nearer to a cell is taken. */
  private static final double LONGEST_EDGE = 1.42;

  private AnalysisLevels() {}

  /** The first level whose volume and surface the next one hardly changes. */
  public static int faithful(Multiresolution mesh) {
    int level = mesh.depth();
    Surface here = surface(mesh, level);
    while (level < finestLevel(mesh.hierarchy()) && 4 * here.facetCount() < MAX_FACETS) {
      Surface next = surface(mesh, level + 1);
      if (!mesh.hierarchy().topology(level).hasSemiSharpCreases()
          && differ(here, next)
              < (level == 0
                  ? FLAT
                  : mesh.hierarchy().dimension() == 2 ? CURVE_CHANGE : SURFACE_CHANGE)) {
        break;
      }
      here = next;
      level++;
    }
    return level;
  }

  /**
   * Refines a shape until its edges are about a cell long. Flat faces that stay put need not be.
   */
  public static Shape forCell(Shape any, double cell, int leastLevel, boolean moves) {
    if (!(any instanceof SubdivisionShape given)) {
      return any;
    }
    SubdivisionShape shape = moves ? given.movable() : given;
    if (shape.settings().analysisLevel() != null || shape.level() == 0 && !moves) {
      return shape;
    }
    Multiresolution mesh = shape.mesh();
    int level = Math.max(shape.level(), leastLevel);
    while (level < finestLevel(mesh.hierarchy())
        && 4 * surface(mesh, level).facetCount() < MAX_FACETS
        && edgeLength(mesh, level) > LONGEST_EDGE * cell) {
      level++;
    }
    return shape.atLevel(level);
  }

  /**
   * The mean length of the edges, in which the long ones count for more. A prism's are those of its
   * profile.
   */
  public static double edgeLength(Multiresolution mesh, int level) {
    double[] points = mesh.points(level);
    int d = mesh.hierarchy().dimension();
    double sum = 0;
    double squares = 0;
    int[][] faces = mesh.hierarchy().topology(level).faces();
    for (int[] face : Prisms.isPrism(mesh) ? Arrays.copyOf(faces, 1) : faces) {
      for (int i = 0; i < face.length; i++) {
        double length =
            Vectors.distance(
                Vectors.at(points, face[i], d), Vectors.at(points, face[(i + 1) % face.length], d));
        sum += length;
        squares += length * length;
      }
    }
    return squares / sum;
  }

  private static Surface surface(Multiresolution mesh, int level) {
    return mesh.hierarchy().surface(level, mesh.points(level));
  }

  private static double differ(Surface a, Surface b) {
    return Math.max(Math.abs(a.volume() / b.volume() - 1), Math.abs(a.measure() / b.measure() - 1));
  }

  /** Refuses a level that has too many vertices, without building it. */
  public static void checkSize(Hierarchy hierarchy, int level, Place place) {
    if (level > finestLevel(hierarchy)) {
      throw new BadInput(
          place,
          "level "
              + level
              + " would have more than "
              + MAX_VERTICES
              + " vertices. Use level "
              + finestLevel(hierarchy)
              + " or a lower one.");
    }
  }

  static int finestLevel(Hierarchy hierarchy) {
    double growth = hierarchy.dimension() == 2 ? 2 : 4;
    double corners =
        Arrays.stream(hierarchy.topology(0).faces()).mapToInt(face -> face.length).sum();
    double level = Math.log(MAX_VERTICES / corners) / Math.log(growth) + hierarchy.dimension() - 2;
    return (int) Scalars.clamp(level, 0, FINEST_LEVEL);
  }
}
