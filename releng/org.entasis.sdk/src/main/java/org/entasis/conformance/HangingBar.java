package org.entasis.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entasis.criterion.PeakField;
import org.entasis.geometry.Box;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Grid;
import org.entasis.geometry.GridCutter;
import org.entasis.geometry.Patch;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.solver.Mode;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.Restraint;
import org.entasis.solver.Solution;

/**
 * A bar that is clamped at x = 0 and pulled along x by a body force. With no Poisson effect its
 * solution is exact at any length and height, so a derivative can be checked with no solver.
 *
 * @param stands whether the force pushes it instead, so that it can buckle
 */
record HangingBar(int dimension, double length, double height, boolean stands) {
  private static final double BODY_FORCE = 3;
  private static final double WIDTH = 0.7;

  /** High powers of the stress need many slices along the bar. */
  private static final int SLICES = 60;

  private static final int QUADRATURE_DEGREE = 9;

  private double force() {
    return stands ? -BODY_FORCE : BODY_FORCE;
  }

  private Surface surface() {
    Surface outline =
        new Surface(
            2,
            new double[] {0, 0, length, 0, length, height, 0, height},
            new int[] {0, 1, 1, 2, 2, 3, 3, 0});
    return dimension == 2 ? outline : outline.extruded(WIDTH);
  }

  private double section() {
    return height * (dimension == 2 ? 1 : WIDTH);
  }

  /** The face across an axis, at a place on it. */
  Surface face(int axis, double place) {
    Surface body = surface();
    return body.subset(
        IntStream.range(0, body.facetCount())
            .filter(f -> Math.abs(body.centroid(f)[axis] - place) < 1e-12)
            .toArray());
  }

  /** Part of the underside, which stays where it is as the bar grows. */
  Surface region() {
    return Patch.inside(
            face(1, 0),
            new Box(
                Arrays.copyOf(new double[] {1, 0, 0}, dimension),
                Arrays.copyOf(new double[] {2, 0, WIDTH}, dimension)))
        .surface();
  }

  Problem problem() {
    boolean[] fixed = new boolean[dimension];
    Arrays.fill(fixed, true);
    return new Problem(
        surface(),
        new Elasticity(
            dimension == 2 ? Elasticity.Kind.PLANE_STRESS : Elasticity.Kind.SOLID, Blocks.YOUNG, 0),
        List.of(new Restraint(face(0, 0), fixed)),
        List.of(),
        Vectors.times(force(), Vectors.axis(dimension, 0)),
        Blocks.grid(dimension, 2, 8),
        2);
  }

  double weight() {
    return 2;
  }

  Solution solution() {
    return new Field(
        dimension,
        0,
        force() * force() * section() * Math.pow(length, 3) / (3 * Blocks.YOUNG),
        x -> force() * (length - x / 2) * x / Blocks.YOUNG,
        x -> force() * (length - x) / Blocks.YOUNG);
  }

  /**
   * Growing changes the solution by a multiple of x, so the adjoint's part along x is all that
   * counts.
   */
  Solution adjoint(List<PointLoad> loads) {
    double work =
        loads.stream()
            .mapToDouble(load -> load.force()[0] * load.point()[0] + load.dipole()[0])
            .sum();
    double strain = work / (Blocks.YOUNG * section() * length);
    return new Field(dimension, 0, work * strain, x -> strain * x, x -> strain);
  }

  /** Only those along the bar. */
  List<Mode> modes(int count) {
    double amplitude = Math.sqrt(2 / (section() * length));
    return IntStream.range(0, count)
        .mapToObj(
            n -> {
              double k = (n + 0.5) * Math.PI / length;
              double eigenvalue = Blocks.YOUNG * k * k;
              return new Mode(
                  eigenvalue,
                  new Field(
                      dimension,
                      0,
                      eigenvalue,
                      x -> amplitude * Math.sin(k * x),
                      x -> amplitude * k * Math.cos(k * x)));
            })
        .toList();
  }

  /** The square of the slope of an even shear that has unit strain work. */
  private double squaredShear() {
    return 2 / (Blocks.YOUNG * section() * length);
  }

  /**
   * That of a bar which can only shear evenly. Its shape does not change as the bar grows, so its
   * factor has the derivative of a true one.
   */
  Mode buckling() {
    double factor = Blocks.YOUNG / (BODY_FORCE * length);
    double shear = Math.sqrt(squaredShear());
    return new Mode(factor, new Field(dimension, 1, factor, x -> shear * x, x -> shear));
  }

  Solution bucklingAdjoint(double weight) {
    double strain = weight * squaredShear();
    return new Field(dimension, 0, 0, x -> strain * x, x -> strain);
  }

  PeakField stress() {
    return Sampled.of(surface(), point -> BODY_FORCE * (length - point[0]));
  }

  PeakField displacementOn(Surface part) {
    Solution solution = solution();
    return Sampled.of(part, point -> Math.abs(solution.at(point).displacement()[0]));
  }

  /** Visits quadrature points of a surface, in slices along x. */
  static void integrate(Surface surface, Fragment.PointSink sink) {
    Box bounds = surface.bounds().grown(1);
    double[][] lines = new double[surface.dimension()][];
    Arrays.setAll(lines, a -> new double[] {bounds.min()[a], bounds.max()[a]});
    lines[0] =
        IntStream.rangeClosed(0, SLICES)
            .mapToDouble(i -> bounds.min()[0] + bounds.extent(0) * i / SLICES)
            .toArray();
    GridCutter cutter = new GridCutter(new Grid(lines));
    for (int f = 0; f < surface.facetCount(); f++) {
      cutter.cut(surface, f, (cell, fragment) -> fragment.integrate(QUADRATURE_DEGREE, sink));
    }
  }

  private record Sampled(double largest, List<PeakField.Sample> samples) implements PeakField {
    static Sampled of(Surface surface, ToDoubleFunction<double[]> field) {
      List<PeakField.Sample> samples = new ArrayList<>();
      integrate(
          surface,
          (point, weight) ->
              samples.add(new PeakField.Sample(point.clone(), weight, field.applyAsDouble(point))));
      return new Sampled(
          IntStream.range(0, surface.pointCount())
              .mapToObj(surface::point)
              .mapToDouble(field)
              .max()
              .orElseThrow(),
          samples);
    }

    @Override
    public double fade(double[] point) {
      return 1;
    }
  }

  /** A displacement along an axis that depends on x alone. */
  private record Field(
      int dimension,
      int axis,
      double compliance,
      DoubleUnaryOperator value,
      DoubleUnaryOperator slope)
      implements Solution {
    @Override
    public int unknowns() {
      return 1;
    }

    @Override
    public int iterations() {
      return 0;
    }

    @Override
    public boolean converged() {
      return true;
    }

    @Override
    public Deformation at(double[] point) {
      return new Deformation(
          Vectors.times(value.applyAsDouble(point[0]), Vectors.axis(dimension, axis)),
          Vectors.times(
              slope.applyAsDouble(point[0]),
              Vectors.axis(dimension * dimension, axis * dimension)));
    }
  }
}
