package org.entasis.analysis.peak;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.grid.Grids;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.SurfaceLoad;

/**
 * The rims of a case's supports and loads where the exact stress is unbounded. The stress there
 * rises without end as cells shrink, so a margin m around them is left out. At a distance r it
 * fades as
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

  /** A quadratic B-spline's width, within which the grid smears a singularity. */
  private static final int MARGIN_IN_CELLS = 3;

  /** As a share of the body's diagonal, so that a coarse grid does not hide the whole part. */
  private static final double LARGEST_MARGIN = 0.05;

  private final FacetTree body;
  private final FacetTree edges;
  private final double step;
  private final double margin;

  private SingularEdges(Problem problem, double margin) {
    this.margin = margin;
    body = new FacetTree(problem.surface());
    step = PROBE * problem.grid().smallestWidth();
    SurfaceBuilder found = new SurfaceBuilder(problem.dimension());
    for (Restraint restraint : problem.restraints()) {
      add(
          restraint.surface(),
          facet ->
              IntStream.range(0, problem.dimension())
                  .allMatch(
                      a ->
                          !restraint.fixed()[a]
                              || Math.abs(restraint.surface().normal(facet)[a]) > SQUARE),
          found);
    }
    for (SurfaceLoad load : problem.loads()) {
      add(
          load.surface(),
          facet ->
              Math.abs(Vectors.dot(load.on(facet), load.surface().normal(facet)))
                  >= SQUARE * Vectors.norm(load.on(facet)),
          found);
    }
    edges = new FacetTree(found.build());
  }

  /** The margin of a study that gives none. */
  public static double defaultMargin(double cell, Box bounds) {
    return Grids.rounded(
        Math.min(MARGIN_IN_CELLS * cell, LARGEST_MARGIN * bounds.diagonal()), RoundingMode.HALF_UP);
  }

  public static SingularEdges of(SolvedDesign solved, SolvedCase loadCase) {
    return solved.derived(
        List.of(SingularEdges.class, solved.cases().indexOf(loadCase)),
        SingularEdges.class,
        () -> new SingularEdges(loadCase.problem(), solved.stressMargin()));
  }

  /**
   * A pressure or a roller that ends at a square outer edge, as on a plane of symmetry, is
   * harmless.
   */
  private void add(Surface patch, IntPredicate actsSquarely, SurfaceBuilder found) {
    int d = patch.dimension();
    FacetTree own = new FacetTree(patch);
    for (int i = 0; i < patch.facets().length; i++) {
      int facet = i / d;
      double[] from = patch.corner(facet, (i + 1) % d);
      double[] to = patch.corner(facet, (i + d - 1) % d);
      double[] middle = Vectors.times(0.5, Vectors.plus(from, 1, to));
      double[] along = Vectors.unit(Vectors.minus(to, from));
      double[] arm = Vectors.minus(middle, patch.corner(facet, i % d));
      double[] beyond =
          Vectors.plus(
              middle, step, Vectors.unit(Vectors.plus(arm, -Vectors.dot(arm, along), along)));
      double[] normal = patch.normal(facet);
      boolean goesOn =
          own.nearestWithin(beyond, 0.9 * step) != null
              || own.nearestWithin(Vectors.plus(middle, step, normal), 0.5 * step) != null;
      if (!goesOn
          && !(actsSquarely.test(facet)
              && body.nearestWithin(beyond, 0.9 * step) == null
              && body.nearestWithin(Vectors.plus(middle, step, normal), 0.9 * step) == null)) {
        new Fragment(
                d, Stream.of(beyond, from, to).limit(d).flatMapToDouble(Arrays::stream).toArray())
            .addTo(found);
      }
    }
  }

  /** 1 outside the margin. Within it, it falls smoothly to 0 at half the distance. */
  public double fade(double[] point) {
    FacetTree.Hit hit = margin == 0 ? null : edges.nearestWithin(point, margin);
    double t = hit == null ? 1 : Math.max(0, 2 * hit.distance() / margin - 1);
    return t * t * (3 - 2 * t);
  }
}
