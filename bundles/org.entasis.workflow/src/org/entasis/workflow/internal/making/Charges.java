package org.entasis.workflow.internal.making;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Body;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.model.study.Combine;
import org.entasis.workflow.internal.analysis.Gradient;
import org.entasis.workflow.internal.shapes.Design;
import org.entasis.workflow.internal.shapes.Shape;

/**
 * What the optimiser pays for a rule near one design. Which facets pay, and against which others,
 * is settled on that design, so the sum is a smooth function of the boundaries' points.
 */
public final class Charges {
  private final List<Term> terms = new ArrayList<>();
  private final double cell;

  /**
   * Two facets, each as a boundary's position and a facet of that, and the area that shows of the
   * first.
   */
  private record Term(int[] shapes, int[] facets, double area, Rule.Charge charge) {
    double[][] corners(Design design) {
      int d = design.dimension();
      return IntStream.range(0, 2 * d)
          .mapToObj(c -> design.shapes().get(shapes[c / d]).surface().corner(facets[c / d], c % d))
          .toArray(double[][]::new);
    }

    double cost(Design design, double[][] corners) {
      int d = design.dimension();
      Surface both =
          new Surface(
              d,
              Stream.of(corners).flatMapToDouble(Arrays::stream).toArray(),
              IntStream.range(0, 2 * d).toArray());
      IntFunction<Rule.Plane> plane =
          i ->
              new Rule.Plane(
                  both.centroid(i),
                  Vectors.times(
                      design.shapes().get(shapes[i]).boundary().getCombine() == Combine.CUT
                          ? -1
                          : 1,
                      both.normal(i)));
      return area * charge.cost().applyAsDouble(plane.apply(0), plane.apply(1));
    }
  }

  Charges(Rule rule, Design design, Predicate<Shape> isShaped, double cell) {
    this.cell = cell;
    Body body = design.body();
    Workpiece piece = new Workpiece(body.surface());
    for (int f = 0; f < body.surface().facetCount(); f++) {
      Rule.Charge charge =
          isShaped.test(design.shapes().get(body.operands()[f]))
              ? rule.charge(piece, f, cell)
              : null;
      if (charge != null) {
        terms.add(
            new Term(
                new int[] {body.operands()[f], body.operands()[charge.other()]},
                new int[] {body.sourceFacets()[f], body.sourceFacets()[charge.other()]},
                body.surface().measure(f),
                charge));
      }
    }
  }

  public double value(Design design) {
    return terms.stream().mapToDouble(term -> term.cost(design, term.corners(design))).sum();
  }

  /** Few terms are ever above zero, so central differences on each are cheap. */
  public Gradient gradient(Design design) {
    Gradient gradient = new Gradient(design);
    int d = design.dimension();
    double step = 1e-7 * cell;
    for (Term term : terms) {
      double[][] corners = term.corners(design);
      for (int i = term.cost(design, corners) > 0 ? 0 : 2 * d * d; i < 2 * d * d; i++) {
        int side = i / d / d;
        double[] corner = corners[i / d];
        double place = corner[i % d];
        corner[i % d] = place + step;
        double ahead = term.cost(design, corners);
        corner[i % d] = place - step;
        int vertex =
            design.shapes().get(term.shapes[side]).surface().vertex(term.facets[side], i / d % d);
        gradient.of(term.shapes[side])[vertex * d + i % d] +=
            (ahead - term.cost(design, corners)) / (2 * step);
        corner[i % d] = place;
      }
    }
    return gradient;
  }
}
