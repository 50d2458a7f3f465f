package org.entasis.formats.step.surface;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The B-splines of one parameter.
 *
 * @param knots each as often as its multiplicity
 * @param poles how many control points there are. A periodic basis uses the first ones again.
 */
record BSplineBasis(int degree, double[] knots, int poles) {
  /** A curved spline has at least so many samples, however few its spans. */
  private static final int MIN_SAMPLES = 16;

  /** A spline with many spans bends little in each, and gets fewer samples in it. */
  private static final int AMPLE_SAMPLES = 64;

  /** The B-splines that are not 0 at a parameter, from that of the first pole on. */
  record Values(int first, double[] values, double[] slopes) {}

  static BSplineBasis bezier(int degree) {
    return of(degree, new double[] {0, degree + 1, 1, degree + 1}, degree + 1, false);
  }

  /** From pairs of a knot and its multiplicity. */
  static BSplineBasis of(int degree, double[] pairs, int poles, boolean isPeriodic) {
    double[] given =
        IntStream.range(0, pairs.length / 2)
            .flatMap(i -> IntStream.range(0, (int) pairs[2 * i + 1]).map(copy -> i))
            .mapToDouble(i -> pairs[2 * i])
            .toArray();
    if (!isPeriodic) {
      return new BSplineBasis(degree, given, poles);
    }
    int extra = degree + 1 - (int) pairs[1];
    double period = given[given.length - 1] - given[0];
    double[] knots =
        IntStream.range(-extra, given.length + extra)
            .mapToDouble(i -> given[Math.floorMod(i, poles)] + period * Math.floorDiv(i, poles))
            .toArray();
    return new BSplineBasis(degree, knots, poles);
  }

  /** Rising parameters from end to end, between which a spline is nearly straight. */
  double[] samples() {
    double[] breaks = Arrays.stream(knots, degree, knots.length - degree).distinct().toArray();
    int spans = breaks.length - 1;
    int steps = Math.max(1 + (MIN_SAMPLES - 1) / spans, Math.min(degree, AMPLE_SAMPLES / spans));
    return IntStream.rangeClosed(0, spans * steps)
        .mapToDouble(
            i ->
                breaks[i / steps]
                    + (i % steps == 0
                        ? 0
                        : (breaks[i / steps + 1] - breaks[i / steps]) * (i % steps) / steps))
        .toArray();
  }

  /** By the recurrence of Cox and de Boor. */
  Values at(double given) {
    double period = knots[knots.length - 1 - degree] - knots[degree];
    boolean isPeriodic = poles < knots.length - 1 - degree;
    double parameter =
        isPeriodic ? given - period * Math.floor((given - knots[degree]) / period) : given;
    int span = span(parameter);
    double[] values = new double[degree + 1];
    double[] slopes = new double[degree + 1];
    values[0] = 1;
    for (int order = 1; order <= degree; order++) {
      double carried = 0;
      double previous = 0;
      for (int i = 0; i < order; i++) {
        double low = knots[span + 1 + i - order];
        double high = knots[span + 1 + i];
        double share = values[i] / (high - low);
        values[i] = carried + (high - parameter) * share;
        slopes[i] = order * (previous - share);
        carried = (parameter - low) * share;
        previous = share;
      }
      values[order] = carried;
      slopes[order] = order * previous;
    }
    return new Values(span - degree, values, slopes);
  }

  private int span(double parameter) {
    int low = degree;
    int high = knots.length - 1 - degree;
    double end = knots[high];
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (knots[middle] <= parameter && knots[middle] < end) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
