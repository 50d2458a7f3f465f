package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.analysis.solve.StressMargin;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/**
 * Where the exact stress of a case is unbounded: sharp inner corners, and the rims of most supports
 * and loads. The stress there rises without end as cells shrink, so a margin m around them is left
 * out. At a distance r it fades as
 *
 * <pre>3t² − 2t³, with t = 2r/m − 1 between 0 and 1</pre>
 *
 * <p>which keeps the norm of the stress differentiable.
 */
public final class SingularEdges {

  /** In cells: how far past a rim we look to see how the surface goes on. */
  private static final double PROBE = 1e-3;

  /** The cosine from which a load or a roller acts along the normal. It is that of 2.6°. */
  private static final double SQUARE = 0.999;

  /** That cosine where the direction is an exact face's normal, up to 10° off a facet's. */
  private static final double SQUARE_TO_TRUE_FACE = 0.985;

  private final FacetTree body;
  private final List<Edge> edges = new ArrayList<>();
  private final FacetTree rims;
  private final FacetTree corners;
  private final double step;
  private final StressMargin margin;

  /** Why the stress is unbounded, and what a user can do about it. */
  public enum Cause {
    INNER_CORNER("a sharp inner corner", "Give it the fillet that the real part has."),
    SUPPORT_RIM(
        "the rim of a support",
        "A real support yields a little. Judge the joint by its forces, or model more of it."),
    LOAD_RIM(
        "the rim of a load", "A real load fades out. Spread it over the face that it acts on.");

    private final String description;
    private final String cure;

    Cause(String description, String cure) {
      this.description = description;
      this.cure = cure;
    }

    public String description() {
      return description;
    }

    public String cure() {
      return cure;
    }
  }

  /**
   * One straight stretch, which is a point in 2D. A third point just beside it makes it a facet
   * that can be searched for.
   */
  record Edge(double[] from, double[] to, double[] beside, Cause cause) {}

  private SingularEdges(Problem problem, ConcaveCurvature bends, StressMargin margin) {
    this.margin = margin;
    body = problem.surface().tree();
    step = PROBE * problem.grid().smallestWidth();

    for (Restraint restraint : problem.restraints()) {
      add(
          restraint.surface(),
          facet ->
              restraint.heldAt(restraint.surface().centroid(facet)).stream()
                  .allMatch(
                      held ->
                          Math.abs(Vectors.dot(held, restraint.surface().normal(facet)))
                              > (restraint.directions() == null ? SQUARE : SQUARE_TO_TRUE_FACE)),
          Cause.SUPPORT_RIM);
    }
    for (SurfaceLoad load : problem.loads()) {
      add(
          load.surface(),
          facet ->
              Math.abs(Vectors.dot(load.on(facet), load.surface().normal(facet)))
                  >= (load.varying() == null ? SQUARE : SQUARE_TO_TRUE_FACE)
                      * Vectors.norm(load.on(facet)),
          Cause.LOAD_RIM);
    }
    rims = tree(edges, problem.dimension());
    corners = tree(bends.corners(), problem.dimension());
    edges.addAll(bends.corners());
  }

  public static SingularEdges of(SolvedDesign solved, SolvedCase loadCase) {
    return solved.derived(
        List.of(SingularEdges.class, solved.cases().indexOf(loadCase)),
        SingularEdges.class,
        () ->
            new SingularEdges(
                loadCase.problem(), ConcaveCurvature.of(solved), solved.stressMargin()));
  }

  /**
   * A pressure or a roller that ends at a square outer edge, as on a plane of symmetry, is
   * harmless.
   */
  private void add(Surface patch, IntPredicate actsSquarely, Cause cause) {
    int d = patch.dimension();
    FacetTree own = patch.tree();
    for (int i = 0; i < patch.facets().length; i++) {
      int facet = i / d;
      double[] from = patch.corner(facet, (i + 1) % d);
      double[] to = patch.corner(facet, (i + d - 1) % d);
      double[] middle = Vectors.midpoint(from, to);
      double[] along = Vectors.direction(from, to);
      double[] arm = Vectors.minus(middle, patch.corner(facet, i % d));
      double[] beyond =
          Vectors.plus(middle, step, Vectors.unit(Vectors.perpendicularPart(arm, along)));
      double[] normal = patch.normal(facet);
      boolean goesOn =
          own.nearestWithin(beyond, 0.9 * step) != null
              || own.nearestWithin(Vectors.plus(middle, step, normal), 0.5 * step) != null;
      if (!goesOn
          && !(actsSquarely.test(facet)
              && body.nearestWithin(beyond, 0.9 * step) == null
              && body.nearestWithin(Vectors.plus(middle, step, normal), 0.9 * step) == null)) {
        edges.add(new Edge(from, to, beyond, cause));
      }
    }
  }

  private static FacetTree tree(List<Edge> edges, int d) {
    SurfaceBuilder builder = new SurfaceBuilder(d);
    edges.forEach(
        edge ->
            new Fragment(d, Vectors.flatten(Stream.of(edge.beside, edge.from, edge.to).limit(d)))
                .addTo(builder));
    return builder.build().tree();
  }

  List<Edge> edges() {
    return edges;
  }

  /** 1 outside the margins. Within one, it falls smoothly to 0 at half the distance. */
  public double fade(double[] point) {
    return Math.min(fadeAtRims(point), fade(corners, margin.atCorners(), point));
  }

  public double fadeAtRims(double[] point) {
    return fade(rims, margin.atRims(), point);
  }

  private static double fade(FacetTree edges, double margin, double[] point) {
    FacetTree.Hit hit = margin == 0 ? null : edges.nearestWithin(point, margin);
    double t = hit == null ? 1 : Math.max(0, 2 * hit.distance() / margin - 1);
    return Scalars.smoothstep(t);
  }

  /** Whether a user's own margin leaves a point out. */
  boolean isLeftOutByUser(double[] point) {
    return margin.isGiven() && fadeAtRims(point) < 1;
  }

  boolean isWithin(double distance, double[] point) {
    return rims.nearestWithin(point, distance) != null
        || corners.nearestWithin(point, distance) != null;
  }
}
