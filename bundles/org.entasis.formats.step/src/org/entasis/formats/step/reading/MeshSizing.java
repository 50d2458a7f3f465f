package org.entasis.formats.step.reading;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.entasis.formats.CadFace;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.geometry.Scalars;

/** Chooses how finely a part's faces are meshed, from its size, its radii and its walls. */
final class MeshSizing {
  /** Edges in a full circle. The volume-corrected facets are then within 0.25% of the radius. */
  private static final int EDGES_PER_TURN = 36;

  /** Edges in a full circle that the smallest fillet or hole should still get. */
  private static final int MIN_EDGES_PER_TURN = 16;

  /** As fractions of the diagonal: the longest edge, and the default bound on the shortest. */
  private static final double MAX_EDGE = 1.0 / 12;

  private static final double MIN_EDGE = 1.0 / 400;

  /** Beyond this many facets, small radii and thin walls are resolved more coarsely. */
  private static final double FACET_BUDGET = 120_000;

  /** The area of an equilateral triangle with edges of length 1. */
  private static final double UNIT_AREA = Math.sqrt(3) / 4;

  /** gmsh's algorithms, the most reliable first. Each fails on faces that another can mesh. */
  private static final int[] ALGORITHMS = {6, 5, 1};

  private final UnitedSolids solids;
  private final int edgesPerTurn;
  private final double minEdge;

  MeshSizing(UnitedSolids solids, List<CadFace> faces) {
    this.solids = solids;
    double diagonal = solids.diagonal();
    double wall = 2 * solids.volume() / solids.area();
    DoubleSummaryStatistics radii =
        faces.stream()
            .filter(face -> face.kind() != CadFace.Kind.CONE && face.radius() > 0)
            .mapToDouble(CadFace::radius)
            .summaryStatistics();
    // The chord deviation, π²r/2n², must stay under a quarter of the wall's thickness, or its two
    // sides would cross.
    double largest = Scalars.clamp(radii.getMax(), 0, diagonal);
    edgesPerTurn = (int) Math.max(EDGES_PER_TURN, Math.PI * Math.sqrt(2 * largest / wall));
    // For a rod, 2V/A is its radius. That stands in for the radii that free-form faces do not
    // state.
    double wanted = 2 * Math.PI * Math.min(radii.getMin(), wall) / MIN_EDGES_PER_TURN;
    double affordable = Math.sqrt(solids.area() / UNIT_AREA / FACET_BUDGET);
    minEdge = Math.min(MIN_EDGE * diagonal, Math.max(wanted, affordable));
  }

  /**
   * @param refinements how many times the edges are made shorter by a third
   * @param failures how many meshes were not closed, which selects the algorithm
   */
  FaceMesh.Settings settings(int refinements, int failures) {
    double fineness = Math.pow(1.5, refinements);
    return new FaceMesh.Settings(
        (int) (edgesPerTurn * fineness),
        minEdge / fineness,
        MAX_EDGE * solids.diagonal() / fineness,
        ALGORITHMS[failures % ALGORITHMS.length]);
  }
}
