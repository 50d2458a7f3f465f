package org.entasis.cage.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.CageAdjacency;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.jspecify.annotations.Nullable;

/**
 * Moves a cage's control points P until its limit shape lies on a contour. With L the matrix that
 * gives samples of the limit shape, and q the nearest points of the contour, it minimises
 *
 * <pre>Σ w |L P − q|²</pre>
 *
 * <p>and then finds q again, as in iterated closest points. The contour's own points pull too, so
 * that tips are not cut off. Each minimisation stops after a few Jacobi steps, which leaves ripples
 * out.
 */
final class LimitSurfaceFit {

  /** The last rounds only fit, since evening out the faces pulls them off the contour. */
  private static final int CLOSING_ROUNDS = 3;

  /** The fraction of the way to its neighbours' mean that a vertex goes in a round. */
  private static final double TANGENTIAL_RELAXATION = 0.25;

  /**
   * The fraction of that way along the normal that is left out, so that the cage hardly shrinks.
   */
  private static final double KEPT_BULGE = 0.7;

  /** The fraction of the way that a vertex at a crossing goes. */
  private static final double UNTANGLING = 0.6;

  /** The weight that holds a sample where it is, beside about 1 for each pull. */
  private static final double DAMPING = 0.05;

  /** Jacobi steps on row sums converge up to 2. */
  private static final double OVERRELAXATION = 1.5;

  /** Enough work to be worth handing to another thread. */
  private static final int GAPS_PER_TASK = 500;

  /** How often the nearest points are found again. */
  private static final int ROUNDS = 14;

  /** Jacobi steps in each round. */
  private static final int STEPS = 6;

  private final FitTarget target;
  private final Hierarchy hierarchy;
  private final int dimension;
  private final int level;
  private final Stencils forward;
  private final Stencils backward;
  private final int[][] neighbours;

  /**
   * For a sample of the limit shape or of the contour: the way to the contour, from a facet. It
   * weighs less where the fit may stray.
   */
  private record Gap(int[] samples, double[] weights, double[] way, double excess) {}

  LimitSurfaceFit(FitTarget target, Scheme scheme, Topology topology) {
    this.target = target;
    hierarchy = new Hierarchy(scheme, topology);
    dimension = topology.dimension();
    level = dimension == 2 ? 3 : 1;
    Stencils product = scheme.limit(hierarchy.topology(level));
    for (int l = level - 1; l >= 0; l--) {
      product = product.after(hierarchy.step(l));
    }
    forward = product;
    backward = product.transposed();
    neighbours = new CageAdjacency(topology).neighbours();
  }

  /** The function makes points symmetric, or leaves them. */
  double[] fit(double[] start, UnaryOperator<double[]> symmetric) {
    double[] points = start;
    for (int round = 0; round < ROUNDS; round++) {
      points =
          symmetric.apply(
              drawn(dimension == 3 && round < ROUNDS - CLOSING_ROUNDS ? relaxed(points) : points));
    }
    return points;
  }

  /** Evens out the faces, without leaving the surface. */
  private double[] relaxed(double[] points) {
    double[] normals = hierarchy.normals(0, points);
    double[] relaxed = points.clone();
    for (int v = 0; v < neighbours.length; v++) {
      double[] pull = pull(points, v);
      double[] normal = Vectors.at(normals, v, dimension);
      Vectors.addAt(
          relaxed,
          v,
          TANGENTIAL_RELAXATION,
          Vectors.plus(pull, -KEPT_BULGE * Vectors.dot(pull, normal), normal));
    }
    return relaxed;
  }

  private double[] pull(double[] points, int vertex) {
    double[] pull = Vectors.times(-1, Vectors.at(points, vertex, dimension));
    for (int other : neighbours[vertex]) {
      Vectors.addAt(pull, 0, 1.0 / neighbours[vertex].length, Vectors.at(points, other, dimension));
    }
    return pull;
  }

  /** Smooths the cage around a place where it crosses itself. */
  double[] untangled(double[] points, double[] place, double reach) {
    double[] untangled = points.clone();
    for (int v = 0; v < neighbours.length; v++) {
      double fraction = 1 - Vectors.distance(Vectors.at(points, v, dimension), place) / reach;
      Vectors.addAt(untangled, v, UNTANGLING * Math.max(0, fraction), pull(points, v));
    }
    return untangled;
  }

  private double[] drawn(double[] start) {
    double[] first = forward.apply(start, dimension);
    double[] ways = new double[first.length];
    double[] weights = new double[first.length];
    Arrays.fill(weights, DAMPING);
    for (Gap gap : gaps(first)) {
      for (int c = 0; c < gap.samples.length; c++) {
        Vectors.addAt(ways, gap.samples[c], gap.weights[c], gap.way);
        for (int a = 0; a < dimension; a++) {
          weights[gap.samples[c] * dimension + a] += gap.weights[c];
        }
      }
    }
    double[] totals = backward.apply(weights, dimension);
    double[] points = start.clone();
    for (int step = 0; step < STEPS; step++) {
      double[] now = forward.apply(points, dimension);
      Arrays.setAll(now, i -> ways[i] - weights[i] * (now[i] - first[i]));
      double[] change = backward.apply(now, dimension);
      Arrays.setAll(points, i -> points[i] + OVERRELAXATION * change[i] / totals[i]);
    }
    return points;
  }

  /** The largest distance between the two shapes, less what the target allows there. */
  double error(double[] points) {
    return gaps(forward.apply(points, dimension)).stream()
        .mapToDouble(Gap::excess)
        .max()
        .orElse(Double.MAX_VALUE);
  }

  private List<Gap> gaps(double[] samples) {
    Surface limit = hierarchy.surface(level, samples);
    Surface contour = target.contour();
    int count = limit.pointCount();
    int stride = Math.max(1, contour.pointCount() / count);
    Gap[] gaps = new Gap[count + contour.pointCount() / stride];
    IntFunction<Gap> gap =
        i -> i < count ? fromSample(limit, i) : toGoal(limit, contour.point((i - count) * stride));
    target.workers().forEach(gaps.length, GAPS_PER_TASK, i -> gaps[i] = gap.apply(i));
    return List.of(gaps);
  }

  private Gap fromSample(Surface limit, int sample) {
    double[] from = limit.point(sample);
    double[] goal = target.contour().tree().nearest(from).point();
    return gap(new int[] {sample}, new double[] {1}, from, goal);
  }

  private Gap toGoal(Surface limit, double[] goal) {
    FacetTree.Hit hit = limit.tree().nearest(goal);
    return gap(
        limit.facet(hit.facet()), limit.weightsAt(hit.facet(), hit.point()), hit.point(), goal);
  }

  private Gap gap(int[] samples, double[] weights, double[] from, double[] goal) {
    double[] way = Vectors.minus(goal, from);
    double slack = target.slack().applyAsDouble(goal);
    return new Gap(
        samples,
        Vectors.times(1 / (1 + slack / target.cell()), weights),
        way,
        Vectors.norm(way) - slack);
  }

  /** Where the shape crosses itself at a level, or null. */
  double @Nullable [] crossing(double[] points, int atLevel) {
    Surface surface =
        hierarchy.surface(
            atLevel, new Multiresolution(hierarchy, points, List.of()).points(atLevel));
    return surface.tree().selfIntersection();
  }
}
