package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import jdk.incubator.vector.DoubleVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;
import org.entasis.immersed.algebra.LongVectors;

/** Chebyshev smoothing of the fourth kind (Lottes, 2022) around an {@link InverseFactor}. */
final class Smoother {
  private static final int LANCZOS_STEPS = Integer.getInteger("lz", 8);
  private static final double MARGIN = 1.1;

  private final SplineSpace space;
  private final TunedOperator operator;
  private final InverseFactor factor;
  private final Workers workers;
  private final LongVectors vectors;
  private final double[] residual;
  private final double[] halfway;
  private final double[] change;
  private double largestEigenvalue;

  private interface LineTask {
    void run(int component, int line, Taps taps, double[] buffer, int first, int length);
  }

  Smoother(Discretisation model, TunedOperator operator, Workers workers) {
    this.operator = operator;
    this.workers = workers;
    space = model.space();
    vectors = new LongVectors(workers);
    factor = new InverseFactor(space, new NearEntries(model, operator, workers), workers);
    residual = space.newVector();
    halfway = space.newVector();
    change = space.newVector();
    largestEigenvalue = MARGIN * estimateLargestEigenvalue();
    if (Boolean.getBoolean("trace")) {
      System.err.println(
          model.unknowns()
              + " "
              + largestEigenvalue
              + " "
              + (System.currentTimeMillis()
                  - java.lang.management.ManagementFactory.getRuntimeMXBean().getStartTime()));
    }
  }

  /** Allows for an eigenvalue that the estimate missed. */
  void retreat() {
    largestEigenvalue *= 1.3;
  }

  /** Improves a displacement, or starts one afresh. */
  void smooth(double[] force, double[] displacement, int steps, boolean afresh) {
    for (int k = 0; k < steps; k++) {
      boolean isFirst = afresh && k == 0;
      double kept = k == 0 ? 0 : (2.0 * k - 1) / (2 * k + 3);
      double gain = (8.0 * k + 4) / (2 * k + 3) / largestEigenvalue;
      if (isFirst) {
        vectors.clear(displacement);
      }
      applyFactor(isFirst ? force : residual(force, displacement), halfway);
      forLines(
          (component, line, taps, buffer, first, length) -> {
            factor.applyTransposed(component, line, halfway, taps, buffer);
            advance(displacement, buffer, first, length, kept, gain);
          });
    }
  }

  /** The result is overwritten by the next call of any method. */
  double[] residual(double[] force, double[] displacement) {
    operator.multiply(displacement, residual);
    vectors.combine(residual, 1, force, -1, residual);
    return residual;
  }

  private void advance(
      double[] displacement, double[] correction, int first, int length, double kept, double gain) {
    int i = 0;
    for (; i + Taps.LANES <= length; i += Taps.LANES) {
      DoubleVector step =
          DoubleVector.fromArray(Taps.SPECIES, change, first + i)
              .mul(kept)
              .add(DoubleVector.fromArray(Taps.SPECIES, correction, i).mul(gain));
      step.intoArray(change, first + i);
      step.add(DoubleVector.fromArray(Taps.SPECIES, displacement, first + i))
          .intoArray(displacement, first + i);
    }
    for (; i < length; i++) {
      change[first + i] = kept * change[first + i] + gain * correction[i];
      displacement[first + i] += change[first + i];
    }
  }

  private void applyFactor(double[] vector, double[] result) {
    forLines(
        (component, line, taps, buffer, first, length) -> {
          factor.apply(component, line, vector, taps, buffer);
          System.arraycopy(buffer, 0, result, first, length);
        });
  }

  private void forLines(LineTask task) {
    workers.forRanges(
        factor.lineCount(),
        1 + 16000 / space.size(0),
        (from, to) -> {
          Taps taps = new Taps();
          double[] buffer = new double[space.size(0) + Taps.BLOCK];
          for (int component = 0; component < space.dimension(); component++) {
            for (int line = from; line < to; line++) {
              InverseFactor.Line own = factor.line(line);
              if (own.high() > own.low()) {
                task.run(
                    component,
                    line,
                    taps,
                    buffer,
                    space.index(component, line * space.size(0) + own.low()),
                    own.high() - own.low());
              }
            }
          }
        });
  }

  /** Lanczos's method on G A Gᵀ, from a start that is irregular but always the same. */
  private double estimateLargestEigenvalue() {
    double[] current = space.newVector();
    double[] previous = space.newVector();
    forLines(
        (component, line, taps, buffer, first, length) -> {
          SplittableRandom random = new SplittableRandom(first);
          for (int i = 0; i < length; i++) {
            change[first + i] = random.nextDouble() - 0.5;
          }
        });
    double[] diagonal = new double[LANCZOS_STEPS];
    double[] beside = new double[LANCZOS_STEPS];
    vectors.combine(current, 1 / Math.sqrt(vectors.dot(change, change)), change, 0, change);
    for (int k = 0; k < LANCZOS_STEPS; k++) {
      double[] basis = current;
      forLines(
          (component, line, taps, buffer, first, length) -> {
            factor.applyTransposed(component, line, basis, taps, buffer);
            System.arraycopy(buffer, 0, change, first, length);
          });
      operator.multiply(change, residual);
      applyFactor(residual, halfway);
      diagonal[k] = vectors.dot(halfway, current);
      vectors.combine(previous, 1, halfway, k == 0 ? 0 : -beside[k - 1], previous);
      vectors.combine(previous, 1, previous, -diagonal[k], current);
      beside[k] = Math.sqrt(vectors.dot(previous, previous));
      current = previous;
      previous = basis;
      vectors.combine(current, beside[k] > 0 ? 1 / beside[k] : 0, current, 0, current);
    }
    return new EigenDecomposition(diagonal, Arrays.copyOf(beside, LANCZOS_STEPS - 1))
        .getRealEigenvalue(0);
  }
}
