package org.entasis.analysis.peak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.criterion.PeakField;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.RefinedGrid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;

/**
 * Stress linearisation across a wall, into membrane and bending parts. It is done near singular
 * edges, which the peak stress leaves out: a short neck may lie wholly there, and its force and
 * moment are still set by equilibrium.
 *
 * @param membrane von Mises's stress of the mean across the wall
 * @param outer the same with the linear part, on the worse side
 * @param isResolved whether the wall is some cells thick. A shorter and thinner neck shares its
 *     strain with the material beside it.
 */
public record LinearisedStress(double[] place, double membrane, double outer, boolean isResolved) {
  /**
   * A rectangular section bends plastically right through at this many times the moment of first
   * yield.
   */
  private static final double SHAPE_FACTOR = 1.5;

  /** The cosine below which the far face is the other side of a wall. */
  private static final double OPPOSITE = -0.7;

  /**
   * In cells: a shorter way through the body is a feather edge, whose stress the grid cannot give.
   */
  private static final double THINNEST = 0.25;

  /** In cells. */
  private static final double RESOLVED = 2;

  /**
   * A neck of about a cell each way has been seen to carry eight times the stress that the grid
   * gave it.
   */
  public static final double UNRESOLVED_RISE = 10;

  /** The yield stress at which the whole section would give way. */
  public double collapse() {
    return Math.max(membrane, outer / SHAPE_FACTOR);
  }

  /**
   * The one that is nearest to collapse in any case, of those whose surface is stressed beyond a
   * bound.
   */
  public static Optional<LinearisedStress> worst(SolvedDesign solved, double bound) {
    LinearisedStress[] found =
        solved.derived(
            List.of(LinearisedStress.class, bound),
            LinearisedStress[].class,
            () ->
                solved.cases().stream()
                    .filter(each -> Peaks.stress(solved, each).peak().anywhere() > bound)
                    .flatMap(each -> all(solved, each, bound).stream())
                    .toArray(LinearisedStress[]::new));
    return Arrays.stream(found).max(Comparator.comparingDouble(LinearisedStress::collapse));
  }

  private static List<LinearisedStress> all(
      SolvedDesign solved, SolvedCase loadCase, double bound) {
    Surface surface = solved.problem().surface();
    RefinedGrid cells = solved.problem().cells();
    FacetTree tree = surface.tree();

    PeakField field = Peaks.stress(solved, loadCase);
    return solved
        .workers()
        .map(
            surface.facetCount(),
            facet -> {
              List<LinearisedStress> found = new ArrayList<>();
              double[] inward = Vectors.times(-1, surface.normal(facet));
              cells.cut(
                  surface,
                  facet,
                  (level, cell, fragment) -> {
                    double[] point = fragment.middle();
                    FacetTree.Hit far =
                        loadCase.stress(point) > bound && field.fade(point) < 1
                            ? tree.firstHit(
                                point, inward, Double.MAX_VALUE, other -> other != facet)
                            : null;
                    if (far != null
                        && far.distance() > THINNEST * cells.widthAt(point)
                        && Vectors.dot(surface.normal(far.facet()), inward) > -OPPOSITE) {
                      found.add(across(loadCase, point, Vectors.minus(far.point(), point)));
                    }
                  });
              return found;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Stress is linear in the displacement's gradient, so that is what is linearised. */
  private static LinearisedStress across(SolvedCase loadCase, double[] start, double[] way) {
    GaussRule rule = GaussRule.exactFor(11);
    double[] mean = new double[start.length * start.length];
    double[] bending = new double[mean.length];
    for (int q = 0; q < rule.size(); q++) {
      double[] gradient =
          loadCase.solution().at(Vectors.plus(start, rule.points()[q], way)).gradient();
      Vectors.addAt(mean, 0, rule.weights()[q], gradient);
      Vectors.addAt(bending, 0, 6 * (0.5 - rule.points()[q]) * rule.weights()[q], gradient);
    }
    Elasticity material = loadCase.problem().material();
    return new LinearisedStress(
        Vectors.plus(start, 0.5, way),
        material.vonMises(mean),
        Math.max(
            material.vonMises(Vectors.plus(mean, 1, bending)),
            material.vonMises(Vectors.minus(mean, bending))),
        Vectors.norm(way) > RESOLVED * loadCase.problem().cells().widthAt(start));
  }
}
