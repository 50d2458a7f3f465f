package org.entasis.topology.domain;

import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.symmetry.Frame;
import org.entasis.geometry.Box;
import org.entasis.geometry.ByDimension;
import org.entasis.geometry.Surface;
import org.entasis.topology.manufacture.ManufacturingFilter;

/**
 * Chooses the voxel size of topology optimisation, from the part, the volume fraction and the
 * memory.
 */
public final class LayoutGrid {
  /**
   * In cells: what is left needs this cross-section, if it were one bar as long as the body's
   * diagonal. A truss has about three times that length, and its thinnest member must be some five
   * cells across.
   */
  private static final double[] SECTION = {21, 130};

  /** With fewer cells in the body, the filter would leave no room for a hole. */
  private static final ByDimension MIN_CELLS = new ByDimension(2500, 6000);

  /**
   * A low volume asks for no more cells in the body than this. Most of them are soon void, and cost
   * little.
   */
  private static final double MAX_FOR_MEMBERS = 600_000;

  /** The filter leaves members of four cells, and their joints need half as many again. */
  private static final double CELLS_ACROSS_THICKEST = 7;

  /** A repair may take this many, and about a minute. */
  private static final double MAX_FOR_REPAIRS = 2e6;

  /** So many cells of the body are rated and contoured in under a second. */
  private static final ByDimension MAX_FOR_HOLES = new ByDimension(26_000, 45_000);

  /** The most voxels in the body's bounding box for a holes step. */
  private static final double MAX_BOX_FOR_HOLES = 600_000;

  /** The heap that one voxel of the body takes in one load case. */
  private static final double BYTES_IN_BODY = 600;

  /** The heap that it takes for each further case. */
  private static final double BYTES_PER_CASE = 250;

  /** The heap that any voxel of the bounding box takes. */
  private static final double BYTES_IN_BOX = 200;

  /** The fraction of the heap that a layout may take. */
  private static final double HEAP_FRACTION = 0.6;

  private LayoutGrid() {}

  /**
   * The side of a cell that is no larger than the analysis's, and that resolves the members at a
   * volume.
   */
  public static double cellFor(Surface body, double volume, double analysisCell) {
    int d = body.dimension();
    return Math.min(
        Math.min(analysisCell, Math.pow(body.volume() / MIN_CELLS.in(d), 1.0 / d)),
        Math.max(
            Math.pow(volume / body.bounds().diagonal() / SECTION[d - 2], 1.0 / (d - 1)),
            Math.pow(body.volume() / MAX_FOR_MEMBERS, 1.0 / d)));
  }

  /** The voxel size under a step's limits. An extrusion is sized by its profile. */
  public static double cellFor(
      Surface body, double volume, double analysisCell, LayoutSettings settings) {
    double wanted = ManufacturingFilter.thickest(settings.rules()) / CELLS_ACROSS_THICKEST;
    double[] extrusion = settings.boundaries().symmetry().extrusion();
    if (extrusion != null) {
      Box bounds = Frame.across(extrusion).bounds(body.points());
      wanted =
          Math.min(
              wanted,
              volume
                  / bounds.extent(2)
                  / Math.hypot(bounds.extent(0), bounds.extent(1))
                  / SECTION[0]);
    }
    return Math.min(
        cellFor(body, volume, analysisCell),
        Math.max(wanted, Math.pow(body.volume() / MAX_FOR_MEMBERS, 1.0 / body.dimension())));
  }

  /**
   * Holes are several cells of the analysis across, and their preview must be quick, so these cells
   * may be larger than its.
   */
  public static double cellForHoles(Surface body, double analysisCell) {
    int d = body.dimension();
    return Math.max(
        Math.min(analysisCell, Math.pow(body.volume(), 1.0 / d)),
        Math.pow(
            Math.max(
                body.volume() / MAX_FOR_HOLES.in(d), body.bounds().volume() / MAX_BOX_FOR_HOLES),
            1.0 / d));
  }

  /** Whether a layout may be tried again on cells of a size. */
  public static boolean affords(SolvedDesign start, double cell) {
    Surface body = start.design().surface();
    return cell >= finestCell(body, start.cases().size())
        && body.volume() / Math.pow(cell, body.dimension()) <= MAX_FOR_REPAIRS;
  }

  /** The smallest side that memory holds. */
  public static double finestCell(Surface body, int cases) {
    double bytes =
        body.volume() * (BYTES_IN_BODY + (cases - 1) * BYTES_PER_CASE)
            + body.bounds().volume() * BYTES_IN_BOX;
    return Math.pow(
        bytes / (HEAP_FRACTION * Runtime.getRuntime().maxMemory()), 1.0 / body.dimension());
  }
}
