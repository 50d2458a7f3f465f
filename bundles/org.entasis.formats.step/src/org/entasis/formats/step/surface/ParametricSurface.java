package org.entasis.formats.step.surface;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.ExactSurface;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A surface over a rectangle of parameters. A point is projected onto a mesh of samples first, and
 * from there by Gauss-Newton steps.
 */
final class ParametricSurface implements ExactSurface {
  /** Each step leaves the point's distance over the radius of curvature, of the error. */
  private static final int MAX_STEPS = 40;

  /** As a fraction of the samples' diagonal: samples this close coincide, or lie in a plane. */
  private static final double ROUNDING = 1e-9;

  /** As a fraction of the point's distance: a shorter step is the last. */
  private static final double SETTLED = 1e-6;

  /** As a fraction of the range: how far from a pole its normal is taken. */
  private static final double BESIDE_POLE = 1e-6;

  private final Chart chart;
  private final double[][] samples;
  private volatile @Nullable Mesh mesh;

  interface Chart {
    /** The point, and its derivatives by u and by v. */
    double[][] at(double u, double v);
  }

  /** The points are numbered with v running fastest. */
  private record Mesh(Surface surface, FacetTree tree, boolean[] isClosed, boolean isFlat) {}

  /** The samples rise from end to end of each parameter. */
  ParametricSurface(Chart chart, double[] alongU, double[] alongV) {
    this.chart = chart;
    samples = new double[][] {alongU, alongV};
  }

  /** Made when first needed. Two threads may both make it, and get the same. */
  private Mesh mesh() {
    Mesh known = mesh;
    if (known == null) {
      known = sampled();
      mesh = known;
    }
    return known;
  }

  private Mesh sampled() {
    int rows = samples[0].length;
    int columns = samples[1].length;
    double[] points =
        Vectors.flatten(
            IntStream.range(0, rows * columns)
                .mapToObj(i -> chart.at(samples[0][i / columns], samples[1][i % columns])[0]));
    double tolerance = Box.around(points, 3).tolerance(ROUNDING);
    BiPredicate<Integer, Integer> coincide =
        (a, b) -> Vectors.distance(Vectors.at(points, a, 3), Vectors.at(points, b, 3)) <= tolerance;
    int[] facets =
        IntStream.range(0, (rows - 1) * columns)
            .filter(i -> (i + 1) % columns != 0)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        new int[] {i, i + columns, i + 1},
                        new int[] {i + 1, i + columns, i + columns + 1}))
            .filter(
                corners ->
                    IntStream.range(0, 3)
                        .noneMatch(c -> coincide.test(corners[c], corners[(c + 1) % 3])))
            .flatMapToInt(Arrays::stream)
            .toArray();
    Surface surface = new Surface(3, points, facets);
    boolean[] isClosed = {
      IntStream.range(0, columns).allMatch(j -> coincide.test(j, j + (rows - 1) * columns)),
      IntStream.range(0, rows).allMatch(i -> coincide.test(i * columns, (i + 1) * columns - 1))
    };
    double[] sum = new double[3];
    IntStream.range(0, surface.facetCount())
        .forEach(f -> Vectors.addAt(sum, 0, 1, surface.areaNormal(f)));
    double[] normal = Vectors.unit(sum);
    boolean isFlat =
        Vectors.norm(normal) > 0
            && IntStream.range(0, rows * columns)
                .allMatch(
                    i ->
                        Math.abs(Vectors.height(surface.point(i), surface.point(0), normal))
                            <= tolerance);
    return new Mesh(surface, surface.tree(), isClosed, isFlat);
  }

  @Override
  public boolean isFlat() {
    return mesh().isFlat;
  }

  @Override
  public Foot foot(double[] point) {
    double[] at = start(point);
    double[][] jet = chart.at(at[0], at[1]);
    double damping = 1;
    for (int i = 0; i < MAX_STEPS; i++) {
      double[] gap = Vectors.minus(point, jet[0]);
      double[] step = Vectors.times(damping, step(at, jet, gap));
      double length = Vectors.norm(Vectors.plus(Vectors.times(step[0], jet[1]), step[1], jet[2]));
      if (length <= SETTLED * Vectors.norm(gap) + ROUNDING * SETTLED * Vectors.norm(point)) {
        break;
      }
      double[] next = {within(0, at[0] + step[0]), within(1, at[1] + step[1])};
      double[][] there = chart.at(next[0], next[1]);
      if (Vectors.distance(point, there[0]) < Vectors.norm(gap)) {
        at = next;
        jet = there;
      } else {
        damping /= 2;
      }
    }
    return new Foot(jet[0], normal(at, jet));
  }

  private double[] start(double[] point) {
    Mesh known = mesh();
    FacetTree.Hit hit = known.tree.nearest(point);
    double[] weights = known.surface.weightsAt(hit.facet(), hit.point());

    double[] at = new double[2];
    for (int c = 0; c < 3; c++) {
      int vertex = known.surface.vertex(hit.facet(), c);

      at[0] += weights[c] * samples[0][vertex / samples[1].length];
      at[1] += weights[c] * samples[1][vertex % samples[1].length];
    }
    return new double[] {within(0, at[0]), within(1, at[1])};
  }

  /** On the border, and at a pole, it is along one parameter alone. */
  private double[] step(double[] at, double[][] jet, double[] gap) {
    double[] squares = {Vectors.dot(jet[1], jet[1]), Vectors.dot(jet[2], jet[2])};
    double[] pulls = {Vectors.dot(jet[1], gap), Vectors.dot(jet[2], gap)};
    double mixed = Vectors.dot(jet[1], jet[2]);
    double determinant = squares[0] * squares[1] - mixed * mixed;
    double[] step = {
      (squares[1] * pulls[0] - mixed * pulls[1]) / determinant,
      (squares[0] * pulls[1] - mixed * pulls[0]) / determinant
    };
    if (!isPole(jet) && !isBlocked(0, at, step[0]) && !isBlocked(1, at, step[1])) {
      return step;
    }
    double[] gains = new double[2];
    Arrays.setAll(
        gains,
        a -> squares[a] == 0 || isBlocked(a, at, pulls[a]) ? 0 : pulls[a] * pulls[a] / squares[a]);
    int best = gains[0] > gains[1] ? 0 : 1;
    return Vectors.times(gains[best] > 0 ? pulls[best] / squares[best] : 0, Vectors.axis(2, best));
  }

  private boolean isBlocked(int axis, double[] at, double step) {
    return !mesh().isClosed[axis]
        && at[axis] == (step < 0 ? samples[axis][0] : samples[axis][0] + range(axis));
  }

  private double range(int axis) {
    return samples[axis][samples[axis].length - 1] - samples[axis][0];
  }

  private double within(int axis, double parameter) {
    double low = samples[axis][0];
    return mesh().isClosed[axis]
        ? parameter - range(axis) * Math.floor((parameter - low) / range(axis))
        : Scalars.clamp(parameter, low, low + range(axis));
  }

  private static boolean isPole(double[][] jet) {
    return Vectors.norm(Vectors.cross(jet[1], jet[2]))
        <= ROUNDING * (Vectors.dot(jet[1], jet[1]) + Vectors.dot(jet[2], jet[2]));
  }

  private double[] normal(double[] at, double[][] jet) {
    double[] centre = {samples[0][0] + range(0) / 2, samples[1][0] + range(1) / 2};
    double[] beside = Vectors.lerp(at, centre, BESIDE_POLE);
    double[][] regular = isPole(jet) ? chart.at(beside[0], beside[1]) : jet;
    return Vectors.unit(Vectors.cross(regular[1], regular[2]));
  }
}
