package org.entasis.shape.penalty;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Gradient;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * A penalty on the total absolute Gaussian curvature of the untrimmed part of a subdivision
 * surface. With δ the angle defect at a vertex,
 *
 * <pre>P = w Σ (√(δ² + ε²) − ε)</pre>
 *
 * <p>It is zero on planes, cylinders and cones. By the Gauss-Bonnet theorem it is the same for a
 * cap or a joint of any size. So it acts only where bulges and waists alternate, and shrinks
 * nothing.
 */
public final class GaussianCurvaturePenalty implements Penalty {
  /**
   * Bumps weigh this many times as much where something else makes them: the fit of a cage to
   * cells, or a limit that pushes single facets. It costs about a percent of the stiffness.
   */
  public static final double STRONG_WEIGHT = 4;

  /** In cubic cells: the material that it is worth to be rid of one radian. */
  private static final double WORTH = 10;

  /** Per square cell: below this curvature the penalty is a parabola, and so has a gradient. */
  private static final double SMOOTHING_CURVATURE = 0.004;

  private final int shape;
  private final double weight;

  /** By vertex: its ε, or 0 if it does not show. */
  private final double[] gentle;

  /** The facets around vertices that are not trimmed away. */
  private final int[] facets;

  /** The price is what a unit of volume is worth. */
  public GaussianCurvaturePenalty(Design design, int shape, double cell, double price) {
    this.shape = shape;
    weight = price * WORTH * Math.pow(cell, 3);
    Surface surface = design.surface(shape);
    BitSet shows = new BitSet();
    design
        .body()
        .facetsFrom(shape)
        .flatMap(f -> Arrays.stream(surface.facet(f)))
        .forEach(shows::set);
    gentle = new double[surface.pointCount()];
    for (int i = 0; i < surface.facets().length; i++) {
      int vertex = surface.facets()[i];
      gentle[vertex] +=
          shows.get(vertex) ? SMOOTHING_CURVATURE * surface.measure(i / 3) / 3 / (cell * cell) : 0;
    }
    facets =
        IntStream.range(0, surface.facetCount())
            .filter(f -> Arrays.stream(surface.facet(f)).anyMatch(shows::get))
            .toArray();
  }

  private static double[] edge(Surface surface, int facet, int from) {
    return Vectors.minus(surface.corner(facet, (from + 1) % 3), surface.corner(facet, from));
  }

  private double[] defects(Surface surface) {
    double[] defects = new double[gentle.length];
    Arrays.fill(defects, 2 * Math.PI);
    for (int f : facets) {
      double[] first = edge(surface, f, 0);
      double[] second = edge(surface, f, 1);
      double twiceArea = Vectors.norm(Vectors.cross(first, second));
      double along = Vectors.dot(first, second);
      double atFirst = Math.atan2(twiceArea, Vectors.dot(first, first) + along);
      double atSecond = Math.atan2(twiceArea, -along);
      defects[surface.vertex(f, 0)] -= atFirst;
      defects[surface.vertex(f, 1)] -= atSecond;
      defects[surface.vertex(f, 2)] -= Math.PI - atFirst - atSecond;
    }
    return defects;
  }

  private double softened(double[] defects, int vertex) {
    return Math.sqrt(defects[vertex] * defects[vertex] + gentle[vertex] * gentle[vertex]);
  }

  @Override
  public double value(Design design) {
    double[] defects = defects(design.surface(shape));
    return weight
        * IntStream.range(0, defects.length)
            .filter(v -> gentle[v] > 0)
            .mapToDouble(v -> softened(defects, v) - gentle[v])
            .sum();
  }

  /** An edge that turns within its facet widens the angle at one end, and narrows the other. */
  @Override
  public Gradient gradient(Design design) {
    Surface surface = design.surface(shape);
    double[] defects = defects(surface);
    double[] slopes = new double[defects.length];
    Arrays.setAll(slopes, v -> gentle[v] > 0 ? weight * defects[v] / softened(defects, v) : 0);
    Gradient gradient = new Gradient(design);
    for (int f : facets) {
      double[] normal = surface.normal(f);
      for (int c = 0; c < 3; c++) {
        int from = surface.vertex(f, c);
        int to = surface.vertex(f, (c + 1) % 3);
        double[] edge = edge(surface, f, c);
        double[] inward = Vectors.cross(normal, edge);
        double pull = (slopes[from] - slopes[to]) / Vectors.dot(edge, edge);
        Vectors.addAt(gradient.of(shape), to, pull, inward);
        Vectors.addAt(gradient.of(shape), from, -pull, inward);
      }
    }
    return gradient;
  }
}
