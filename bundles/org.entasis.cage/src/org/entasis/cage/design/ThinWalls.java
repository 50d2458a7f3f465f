package org.entasis.cage.design;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.cage.facets.Refinement;
import org.entasis.cage.facets.Sizing;
import org.entasis.formats.CadPart;
import org.entasis.formats.ExactSolid;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * Refines the facets of thin curved walls. A facet whose sag is s bends a wall of thickness t, by
 * about 6 s / t of the membrane stress.
 */
public final class ThinWalls {
  /** In thicknesses: the sag that bends a wall by 1% of its membrane stress. */
  private static final double MAX_SAG = 0.01 / 6;

  /** In radii of curvature: a thicker wall is no shell, and its facets are only notches in it. */
  private static final double THIN = 0.1;

  /** The two sides of a wall face away from each other, within this cosine. A wedge is no wall. */
  private static final double PARALLEL = -0.9;

  /** A boundary whose thin walls are a smaller share of the part's surface is bulky, with a lip. */
  private static final double MIN_SHARE = 0.02;

  /** The most facets that a boundary gains. */
  private static final int BUDGET = 100_000;

  private final Design part;

  /** For each facet of each boundary of the part. It is infinite if the wall there is not thin. */
  private final double[][] thicknesses;

  /** For each boundary: the largest ratio of a facet's sag to what its wall allows. */
  private final double[] excesses;

  private final double[] thinAreas;

  private ThinWalls(Design part) {
    this.part = part;
    thicknesses = new double[part.shapes().size()][];
    excesses = new double[thicknesses.length];
    thinAreas = new double[thicknesses.length];
    for (int i = 0; i < thicknesses.length; i++) {
      thicknesses[i] = new double[part.surface(i).facetCount()];
      Arrays.fill(thicknesses[i], Double.POSITIVE_INFINITY);
    }
    for (int f = 0; f < part.surface().facetCount(); f++) {
      measure(f);
    }
  }

  /** The walls are those of the part, before free boundaries trim it. */
  public static Design resolved(Design design) {
    ThinWalls walls = new ThinWalls(design.part());
    double least = MIN_SHARE * design.part().surface().measure();
    Map<Integer, Shape> finer = new TreeMap<>();
    for (int i = 0; i < walls.excesses.length; i++) {
      Shape shape = design.part().shapes().get(i);
      Shape other = walls.excesses[i] > 1 && walls.thinAreas[i] > least ? walls.refined(i) : shape;
      if (other != shape) {
        finer.put(design.indexOf(shape.name()), other);
      }
    }
    return design.withIfPossible(finer);
  }

  private void measure(int facet) {
    int owner = part.body().operands()[facet];
    int source = part.body().sourceFacets()[facet];
    Shape shape = part.shapes().get(owner);
    if (!isRefinable(shape, source)) {
      return;
    }
    Surface own = shape.surface();
    double curvature = 0;
    double sag = 0;
    for (int c = 0; c < own.dimension(); c++) {
      int other = own.adjacency().neighbour(source, c);
      double turn = own.turningAngle(source, other);
      if (turn > Sizing.FLAT_TURN && isOneFace(shape, source, other)) {
        double width = (width(own, source, c, source) + width(own, source, c, other)) / 2;
        curvature += turn / (own.dimension() == 2 ? 2 * width : width(own, source, c, source));
        sag = Math.max(sag, turn * width / 8);
      }
    }
    if (sag == 0) {
      return;
    }
    Surface body = part.surface();
    FacetTree.Hit back =
        body.tree()
            .firstHit(
                body.centroid(facet),
                Vectors.times(-1, body.normal(facet)),
                THIN / curvature,
                other -> other != facet);
    if (back != null && body.cosine(facet, back.facet()) < PARALLEL) {
      thicknesses[owner][source] = Math.min(thicknesses[owner][source], back.distance());
      thinAreas[owner] += body.measure(facet);
      excesses[owner] = Math.max(excesses[owner], sag / (MAX_SAG * back.distance()));
    }
  }

  private static boolean isRefinable(Shape shape, int facet) {
    if (shape instanceof FixedShape fixed) {
      return shape.exact() instanceof CadPart cad
          ? !cad.faceOf(facet).isFlat()
          : fixed.sags().length > 0 && fixed.sags()[facet] != 0;
    }
    return shape instanceof SubdivisionShape cage
        && cage.level() > 0
        && cage.settings().analysisLevel() == null;
  }

  private static boolean isOneFace(Shape shape, int facet, int other) {
    return shape.exact() instanceof CadPart cad
        ? cad.faceOf(facet) == cad.faceOf(other)
        : !shape.surface().isSharp(facet, other) && isRefinable(shape, other);
  }

  /** The extent of a facet, across the ridge that is opposite a corner of it or of a neighbour. */
  private static double width(Surface surface, int facet, int corner, int measured) {
    return surface.dimension() == 2
        ? surface.measure(measured)
        : 2
            * surface.measure(measured)
            / Vectors.distance(
                surface.corner(facet, (corner + 1) % 3), surface.corner(facet, (corner + 2) % 3));
  }

  private Shape refined(int position) {
    Shape shape = part.shapes().get(position);
    if (shape instanceof FixedShape fixed) {
      Refinement refinement = ShapeRefiner.refined(fixed, new BySag(thicknesses[position]));
      return refinement == null ? shape : fixed.with(refinement);
    }
    // A cage may have to move, so it is refined by whole levels. Each quarters the sag.
    SubdivisionShape cage = (SubdivisionShape) shape;
    int growth =
        shape.surface().dimension() == 2
                || shape instanceof PrismShape
                || shape.exact() instanceof ExactSolid.Cylinder && cage.tessellation().isPrimitive()
            ? 2
            : 4;
    int level = cage.level();
    long count = shape.surface().facetCount();
    for (double excess = excesses[position];
        excess > 1
            && growth * count <= shape.surface().facetCount() + BUDGET
            && level < AnalysisLevels.finestLevel(cage.mesh().hierarchy());
        excess /= 4) {
      level++;
      count *= growth;
    }
    return cage.atLevel(level);
  }

  private record BySag(double[] thicknesses) implements Sizing {
    @Override
    public boolean isTooWide(int parent, double[][] corners, double width, double curvature) {
      double thickness = thicknesses[parent];
      return (Double.isInfinite(curvature) || curvature * thickness < THIN)
          && curvature * width * width / 8 > MAX_SAG * thickness;
    }

    @Override
    public int budget() {
      return BUDGET;
    }
  }
}
