package org.entasis.shape.penalty;

import java.util.ArrayList;
import java.util.List;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.FacetAdjacency;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * A penalty on the total absolute curvature of the untrimmed part of a subdivision curve. With θ
 * the turning angle at a vertex,
 *
 * <pre>P = w Σ (√(θ² + ε²) − ε)</pre>
 *
 * <p>It is the same for every convex hole. So it acts only on waves, and on the spikes that are
 * left where a member thins beside the part's edge.
 */
public final class TotalCurvaturePenalty implements Penalty {
  /** In square cells: the material that it is worth to be rid of one radian. */
  private static final double WORTH = 15;

  /** Per cell: below this curvature the penalty is a parabola, and so has a gradient. */
  private static final double SMOOTHING_CURVATURE = 0.02;

  private final int shape;
  private final double weight;
  private final List<Bend> bends = new ArrayList<>();

  /** Two edges in a row, and the ε of their turn. */
  private record Bend(int before, int after, double gentle) {
    double turn(Surface curve) {
      double[] first = curve.areaNormal(before);
      double[] second = curve.areaNormal(after);
      return Math.atan2(first[0] * second[1] - first[1] * second[0], Vectors.dot(first, second));
    }
  }

  /** The price is what a unit of area is worth. */
  public TotalCurvaturePenalty(Design design, int shape, double cell, double price) {
    this.shape = shape;
    weight = price * WORTH * cell * cell;
    Surface curve = design.surface(shape);
    FacetAdjacency adjacency = curve.adjacency();
    for (int f : design.body().facetsFrom(shape).toArray()) {
      bends.add(
          new Bend(f, adjacency.neighbour(f, 0), SMOOTHING_CURVATURE * curve.measure(f) / cell));
    }
  }

  @Override
  public double value(Design design) {
    Surface curve = design.surface(shape);
    return weight
        * bends.stream()
            .mapToDouble(bend -> Math.hypot(bend.turn(curve), bend.gentle) - bend.gentle)
            .sum();
  }

  @Override
  public Gradient gradient(Design design) {
    Surface curve = design.surface(shape);
    Gradient gradient = new Gradient(design);
    for (Bend bend : bends) {
      double turn = bend.turn(curve);
      double slope = weight * turn / Math.hypot(turn, bend.gentle);
      addTurning(curve, bend.after, slope, gradient.of(shape));
      addTurning(curve, bend.before, -slope, gradient.of(shape));
    }
    return gradient;
  }

  /** Adds the gradient of an edge's direction, as an angle. */
  private static void addTurning(Surface curve, int edge, double factor, double[] gradient) {
    Vectors.addAt(
        gradient, curve.vertex(edge, 0), factor / curve.measure(edge), curve.normal(edge));
    Vectors.addAt(
        gradient, curve.vertex(edge, 1), -factor / curve.measure(edge), curve.normal(edge));
  }
}
