package org.entasis.shape.penalty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.Workpiece;
import org.entasis.geometry.Body;
import org.entasis.geometry.FacetSampler;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The sum of some {@link FacetPenalties} over the surface. With s the square of a facet's fault and
 * A its area,
 *
 * <pre>P = Σ A · 2s / (1 + √(1 + s/k²))</pre>
 *
 * <p>which is A·s for small faults, and grows only as the fault does beyond the knee k. The facets
 * are chosen once for each design, which keeps it smooth.
 */
public final class LocalPenalty implements Penalty {
  private static final int TASKS = 32;

  private final Body body;
  private final FacetPenalties penalties;

  private final List<Term> terms;
  private final double cell;
  private final double knee;

  /**
   * Two facets, each as a boundary's position and a facet of that, and the area that shows of the
   * first.
   */
  private record Term(int[] shapes, int[] facets, double area, FacetPenalty penalty) {
    double[][] corners(Design design) {
      int d = design.dimension();
      double[][] corners = new double[2 * d][];
      for (int c = 0; c < (isAlone() ? d : 2 * d); c++) {
        corners[c] = design.surface(shapes[c / d]).corner(facets[c / d], c % d);
      }
      return corners;
    }

    FacetPenalty.Plane plane(Design design, double[][] corners, int side) {
      int d = design.dimension();
      double[] first = corners[side * d];
      double[] edge = Vectors.minus(corners[side * d + 1], first);
      double[] last = Vectors.minus(corners[side * d + d - 1], first);
      return new FacetPenalty.Plane(
          Vectors.plus(first, d == 2 ? 0.25 : 1.0 / 3, Vectors.plus(edge, 1, last)),
          Vectors.times(
              design.shapes().get(shapes[side]).operation() == Body.Operation.CUT ? -1 : 1,
              Vectors.unit(d == 2 ? new double[] {edge[1], -edge[0]} : Vectors.cross(edge, last))));
    }

    boolean isAlone() {
      return shapes[0] == shapes[1] && facets[0] == facets[1];
    }
  }

  /** The grid is null unless fixed facets pay too, where the far side of their wall moves. */
  public LocalPenalty(
      Body body,
      Workpiece piece,
      FacetPenalties penalties,
      @Nullable Grid grid,
      double cell,
      double knee,
      Workers workers) {
    this.body = body;
    this.penalties = penalties;
    this.cell = cell;
    this.knee = knee;

    terms =
        workers.map(TASKS, task -> terms(task, piece, grid)).stream()
            .flatMap(List::stream)
            .toList();
  }

  private List<Term> terms(int task, Workpiece piece, @Nullable Grid grid) {
    List<Term> found = new ArrayList<>();
    Surface surface = body.surface();
    FacetSampler sampler = grid == null ? null : new FacetSampler(surface, grid);
    for (int f = task; f < surface.facetCount(); f += TASKS) {
      if (piece.isShaped().test(f)) {
        FacetPenalty penalty = penalties.at(f, surface.centroid(f));
        if (penalty != null) {
          found.add(term(f, surface.measure(f), penalty));
        }
      } else if (sampler != null) {
        addOpposite(f, sampler, piece.isShaped(), found);
      }
    }
    return found;
  }

  /** A fixed facet may be far larger than a cell, so it pays point by point. */
  private void addOpposite(int fixed, FacetSampler sampler, IntPredicate moves, List<Term> found) {
    sampler.sample(
        fixed,
        (point, area) -> {
          FacetPenalty penalty = penalties.at(fixed, point);
          if (penalty != null && moves.test(penalty.other())) {
            FacetPenalty.Plane spot = new FacetPenalty.Plane(point, body.surface().normal(fixed));
            FacetPenalty swapped =
                new FacetPenalty(
                    penalty.other(), (own, far) -> penalty.cost().applyAsDouble(spot, far));
            found.add(term(penalty.other(), area, swapped));
          }
        });
  }

  private Term term(int facet, double area, FacetPenalty penalty) {
    return new Term(
        new int[] {body.operands()[facet], body.operands()[penalty.other()]},
        new int[] {body.sourceFacets()[facet], body.sourceFacets()[penalty.other()]},
        area,
        penalty);
  }

  private double cost(Term term, Design design, double[][] corners) {
    FacetPenalty.Plane own = term.plane(design, corners, 0);
    double square =
        term.penalty
            .cost()
            .applyAsDouble(own, term.isAlone() ? own : term.plane(design, corners, 1));
    return term.area * 2 * square / (1 + Math.sqrt(1 + square / (knee * knee)));
  }

  @Override
  public double value(Design design) {
    return terms.stream().mapToDouble(term -> cost(term, design, term.corners(design))).sum();
  }

  /** Few terms are ever above zero, so central differences on each are cheap. */
  @Override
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
        int vertex = design.surface(term.shapes[side]).vertex(term.facets[side], i / d % d);
        gradient.of(term.shapes[side])[vertex * d + i % d] +=
            (ahead - cost(term, design, corners)) / (2 * step);
        corner[i % d] = place;
      }
    }
    return gradient;
  }
}
