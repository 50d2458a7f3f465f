package org.entasis.formats.step.surface;

import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import org.entasis.formats.CadFace;
import org.entasis.formats.ExactSurface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Reads the tables of curves and surfaces in OpenCASCADE's BREP text. */
public final class GeometryTable {
  private final StringTokenizer tokens;

  /** The frame and the radius of the curve that was read last, if that is a circle. */
  private double @Nullable [] circle;

  /** -1 if the surface that was read last is analytic and its frame is left-handed, or else 1. */
  private double handedness = 1;

  private GeometryTable(StringTokenizer tokens) {
    this.tokens = tokens;
  }

  /** The tokens start with the count. The surfaces come as faces with the number 0. */
  public static List<CadFace> surfaces(StringTokenizer tokens) {
    GeometryTable table = new GeometryTable(tokens);
    return IntStream.range(0, table.integer()).mapToObj(i -> table.surface()).toList();
  }

  /** The tokens start with the count. */
  public static List<ParametricCurve> curves(StringTokenizer tokens) {
    GeometryTable table = new GeometryTable(tokens);
    return IntStream.range(0, table.integer()).mapToObj(i -> table.curve()).toList();
  }

  private int integer() {
    return Integer.parseInt(tokens.nextToken());
  }

  private double number() {
    return Double.parseDouble(tokens.nextToken());
  }

  private double[] numbers(int count) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, i -> number());
    return numbers;
  }

  private CadFace surface() {
    int type = integer();
    handedness = 1;
    return switch (type) {
      case 1, 2, 3, 4, 5 -> analytic(CadFace.Kind.values()[type - 1]);
      case 6 -> extruded(numbers(3), curve());
      case 7 -> {
        double[] origin = numbers(3);
        double[] axis = numbers(3);
        yield new CadFace(
            0,
            CadFace.Kind.REVOLVED,
            origin,
            axis,
            0,
            0,
            0,
            curve().revolved(origin, axis),
            List.of());
      }
      case 8 -> {
        boolean isRational = integer() + integer() > 0;
        BSplineBasis alongU = BSplineBasis.bezier(integer());
        BSplineBasis alongV = BSplineBasis.bezier(integer());
        yield freeForm(
            new Nurbs(alongU, alongV, poles(alongU.poles() * alongV.poles(), isRational))
                .surface());
      }
      case 9 -> freeForm(nurbs().surface());
      case 10 -> {
        // The face's edges trim it anyway.
        numbers(4);
        yield surface();
      }
      default -> offset(number(), surface());
    };
  }

  private static CadFace freeForm(ExactSurface surface) {
    return new CadFace(
        0, CadFace.Kind.FREE_FORM, new double[3], new double[3], 0, 0, 0, surface, List.of());
  }

  /** An elementary surface starts with an origin, its axis and two more directions. */
  private CadFace analytic(CadFace.Kind kind) {
    double[] origin = numbers(3);
    double[] axis = numbers(3);
    handedness = Math.signum(Vectors.dot(axis, Vectors.cross(numbers(3), numbers(3))));
    double ringRadius = kind == CadFace.Kind.TORUS ? number() : 0;
    double radius = kind == CadFace.Kind.PLANE ? 0 : number();
    double slope = kind == CadFace.Kind.CONE ? Math.tan(number()) : 0;
    return new CadFace(
        0,
        kind,
        origin,
        kind == CadFace.Kind.SPHERE ? new double[3] : axis,
        radius,
        slope,
        ringRadius);
  }

  /** A circle that is swept along its own axis is a cylinder. */
  private CadFace extruded(double[] direction, ParametricCurve curve) {
    if (circle == null
        || Vectors.norm(Vectors.cross(direction, Vectors.at(circle, 1, 3))) >= 1e-9) {
      return freeForm(curve.extruded(direction));
    }
    handedness = Math.signum(Vectors.dot(direction, Vectors.at(circle, 1, 3)));
    return new CadFace(
        0, CadFace.Kind.CYLINDER, Vectors.at(circle, 0, 3), direction, circle[12], 0, 0);
  }

  private CadFace offset(double distance, CadFace basis) {
    double sense = handedness;
    handedness = 1;
    return freeForm(new Offset(basis, sense, distance));
  }

  /** A surface shares its normals with its offsets. */
  private record Offset(ExactSurface basis, double sense, double distance) implements ExactSurface {
    private static final int PASSES = 2;

    @Override
    public Foot foot(double[] point) {
      // Projection is more exact from close to the basis.
      Foot foot = basis.foot(point);
      for (int pass = 0; pass < PASSES; pass++) {
        foot = basis.foot(Vectors.plus(point, -sense * distance, foot.normal()));
      }
      double[] normal = Vectors.times(sense, foot.normal());
      return new Foot(Vectors.plus(foot.point(), distance, normal), normal);
    }

    @Override
    public boolean isFlat() {
      return basis.isFlat();
    }
  }

  private Nurbs nurbs() {
    boolean isRational = integer() + integer() > 0;
    boolean[] isPeriodic = {integer() > 0, integer() > 0};
    int[] degrees = {integer(), integer()};
    int[] counts = {integer(), integer()};
    int[] knots = {integer(), integer()};
    double[] poles = poles(counts[0] * counts[1], isRational);
    return new Nurbs(
        BSplineBasis.of(degrees[0], numbers(2 * knots[0]), counts[0], isPeriodic[0]),
        BSplineBasis.of(degrees[1], numbers(2 * knots[1]), counts[1], isPeriodic[1]),
        poles);
  }

  private double[] poles(int count, boolean isRational) {
    double[] poles = new double[4 * count];
    Arrays.setAll(poles, i -> isRational || i % 4 < 3 ? number() : 1);
    return poles;
  }

  private ParametricCurve curve() {
    circle = null;
    return switch (integer()) {
      case 1 -> ParametricCurve.line(numbers(3), numbers(3));
      case 2 -> {
        circle = numbers(13);
        yield ParametricCurve.ellipse(circle, circle[12], circle[12]);
      }
      case 3 -> ParametricCurve.ellipse(numbers(12), number(), number());
      case 4 -> ParametricCurve.parabola(numbers(12), number());
      case 5 -> ParametricCurve.hyperbola(numbers(12), number(), number());
      case 6 -> {
        boolean isRational = integer() > 0;
        BSplineBasis basis = BSplineBasis.bezier(integer());
        yield ParametricCurve.spline(basis, poles(basis.poles(), isRational));
      }
      case 7 -> {
        boolean isRational = integer() > 0;
        boolean isPeriodic = integer() > 0;
        int degree = integer();
        int count = integer();
        int knots = integer();
        double[] poles = poles(count, isRational);
        yield ParametricCurve.spline(
            BSplineBasis.of(degree, numbers(2 * knots), count, isPeriodic), poles);
      }
      case 8 -> {
        numbers(2);
        yield curve();
      }
      default -> {
        double distance = number();
        double[] direction = numbers(3);
        ParametricCurve basis = curve();
        circle = null;
        yield basis.offset(distance, direction);
      }
    };
  }
}
