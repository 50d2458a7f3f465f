package org.entasis.formats.step.surface;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/**
 * A curve along an edge, or one that sweeps out a surface.
 *
 * @param jet gives the point and the derivative at a parameter
 * @param samples rising parameters from end to end, between which it is nearly straight
 */
public record ParametricCurve(DoubleFunction<double[][]> jet, double[] samples) {
  /** For a length without bounds. In millimetres they reach a kilometre each way. */
  private static final double[] LENGTHS =
      IntStream.rangeClosed(-11, 11)
          .mapToDouble(i -> i == 0 ? 0 : Math.signum(i) * Math.pow(4, Math.abs(i) - 1))
          .toArray();

  private static final double[] ANGLES =
      IntStream.rangeClosed(0, 48).mapToDouble(i -> i * Math.PI / 24).toArray();

  /** The step of a central difference, as a fraction of the range. */
  private static final double STEP = 1e-7;

  /** Gauss-Newton steps. From a chord of 10°, each leaves a few percent of the error. */
  private static final int STEPS = 6;

  /** Its stretch between two parameters. */
  public ParametricCurve trimmed(double from, double to) {
    int count = Math.max(ANGLES.length, samples.length);
    return new ParametricCurve(
        jet,
        IntStream.rangeClosed(0, count).mapToDouble(i -> from + (to - from) * i / count).toArray());
  }

  /** The nearest point to one that is close to the curve. */
  public double[] nearest(double[] point) {
    double parameter = samples[0];
    double least = Double.POSITIVE_INFINITY;
    double[] from = jet.apply(samples[0])[0];
    for (int i = 1; i < samples.length; i++) {
      double[] to = jet.apply(samples[i])[0];
      double share =
          Scalars.clamp(multiple(Vectors.minus(point, from), Vectors.minus(to, from)), 0, 1);
      double distance = Vectors.distance(point, Vectors.lerp(from, to, share));
      if (distance < least) {
        least = distance;
        parameter = samples[i - 1] + share * (samples[i] - samples[i - 1]);
      }
      from = to;
    }
    double[][] at = jet.apply(parameter);
    for (int step = 0; step < STEPS; step++) {
      double next =
          Scalars.clamp(
              parameter + multiple(Vectors.minus(point, at[0]), at[1]),
              samples[0],
              samples[samples.length - 1]);
      double[][] there = jet.apply(next);
      if (Vectors.distance(point, there[0]) >= Vectors.distance(point, at[0])) {
        break;
      }
      parameter = next;
      at = there;
    }
    return at[0];
  }

  /** The multiple of a direction that is nearest to a vector. */
  private static double multiple(double[] vector, double[] direction) {
    double square = Vectors.dot(direction, direction);
    return square > 0 ? Vectors.dot(vector, direction) / square : 0;
  }

  static ParametricCurve line(double[] origin, double[] direction) {
    return new ParametricCurve(
        t -> new double[][] {Vectors.plus(origin, t, direction), direction}, LENGTHS);
  }

  /** A conic's frame is its origin, its normal, and its x and y axes. */
  static ParametricCurve ellipse(double[] frame, double a, double b) {
    return conic(
        frame,
        t -> new double[] {a * Math.cos(t), b * Math.sin(t), -a * Math.sin(t), b * Math.cos(t)},
        ANGLES);
  }

  static ParametricCurve parabola(double[] frame, double focus) {
    return conic(
        frame,
        t -> new double[] {t * t / (4 * focus), t, t / (2 * focus), 1},
        Arrays.stream(ANGLES).map(t -> 2 * focus * Math.sinh(2 * (t - Math.PI))).toArray());
  }

  static ParametricCurve hyperbola(double[] frame, double a, double b) {
    return conic(
        frame,
        t -> new double[] {a * Math.cosh(t), b * Math.sinh(t), a * Math.sinh(t), b * Math.cosh(t)},
        Arrays.stream(ANGLES).map(t -> 2 * (t - Math.PI)).toArray());
  }

  /** The plane curve gives x, y and their derivatives. */
  private static ParametricCurve conic(
      double[] frame, DoubleFunction<double[]> plane, double[] samples) {
    double[] x = Vectors.at(frame, 2, 3);
    double[] y = Vectors.at(frame, 3, 3);
    return new ParametricCurve(
        t -> {
          double[] flat = plane.apply(t);
          return new double[][] {
            Vectors.plus(Vectors.plus(Vectors.at(frame, 0, 3), flat[0], x), flat[1], y),
            Vectors.plus(Vectors.times(flat[2], x), flat[3], y)
          };
        },
        samples);
  }

  static ParametricCurve spline(BSplineBasis basis, double[] poles) {
    Nurbs strip = new Nurbs(basis, BSplineBasis.bezier(0), poles);
    return new ParametricCurve(t -> strip.at(t, 0), basis.samples());
  }

  /** Moved along the cross product of its tangent and a direction. */
  ParametricCurve offset(double distance, double[] direction) {
    DoubleFunction<double[]> point =
        t -> {
          double[][] own = jet.apply(t);
          return Vectors.plus(own[0], distance, Vectors.unit(Vectors.cross(own[1], direction)));
        };
    double step = STEP * (samples[samples.length - 1] - samples[0]);
    return new ParametricCurve(
        t ->
            new double[][] {
              point.apply(t),
              Vectors.times(0.5 / step, Vectors.minus(point.apply(t + step), point.apply(t - step)))
            },
        samples);
  }

  ParametricSurface extruded(double[] direction) {
    return new ParametricSurface(
        (u, v) -> {
          double[][] own = jet.apply(u);
          return new double[][] {Vectors.plus(own[0], v, direction), own[1], direction};
        },
        samples,
        LENGTHS);
  }

  ParametricSurface revolved(double[] origin, double[] axis) {
    return new ParametricSurface(
        (u, v) -> {
          double[][] own = jet.apply(v);
          double[] arm = rotated(Vectors.minus(own[0], origin), axis, u);
          return new double[][] {
            Vectors.plus(origin, 1, arm), Vectors.cross(axis, arm), rotated(own[1], axis, u)
          };
        },
        ANGLES,
        samples);
  }

  private static double[] rotated(double[] vector, double[] axis, double angle) {
    return Vectors.plus(
        Vectors.plus(vector, Math.cos(angle) - 1, Vectors.perpendicularPart(vector, axis)),
        Math.sin(angle),
        Vectors.cross(axis, vector));
  }
}
