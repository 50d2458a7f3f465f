package org.entasis.shape.manufacture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Body;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Vectors;

/**
 * Penalty for breaking a manufacturing limit. With s the square of a facet's fault and A its area,
 *
 * <pre>P = Σ A · 2s / (1 + √(1 + s/k²))</pre>
 *
 * <p>which is A·s for small faults, and grows only as the fault does beyond the knee k. The facets
 * are chosen once for each design, which keeps it smooth.
 */
public final class ManufacturingPenalty {
  /** In cells. A strut that only carries a print would otherwise part, and leave a hanging tip. */
  private static final double THINNEST_STRUT = 1.5;

  private final List<Term> terms = new ArrayList<>();
  private final double cell;
  private final double knee;

  /**
   * Two facets, each as a boundary's position and a facet of that, and the area that shows of the
   * first.
   */
  private record Term(
      int[] shapes, int[] facets, double area, ManufacturingRule.FacetPenalty penalty) {
    double[][] corners(Design design) {
      int d = design.dimension();
      return IntStream.range(0, 2 * d)
          .mapToObj(c -> design.shapes().get(shapes[c / d]).surface().corner(facets[c / d], c % d))
          .toArray(double[][]::new);
    }

    ManufacturingRule.Plane plane(Design design, double[][] corners, int side) {
      int d = design.dimension();
      double[] first = corners[side * d];
      double[] edge = Vectors.minus(corners[side * d + 1], first);
      double[] last = Vectors.minus(corners[side * d + d - 1], first);
      return new ManufacturingRule.Plane(
          Vectors.plus(first, d == 2 ? 0.25 : 1.0 / 3, Vectors.plus(edge, 1, last)),
          Vectors.times(
              design.shapes().get(shapes[side]).operation() == Body.Operation.CUT ? -1 : 1,
              Vectors.unit(d == 2 ? new double[] {edge[1], -edge[0]} : Vectors.cross(edge, last))));
    }

    boolean isAlone() {
      return shapes[0] == shapes[1] && facets[0] == facets[1];
    }
  }

  ManufacturingPenalty(
      ManufacturingRule rule,
      Design design,
      Predicate<Shape> isShaped,
      Grid grid,
      double cell,
      double knee) {
    this.knee = knee;
    this.cell = cell;
    Body body = design.body();
    Workpiece piece = new Workpiece(body.surface());
    ManufacturingRule strut = new ManufacturingRule.Thickness(THINNEST_STRUT * cell);
    IntPredicate isFree = f -> design.shapes().get(body.operands()[f]).isFree();
    IntPredicate moves = f -> isShaped.test(design.shapes().get(body.operands()[f]));
    for (int f = 0; f < body.surface().facetCount(); f++) {
      if (moves.test(f)) {
        ManufacturingRule.FacetPenalty penalty = rule.penalty(piece, f, cell);
        if (penalty != null) {
          add(body, f, body.surface().measure(f), penalty);
        }
        ManufacturingRule.FacetPenalty wall =
            rule instanceof ManufacturingRule.Overhang && isFree.test(f)
                ? strut.penalty(piece, f, cell)
                : null;
        if (wall != null && isFree.test(wall.other())) {
          add(body, f, body.surface().measure(f), wall);
        }
      } else if (rule instanceof ManufacturingRule.Thickness thickness) {
        addWallsOn(body, piece, f, thickness, grid, moves);
      }
    }
  }

  /** A wall is thinnest as seen from a fixed face, whose facets may be far larger than a cell. */
  private void addWallsOn(
      Body body,
      Workpiece piece,
      int facet,
      ManufacturingRule.Thickness rule,
      Grid grid,
      IntPredicate moves) {
    new GridCutter(grid)
        .cut(
            body.surface(),
            facet,
            (at, fragment) -> {
              ManufacturingRule.FacetPenalty penalty =
                  rule.penaltyAt(piece, facet, fragment.middle(), cell);
              if (penalty != null && moves.test(penalty.other())) {
                ManufacturingRule.Plane spot =
                    new ManufacturingRule.Plane(fragment.middle(), body.surface().normal(facet));
                add(
                    body,
                    penalty.other(),
                    fragment.measure(),
                    new ManufacturingRule.FacetPenalty(
                        penalty.other(), (own, far) -> penalty.cost().applyAsDouble(spot, far)));
              }
            });
  }

  private void add(Body body, int facet, double area, ManufacturingRule.FacetPenalty penalty) {
    terms.add(
        new Term(
            new int[] {body.operands()[facet], body.operands()[penalty.other()]},
            new int[] {body.sourceFacets()[facet], body.sourceFacets()[penalty.other()]},
            area,
            penalty));
  }

  private double cost(Term term, Design design, double[][] corners) {
    ManufacturingRule.Plane own = term.plane(design, corners, 0);
    double square =
        term.penalty
            .cost()
            .applyAsDouble(own, term.isAlone() ? own : term.plane(design, corners, 1));
    return term.area * 2 * square / (1 + Math.sqrt(1 + square / (knee * knee)));
  }

  public double value(Design design) {
    return terms.stream().mapToDouble(term -> cost(term, design, term.corners(design))).sum();
  }

  /** Few terms are ever above zero, so central differences on each are cheap. */
  public Gradient gradient(Design design) {
    Gradient gradient = new Gradient(design);
    int d = design.dimension();
    double step = 1e-7 * cell;
    for (Term term : terms) {
      double[][] corners = term.corners(design);
      int coordinates = cost(term, design, corners) == 0 ? 0 : (term.isAlone() ? 1 : 2) * d * d;
      for (int i = 0; i < coordinates; i++) {
        int side = i / d / d;
        double[] corner = corners[i / d];
        double place = corner[i % d];
        corner[i % d] = place + step;
        double ahead = cost(term, design, corners);
        corner[i % d] = place - step;
        int vertex =
            design.shapes().get(term.shapes[side]).surface().vertex(term.facets[side], i / d % d);
        gradient.of(term.shapes[side])[vertex * d + i % d] +=
            (ahead - cost(term, design, corners)) / (2 * step);
        corner[i % d] = place;
      }
    }
    return gradient;
  }
}
