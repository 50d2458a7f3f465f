package org.entasis.shape.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/**
 * Minimises a cheap, smooth function within bounds, from the origin, by limited-memory BFGS
 * (Nocedal, 1980). The direction is the gradient times the inverse Hessian that the last few
 * secants imply. A variable that presses on its bound is held, and the step is shortened until the
 * value falls.
 */
final class BoundedLbfgs {

  /** The factor by which a step that fails is shortened. */
  private static final double SHORTENING = 0.35;

  /** The largest change of a variable in the first step, which knows no curvature. */
  private static final double FIRST_STEP = 0.2;

  /** Secants that are kept. More hardly change the direction. */
  private static final int MEMORY = 12;

  /** Shortenings of a step, after which it is a thousandth as long and the search ends. */
  private static final int MAX_TRIALS = 8;

  /** The gradient is asked for only at points that are accepted. */
  record Value(double value, Supplier<double[]> gradient) {}

  private record Secant(double[] step, double[] turn, double product) {}

  private BoundedLbfgs() {}

  static double[] minimise(
      Function<double[], Value> function, double[] lower, double[] upper, int iterations) {
    List<Secant> secants = new ArrayList<>();
    double[] point = new double[lower.length];
    Value here = function.apply(point);
    double[] slope = here.gradient.get();
    for (int iteration = 0; iteration < iterations; iteration++) {
      double[] free = slope.clone();
      for (int i = 0; i < free.length; i++) {
        free[i] = (free[i] > 0 ? point[i] <= lower[i] : point[i] >= upper[i]) ? 0 : free[i];
      }
      double[] way = direction(free, secants);
      Arrays.setAll(way, i -> free[i] == 0 ? 0 : way[i]);
      double length = Math.min(1, 1 / Vectors.largestMagnitude(way));
      double[] next = point;
      Value there = here;
      for (int trial = 0; trial < MAX_TRIALS && !(there.value < here.value); trial++) {
        double[] moved = Vectors.plus(point, -length * Math.pow(SHORTENING, trial), way);
        Arrays.setAll(moved, i -> Scalars.clamp(moved[i], lower[i], upper[i]));
        next = moved;
        there = function.apply(next);
      }
      if (!(there.value < here.value)) {
        break;
      }
      double[] nextSlope = there.gradient.get();
      double[] step = Vectors.minus(next, point);
      double[] turn = Vectors.minus(nextSlope, slope);
      if (Vectors.dot(step, turn) > 0) {
        secants.add(0, new Secant(step, turn, Vectors.dot(step, turn)));
      }
      secants.subList(Math.min(MEMORY, secants.size()), secants.size()).clear();
      point = next;
      here = there;
      slope = nextSlope;
    }
    return point;
  }

  /** The slope times the inverse Hessian that some secants imply, the newest first. */
  private static double[] direction(double[] slope, List<Secant> secants) {
    if (secants.isEmpty()) {
      return Vectors.times(
          FIRST_STEP / Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(slope)), slope);
    }
    double[] way = slope;
    double[] shares = new double[secants.size()];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = Vectors.dot(secants.get(k).step, way) / secants.get(k).product;
      way = Vectors.plus(way, -shares[k], secants.get(k).turn);
    }
    Secant newest = secants.get(0);
    way = Vectors.times(newest.product / Vectors.dot(newest.turn, newest.turn), way);
    for (int k = shares.length - 1; k >= 0; k--) {
      Secant secant = secants.get(k);
      way =
          Vectors.plus(
              way, shares[k] - Vectors.dot(secant.turn, way) / secant.product, secant.step);
    }
    return way;
  }
}
