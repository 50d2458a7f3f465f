package org.entasis.formats.step.reading;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.entasis.formats.CadFace;
import org.entasis.formats.step.kernel.FaceMesh;

/** Chooses how finely a part's faces are meshed, from its size, its radii and its walls. */
final class Faceting {
  /** Edges to a turn. With {@link Straddling}, a facet is then within 0.25% of the radius. */
  private static final int PER_TURN = 36;

  /** Edges to a turn that the tightest fillet or hole should still get. */
  private static final int LEAST_PER_TURN = 16;

  /** As shares of the diagonal: the longest edge, and the usual bound on the shortest. */
  private static final double LONGEST = 1.0 / 12;

  private static final double SHORTEST = 1.0 / 400;

  /**
   * How many facets a part may get before small radii and thin walls have to make do with fewer.
   */
  private static final double USUAL_FACETS = 120_000;

  /** The area of an equilateral triangle with edges of length 1. */
  private static final double UNIT_AREA = Math.sqrt(3) / 4;

  /**
   * gmsh's algorithms, with the one that stalls least first. Each fails on some faces that another
   * meshes.
   */
  private static final int[] ALGORITHMS = {6, 5, 1};

  private final UnitedSolids solids;
  private final int perTurn;
  private final double least;

  Faceting(UnitedSolids solids, List<CadFace> faces) {
    this.solids = solids;
    double diagonal = solids.diagonal();
    double wall = 2 * solids.volume() / solids.area();
    DoubleSummaryStatistics radii =
        faces.stream()
            .filter(face -> face.kind() != CadFace.Kind.CONE && face.radius() > 0)
            .mapToDouble(CadFace::radius)
            .summaryStatistics();
    // A chord's gap, π²r/2n², must stay under a quarter of the wall, or its two sides would cross.
    double largest = Math.max(0, Math.min(diagonal, radii.getMax()));
    perTurn = (int) Math.max(PER_TURN, Math.PI * Math.sqrt(2 * largest / wall));
    // A wire's mean wall is its radius, which serves where free-form faces state none.
    double wanted = 2 * Math.PI * Math.min(radii.getMin(), wall) / LEAST_PER_TURN;
    double affordable = Math.sqrt(solids.area() / UNIT_AREA / USUAL_FACETS);
    least = Math.min(SHORTEST * diagonal, Math.max(wanted, affordable));
  }

  /**
   * @param refinements how many times the edges are made shorter by a third
   * @param failures how many meshes have had gaps
   */
  FaceMesh.Settings settings(int refinements, int failures) {
    double fineness = Math.pow(1.5, refinements);
    return new FaceMesh.Settings(
        (int) (perTurn * fineness),
        least / fineness,
        LONGEST * solids.diagonal() / fineness,
        ALGORITHMS[failures % ALGORITHMS.length]);
  }
}
