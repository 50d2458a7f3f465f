package org.entasis.workflow.internal.analysis;

import java.util.Collection;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Ridges;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Problem;

/** Gathers a shape derivative from rates for outward motion of the analysed surface. */
final class ShapeDerivative {
  private static final int FACETS_PER_TASK = 64;

  private final SolvedDesign response;
  private final Surface surface;
  private final int[] facets;

  /** For each of the facets, by the outward motion of each corner. */
  private final double[][] slopes;

  interface Rate {
    double at(int facet, double[] point);
  }

  ShapeDerivative(SolvedDesign response, Collection<Integer> shapes) {
    this.response = response;
    surface = response.problem().surface();
    facets =
        IntStream.range(0, surface.facetCount())
            .filter(
                f ->
                    response.levelSet != null
                        || shapes.contains(response.design().body().operands()[f]))
            .toArray();
    slopes = new double[facets.length][surface.dimension()];
  }

  /** The degree of the quadrature on each fragment. */
  static int order(Problem problem) {
    return problem.degree() * (problem.dimension() == 2 ? 4 : 2);
  }

  private void forEachFacet(IntConsumer action) {
    response
        .analyser
        .workers()
        .forRanges(
            facets.length,
            FACETS_PER_TASK,
            (from, to) -> IntStream.range(from, to).forEach(action));
  }

  /** Adds a rate for each unit of volume that is swept. */
  ShapeDerivative sweeping(Rate rate) {
    GridCutter cutter = new GridCutter(response.problem().grid());
    forEachFacet(
        i ->
            cutter.cut(
                surface,
                facets[i],
                (cell, fragment) ->
                    fragment.integrate(
                        order(response.problem()),
                        (point, weight) ->
                            Vectors.addAt(
                                slopes[i],
                                0,
                                weight * rate.at(facets[i], point),
                                surface.weightsAt(facets[i], point)))));
    return this;
  }

  /** Adds a rate for each unit of surface that is gained. */
  ShapeDerivative widening(Rate rate) {
    Ridges ridges = new Ridges(surface);
    int d = surface.dimension();
    GaussRule rule = GaussRule.of(d == 2 ? 1 : 3);
    forEachFacet(
        i -> {
          for (int ridge = 0; ridge < d; ridge++) {
            double gain = Measure.widening(surface, ridges, facets[i], ridge);
            for (int q = 0; q < rule.size(); q++) {
              double[] weights = new double[d];
              weights[(ridge + 1) % d] += rule.points()[q];
              weights[(ridge + d - 1) % d] += 1 - rule.points()[q];
              Vectors.addAt(
                  slopes[i],
                  0,
                  gain
                      * rule.weights()[q]
                      * rate.at(facets[i], surface.pointAt(facets[i], weights)),
                  weights);
            }
          }
        });
    return this;
  }

  Gradient gradient(double factor) {
    int d = surface.dimension();
    LevelSet levelSet = response.levelSet;
    Gradient gradient = new Gradient(response.design());
    Gradient.Push push = gradient.on(-1);
    double[] byContour = new double[surface.points().length];
    for (int i = 0; i < facets.length; i++) {
      for (int c = 0; c < d; c++) {
        double[] derivative = Vectors.times(factor * slopes[i][c], surface.normal(facets[i]));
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
}
