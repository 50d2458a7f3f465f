package org.entasis.solver.multigrid.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.entasis.algebra.ParallelVectors;
import org.entasis.geometry.Workers;
import org.entasis.immersed.Discretisation;
import org.entasis.immersed.SplineSpace;
import org.jspecify.annotations.Nullable;

/**
 * The multigrid smoother: a Chebyshev polynomial in GᵀG K, where G is the {@link
 * SparseApproximateInverse}. G is applied in single precision.
 */
final class ChebyshevSmoother {
  private static final int LANCZOS_STEPS = 8;

  /** Lanczos underestimates the largest eigenvalue, so its result is raised by this factor. */
  private static final double EIGENVALUE_MARGIN = 1.1;

  /**
   * The lower end of the damped interval, relative to the largest eigenvalue, at degree 1. It falls
   * with the square of the degree.
   */
  private static final double LOWER_BOUND_3D = 0.22;

  private static final double LOWER_BOUND_2D = 0.5;
  private static final int CHUNK = 1 << 14;

  private final SplineSpace space;
  private final MatrixFreeOperator operator;

  /** Null on a refined level. */
  private final @Nullable SparseApproximateInverse factor;

  private final List<ScatteredRows> scattered;
  private final Workers workers;
  private final ParallelVectors vectors;
  private final double stiffness;
  private final double[] image;
  private final float[] residual;
  private final float[] intermediate;
  private final float[] update;
  private double largestEigenvalue;

  private interface LineSink {
    void accept(float[] values, int first, int length);
  }

  /** For a whole grid. Takes the largest eigenvalue of GᵀG K, or NaN to have it estimated. */
  static ChebyshevSmoother of(
      Discretisation model, MatrixFreeOperator operator, double knownEigenvalue, Workers workers) {
    SplineSpace space = model.space();
    double stiffness = referenceStiffness(model);
    EnrichedInverseRows copies =
        new EnrichedInverseRows(space, model.extension()::isInner, workers);
    SparseApproximateInverse factor =
        new SparseApproximateInverse(
            space,
            LatticeAssembly.of(model, operator.nodes(), copies, workers),
            stiffness,
            workers);
    List<ScatteredRows> scattered =
        space.nodeCount() > space.latticeNodes()
            ? List.of(copies.factor(stiffness, workers))
            : List.of();
    return new ChebyshevSmoother(model, operator, factor, scattered, knownEigenvalue, workers);
  }

  /** What the matrix is divided by, to keep G within the range of a float. */
  static double referenceStiffness(Discretisation model) {
    return model.material().mu()
        * Math.pow(model.space().grid().typicalWidth(), model.space().dimension() - 2);
  }

  ChebyshevSmoother(
      Discretisation model,
      MatrixFreeOperator operator,
      @Nullable SparseApproximateInverse factor,
      List<ScatteredRows> scattered,
      double knownEigenvalue,
      Workers workers) {
    this.operator = operator;
    this.factor = factor;
    this.scattered = scattered;
    this.workers = workers;
    space = model.space();
    vectors = new ParallelVectors(workers);
    stiffness = referenceStiffness(model);
    image = space.newVector();
    residual = new float[image.length];
    intermediate = new float[image.length];
    update = new float[image.length];
    largestEigenvalue =
        Double.isNaN(knownEigenvalue)
            ? EIGENVALUE_MARGIN * estimateLargestEigenvalue()
            : knownEigenvalue;
  }

  double largestEigenvalue() {
    return largestEigenvalue;
  }

  /** Widens the damped interval, in case the largest eigenvalue was underestimated. */
  void widenSpectrum() {
    largestEigenvalue *= 1.3;
  }

  /** Applies the polynomial of a given degree to a displacement in place, or to zero. */
  void smooth(double[] force, double[] displacement, int steps, boolean fromZero) {
    double size = 0;
    double lowest = (space.dimension() == 2 ? LOWER_BOUND_2D : LOWER_BOUND_3D) / (steps * steps);
    double middle = (1 + lowest) / 2;
    double halfWidth = (1 - lowest) / 2;
    double ratio = 0;
    for (int k = 0; k < steps; k++) {
      boolean isZero = fromZero && k == 0;
      if (isZero) {
        vectors.clear(displacement);
      } else {
        operator.multiply(displacement, image);
      }
      if (k == 0) {
        // On a refined level the force may be zero where the residual is not.
        size =
            Math.max(
                1e-150,
                Math.sqrt(
                    vectors.dot(force, force)
                        + (isZero || space.isWhole() ? 0 : vectors.dot(image, image))));
      }
      double scale = 1 / size;
      workers.forRanges(
          force.length,
          CHUNK,
          (from, to) -> setScaledResidual(force, isZero ? 0 : 1, scale, from, to));
      // The three-term Chebyshev recurrence, for relative eigenvalues from lowest to 1.
      double next = k == 0 ? halfWidth / middle : 1 / (2 * middle / halfWidth - ratio);
      float momentum = (float) (next * ratio);
      ratio = next;
      applyUpdate(
          displacement,
          momentum,
          (float) ((k == 0 ? 1 : 2) * next / halfWidth),
          size / stiffness / largestEigenvalue);
    }
  }

  /** Returns f − K u, in a buffer that the next call of any method overwrites. */
  double[] residual(double[] force, double[] displacement) {
    operator.multiply(displacement, image);
    vectors.combine(image, 1, force, -1, image);
    return image;
  }

  private void setScaledResidual(
      double[] force, double imageFactor, double scale, int from, int to) {
    for (int i = from; i < to; i++) {
      residual[i] = (float) (scale * (force[i] - imageFactor * image[i]));
    }
  }

  /** Sets d = momentum · d + gain · GᵀG r, and adds scale · d to the displacement. */
  private void applyUpdate(double[] displacement, float momentum, float gain, double scale) {
    forLines(
        residual,
        false,
        (values, first, length) -> System.arraycopy(values, 0, intermediate, first, length));
    forLines(
        intermediate,
        true,
        (values, first, length) -> {
          for (int i = 0; i < length; i++) {
            float step = momentum * update[first + i] + gain * values[i];
            update[first + i] = step;
            displacement[first + i] += scale * step;
          }
        });
    workers.forEach(
        scattered.isEmpty() ? 0 : space.dimension(),
        component -> {
          for (int i = space.index(component, factor == null ? 0 : space.latticeNodes());
              i < space.index(component + 1, 0);
              i++) {
            update[i] *= momentum;
            displacement[i] += scale * update[i];
          }
          for (ScatteredRows rows : scattered) {
            rows.apply(
                residual,
                component,
                (i, value) -> {
                  update[i] += gain * value;
                  displacement[i] += scale * gain * value;
                });
          }
        });
  }

  private void forLines(float[] vector, boolean isTransposed, LineSink sink) {
    workers.forRanges(
        factor == null ? 0 : factor.lineCount(),
        1 + 8000 / space.size(0),
        (from, to) -> {
          FloatLineStencil stencil = new FloatLineStencil();
          float[] buffer = new float[space.size(0) + FloatLineStencil.BLOCK];
          for (int line = from; line < to; line++) {
            applyToLine(line, vector, isTransposed, stencil, buffer, sink);
          }
        });
  }

  private void applyToLine(
      int line,
      float[] vector,
      boolean isTransposed,
      FloatLineStencil stencil,
      float[] buffer,
      LineSink sink) {
    SparseApproximateInverse lines = requireNonNull(factor);
    SparseApproximateInverse.Line own = lines.line(line);
    int length = own.high() - own.low();
    if (isTransposed) {
      lines.setTransposedStencil(line, stencil);
    } else {
      lines.setStencil(line, stencil);
    }
    for (int component = 0; component < space.dimension() && length > 0; component++) {
      stencil.sum(
          vector,
          component * space.nodeCount(),
          component * lines.componentStride(),
          buffer,
          length);
      sink.accept(buffer, space.index(component, line * space.size(0) + own.low()), length);
    }
  }

  /** A few steps of the preconditioned Lanczos method, from a random vector with a fixed seed. */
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
          (from, to) -> setScaledResidual(current, 0, 1 / Math.sqrt(stiffness), from, to));
      applyUpdate(direction, 0, 1, 1 / Math.sqrt(stiffness));
      lengths[k] = Math.sqrt(vectors.dot(current, direction));
      operator.multiply(direction, image);
      diagonal[k] = vectors.dot(image, direction) / (lengths[k] * lengths[k]);
      if (!Double.isFinite(diagonal[k])) {
        // The Krylov space is exhausted.
        break;
      }
      vectors.combine(current, 1 / lengths[k], current, 0, current);
      vectors.combine(previous, 1 / lengths[k], image, -lengths[k], previous);
      vectors.combine(previous, 1, previous, -diagonal[k], current);
      force = previous;
      previous = current;
    }
    // G K Gᵀ has a unit diagonal, so 1 is a lower bound.
    return k == 0
        ? 1
        : Math.max(
            1,
            new EigenDecomposition(Arrays.copyOf(diagonal, k), Arrays.copyOfRange(lengths, 1, k))
                .getRealEigenvalue(0));
  }
}
