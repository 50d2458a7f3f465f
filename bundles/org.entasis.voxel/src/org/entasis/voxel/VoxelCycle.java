package org.entasis.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Workers;

/**
 * Conjugate gradients with a multigrid cycle, in single precision (Amir, Aage and Lazarov, 2014).
 * Several solves may run at once.
 */
final class VoxelCycle {
  /** In multiplications for each fine cell: a factor may cost about as much as two iterations. */
  private static final double FACTOR_COST = 300;

  /** A factor this cheap takes about a millisecond. */
  private static final double CHEAP_FACTOR = 3e6;

  /** The smoother damps the eigenvalues above this share of the largest. */
  private static final double DAMPED_SHARE = 0.15;

  private static final int FINE_STEPS = 1;

  /** Coarse levels are cheap, and their mean moduli need more help. */
  private static final int COARSE_STEPS = 3;

  /** Enough work to be worth handing to another thread, in whole strips. */
  private static final int ROWS_PER_TASK = 1 << 16;

  private final List<VoxelOperator> levels = new ArrayList<>();
  private final List<Halving> halvings = new ArrayList<>();
  private final SkylineFactor coarsest;
  private final Workers workers;

  /** The fields of one level in one solve. The residual starts as the force. */
  private record Fields(float[] residual, float[] solution, float[] step) {
    Fields(int length) {
      this(new float[length], new float[length], new float[length]);
    }
  }

  VoxelCycle(VoxelOperator finest, Workers workers) {
    this.workers = workers;
    levels.add(finest);
    double affordable = Math.max(CHEAP_FACTOR, FACTOR_COST * finest.lattice.places.length);
    SkylineFactor factor = null;
    while (factor == null || factor.cost() > affordable) {
      Halving halving = new Halving(levels.get(halvings.size()), workers);
      halvings.add(halving);
      levels.add(halving.coarse);
      // A level with this many cells is not worth numbering.
      factor =
          (double) halving.coarse.lattice.places.length
                      * Math.pow(finest.element.stiffness.length, 3)
                  > affordable
              ? null
              : new SkylineFactor(halving.coarse);
    }
    coarsest = factor;
  }

  /** Follows a change to the finest moduli. */
  void update() {
    levels.get(0).update();
    halvings.forEach(Halving::update);
    coarsest.update();
  }

  /**
   * Improves a displacement in place, until its error has about a given share of its size in the
   * energy norm. Returns the force's work.
   */
  double solve(float[] force, float[] displacement, double tolerance, int mostIterations) {
    VoxelOperator matrix = levels.get(0);
    List<Fields> fields = levels.stream().map(level -> new Fields(level.lattice.length())).toList();
    float[] residual = force.clone();
    float[] direction = new float[force.length];
    float[] image = new float[force.length];
    float[] correction = fields.get(0).solution;
    // The best multiple of the guess is never worse than none.
    matrix.addProduct(1, displacement, image);
    double energy = dot(displacement, image);
    double scale = energy > 0 ? dot(displacement, force) / energy : 0;
    advance(displacement, scale - 1, displacement, residual, scale, image);
    double work = scale * scale * energy;
    double previous = Double.POSITIVE_INFINITY;
    int iterations = 0;
    for (double gain = Double.POSITIVE_INFINITY;
        gain > tolerance * tolerance * work && iterations < mostIterations;
        iterations++) {
      System.arraycopy(residual, 0, fields.get(0).residual, 0, force.length);
      cycle(0, fields);
      double product = dot(residual, correction);
      turn(direction, (float) (product / previous), correction, image);
      previous = product;
      matrix.addProduct(1, direction, image);
      double step = product / dot(direction, image);
      if (!(step > 0 && Double.isFinite(step))) {
        break;
      }
      advance(displacement, step, direction, residual, step, image);
      gain = step * product;
      work += gain;
    }
    return work;
  }

  private void cycle(int level, List<Fields> fields) {
    Fields own = fields.get(level);
    if (level == halvings.size()) {
      coarsest.solve(own.residual, own.solution);
      return;
    }
    VoxelOperator matrix = levels.get(level);
    int steps = level == 0 ? FINE_STEPS : COARSE_STEPS;
    Arrays.fill(own.solution, 0);
    for (int i = 0; i < steps; i++) {
      relax(matrix, own, i, steps);
      matrix.addProduct(-1, own.step, own.residual);
    }
    halvings.get(level).restrict(own.residual, fields.get(level + 1).residual);
    cycle(level + 1, fields);
    halvings.get(level).refine(fields.get(level + 1).solution, own.step);
    workers.forRanges(
        own.step.length, ROWS_PER_TASK, (from, to) -> add(own.solution, 1, own.step, from, to));
    for (int i = steps - 1; i >= 0; i--) {
      matrix.addProduct(-1, own.step, own.residual);
      relax(matrix, own, i, steps);
    }
  }

  /** A Jacobi step, weighted by one root of a Chebyshev polynomial. */
  private void relax(VoxelOperator matrix, Fields fields, int root, int degree) {
    double share =
        (1 + DAMPED_SHARE + (1 - DAMPED_SHARE) * Math.cos(Math.PI * (root + 0.5) / degree)) / 2;
    float weight = (float) (1 / (share * matrix.element.largestEigenvalue));
    workers.forRanges(
        fields.step.length,
        ROWS_PER_TASK,
        (from, to) ->
            relax(
                weight,
                matrix.inverseDiagonal,
                fields.residual,
                fields.step,
                fields.solution,
                from,
                to));
  }

  private static void relax(
      float weight,
      float[] inverseDiagonal,
      float[] residual,
      float[] step,
      float[] solution,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      float change = weight * inverseDiagonal[i] * residual[i];
      step[i] = change;
      solution[i] += change;
    }
  }

  private static void add(float[] sum, float factor, float[] addend, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * addend[i];
    }
  }

  private void advance(
      float[] displacement,
      double along,
      float[] direction,
      float[] residual,
      double against,
      float[] image) {
    workers.forRanges(
        residual.length,
        ROWS_PER_TASK,
        (from, to) -> {
          add(displacement, (float) along, direction, from, to);
          add(residual, (float) -against, image, from, to);
        });
  }

  /** Makes the next direction, and clears its image. */
  private void turn(float[] direction, float kept, float[] correction, float[] image) {
    workers.forRanges(
        direction.length,
        ROWS_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] = correction[i] + kept * direction[i];
          }
          Arrays.fill(image, from, to, 0);
        });
  }

  private double dot(float[] first, float[] second) {
    double[] sums = new double[first.length / ROWS_PER_TASK + 1];
    workers.forRanges(
        first.length,
        ROWS_PER_TASK,
        (from, to) -> sums[from / ROWS_PER_TASK] = StripKernels.dot(first, second, from, to));
    return Arrays.stream(sums).sum();
  }
}
