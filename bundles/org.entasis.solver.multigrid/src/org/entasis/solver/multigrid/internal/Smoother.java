package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.entasis.algebra.ParallelVectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;

/** Chebyshev smoothing around an {@link InverseFactor}. */
final class Smoother {
  private static final int LANCZOS_STEPS = 8;
  private static final double MARGIN = 1.1;

  /** One step damps the eigenvalues down to this share of the largest. More steps reach further. */
  private static final double SOLID_RANGE = 0.22;

  private static final double PLANE_RANGE = 0.5;
  private static final int CHUNK = 1 << 14;

  private final SplineSpace space;
  private final TunedOperator operator;
  private final InverseFactor factor;
  private final CopyFactor copies;
  private final Workers workers;
  private final ParallelVectors vectors;
  private final double stiffness;
  private final double[] image;
  private final float[] residual;
  private final float[] halfway;
  private final float[] change;
  private double largestEigenvalue;

  private interface LineSink {
    void accept(float[] values, int first, int length);
  }

  /** Takes the largest eigenvalue of the smoothed matrix, or NaN to have it estimated. */
  Smoother(Discretisation model, TunedOperator operator, double knownEigenvalue, Workers workers) {
    this.operator = operator;
    this.workers = workers;
    space = model.space();
    vectors = new ParallelVectors(workers);
    stiffness =
        model.material().mu() * Math.pow(space.grid().typicalWidth(), space.dimension() - 2);
    copies = new CopyFactor(model, workers);
    factor =
        new InverseFactor(
            space, new NearEntries(model, operator.nodes(), copies, workers), stiffness, workers);
    copies.factor(stiffness, workers);
    image = space.newVector();
    residual = new float[image.length];
    halfway = new float[image.length];
    change = new float[image.length];
    largestEigenvalue =
        Double.isNaN(knownEigenvalue) ? MARGIN * estimateLargestEigenvalue() : knownEigenvalue;
  }

  double largestEigenvalue() {
    return largestEigenvalue;
  }

  /** Allows for an eigenvalue that the estimate missed. */
  void retreat() {
    largestEigenvalue *= 1.3;
  }

  /** Improves a displacement, or starts one afresh. */
  void smooth(double[] force, double[] displacement, int steps, boolean afresh) {
    double size = Math.max(1e-150, Math.sqrt(vectors.dot(force, force)));
    double lowest = (space.dimension() == 2 ? PLANE_RANGE : SOLID_RANGE) / (steps * steps);
    double middle = (1 + lowest) / 2;
    double half = (1 - lowest) / 2;
    double ratio = 0;
    for (int k = 0; k < steps; k++) {
      if (afresh && k == 0) {
        vectors.clear(displacement);
      } else {
        operator.multiply(displacement, image);
      }
      double share = afresh && k == 0 ? 0 : 1;
      workers.forRanges(
          force.length, CHUNK, (from, to) -> narrow(force, share, 1 / size, from, to));
      // The three-term recurrence of Chebyshev's polynomials, on eigenvalues from lowest to 1.
      double next = k == 0 ? half / middle : 1 / (2 * middle / half - ratio);
      float kept = (float) (next * ratio);
      ratio = next;
      advance(
          displacement,
          kept,
          (float) ((k == 0 ? 1 : 2) * next / half),
          size / stiffness / largestEigenvalue);
    }
  }

  /** The result is overwritten by the next call of any method. */
  double[] residual(double[] force, double[] displacement) {
    operator.multiply(displacement, image);
    vectors.combine(image, 1, force, -1, image);
    return image;
  }

  private void narrow(double[] force, double share, double scale, int from, int to) {
    for (int i = from; i < to; i++) {
      residual[i] = (float) (scale * (force[i] - share * image[i]));
    }
  }

  /** Mixes the last change with GᵀG times the residual, and adds a multiple of that. */
  private void advance(double[] displacement, float kept, float gain, double scale) {
    forLines(
        residual,
        false,
        (values, first, length) -> System.arraycopy(values, 0, halfway, first, length));
    forLines(
        halfway,
        true,
        (values, first, length) -> {
          for (int i = 0; i < length; i++) {
            float step = kept * change[first + i] + gain * values[i];
            change[first + i] = step;
            displacement[first + i] += scale * step;
          }
        });
    workers.forEach(
        space.nodeCount() > space.latticeNodes() ? space.dimension() : 0,
        component -> {
          for (int i = space.index(component, space.latticeNodes());
              i < space.index(component + 1, 0);
              i++) {
            change[i] *= kept;
            displacement[i] += scale * change[i];
          }
          copies.apply(
              residual,
              component,
              (i, value) -> {
                change[i] += gain * value;
                displacement[i] += scale * gain * value;
              });
        });
  }

  private void forLines(float[] vector, boolean isTransposed, LineSink sink) {
    workers.forRanges(
        factor.lineCount(),
        1 + 8000 / space.size(0),
        (from, to) -> {
          FloatTaps taps = new FloatTaps();
          float[] buffer = new float[space.size(0) + FloatTaps.BLOCK];
          for (int line = from; line < to; line++) {
            applyToLine(line, vector, isTransposed, taps, buffer, sink);
          }
        });
  }

  private void applyToLine(
      int line,
      float[] vector,
      boolean isTransposed,
      FloatTaps taps,
      float[] buffer,
      LineSink sink) {
    InverseFactor.Line own = factor.line(line);
    int length = own.high() - own.low();
    if (isTransposed) {
      factor.setTransposedTaps(line, taps);
    } else {
      factor.setTaps(line, taps);
    }
    for (int component = 0; component < space.dimension() && length > 0; component++) {
      taps.sum(
          vector,
          component * space.nodeCount(),
          component * factor.componentStride(),
          buffer,
          length);
      sink.accept(buffer, space.index(component, line * space.size(0) + own.low()), length);
    }
  }

  /** Lanczos's method, from a start that is irregular but always the same. */
  private double estimateLargestEigenvalue() {
    double[] direction = space.newVector();
    double[] force = space.newVector();
    double[] previous = space.newVector();
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(direction, i -> (random.nextDouble() - 0.5) / Math.sqrt(stiffness));
    operator.multiply(direction, force);
    double[] diagonal = new double[LANCZOS_STEPS];
    double[] lengths = new double[LANCZOS_STEPS];
    int k = 0;
    for (; k < LANCZOS_STEPS; k++) {
      double[] current = force;
      vectors.clear(direction);
      workers.forRanges(
          force.length,
          CHUNK,
          (from, to) -> narrow(current, 0, 1 / Math.sqrt(stiffness), from, to));
      advance(direction, 0, 1, 1 / Math.sqrt(stiffness));
      lengths[k] = Math.sqrt(vectors.dot(current, direction));
      operator.multiply(direction, image);
      diagonal[k] = vectors.dot(image, direction) / (lengths[k] * lengths[k]);
      if (!Double.isFinite(diagonal[k])) {
        // The steps so far span all that the start can reach.
        break;
      }
      vectors.combine(current, 1 / lengths[k], current, 0, current);
      vectors.combine(previous, 1 / lengths[k], image, -lengths[k], previous);
      vectors.combine(previous, 1, previous, -diagonal[k], current);
      force = previous;
      previous = current;
    }
    // G gives the matrix a unit diagonal, so 1 is a lower bound. A retreat raises it further.
    return k == 0
        ? 1
        : Math.max(
            1,
            new EigenDecomposition(Arrays.copyOf(diagonal, k), Arrays.copyOfRange(lengths, 1, k))
                .getRealEigenvalue(0));
  }
}
