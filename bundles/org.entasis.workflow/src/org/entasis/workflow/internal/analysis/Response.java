package org.entasis.workflow.internal.analysis;

import java.util.Collection;
import java.util.stream.IntStream;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Deformation;
import org.entasis.solver.Problem;
import org.entasis.solver.Solution;
import org.entasis.workflow.internal.shapes.Design;
import org.jspecify.annotations.Nullable;

/** A design, solved. */
public final class Response {
  private static final int FACETS_PER_TASK = 64;

  private final Design design;
  private final Conditions conditions;
  private final Problem problem;
  private final Solution solution;
  private final @Nullable LevelSet levelSet;

  Response(
      Design design,
      Conditions conditions,
      Problem problem,
      Solution solution,
      @Nullable LevelSet levelSet) {
    this.design = design;
    this.conditions = conditions;
    this.problem = problem;
    this.solution = solution;
    this.levelSet = levelSet;
  }

  public Design design() {
    return design;
  }

  public Conditions conditions() {
    return conditions;
  }

  public Problem problem() {
    return problem;
  }

  public Solution solution() {
    return solution;
  }

  public double thickness() {
    return Conditions.thickness(conditions.study());
  }

  public double compliance() {
    return thickness() * solution.compliance();
  }

  /**
   * The derivative for motions that leave loads and supports in place, by the chosen boundaries.
   */
  public Gradient complianceGradient(Collection<Integer> shapes, Workers workers) {
    Surface surface = problem.surface();
    int d = surface.dimension();
    int[] facets =
        IntStream.range(0, surface.facetCount())
            .filter(f -> levelSet != null || shapes.contains(design.body().operands()[f]))
            .toArray();
    double[][] integrals = new double[facets.length][];
    GridCutter cutter = new GridCutter(problem.grid());
    workers.forRanges(
        facets.length,
        FACETS_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            integrals[i] = againstHats(cutter, facets[i]);
          }
        });
    Gradient gradient = new Gradient(design);
    Gradient.Push push = gradient.on(-1);
    double[] byContour = new double[surface.points().length];
    for (int i = 0; i < facets.length; i++) {
      for (int c = 0; c < d; c++) {
        double[] derivative =
            Vectors.times(thickness() * integrals[i][c], surface.normal(facets[i]));
        if (levelSet == null) {
          push.accept(facets[i], surface.corner(facets[i], c), derivative);
        } else {
          Vectors.addAt(byContour, surface.vertex(facets[i], c), 1, derivative);
        }
      }
    }
    for (int v = 0; levelSet != null && v < surface.pointCount(); v++) {
      levelSet.pullBack(v, Vectors.at(byContour, v, d), push);
    }
    return gradient;
  }

  /** The rise in compliance per unit of material added at a point of a free surface. */
  public double shapeGradient(Deformation state) {
    return 2 * Vectors.dot(state.displacement(), problem.bodyForce())
        - problem.material().work(state.gradient());
  }

  private double[] againstHats(GridCutter cutter, int facet) {
    Surface surface = problem.surface();
    double[] sums = new double[surface.dimension()];
    cutter.cut(
        surface,
        facet,
        (cell, fragment) ->
            fragment.integrate(
                problem.degree() * (sums.length == 2 ? 4 : 2),
                (point, weight) ->
                    Vectors.addAt(
                        sums,
                        0,
                        weight * shapeGradient(solution.at(point)),
                        surface.weightsAt(facet, point))));
    return sums;
  }
}
