package org.entasis.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entasis.algebra.ConjugateGradients;
import org.entasis.algebra.LinearSystem;
import org.entasis.geometry.Workers;

/**
 * Multigrid-preconditioned conjugate gradients (MGCG; Amir, Aage and Lazarov, 2014) in single
 * precision. The smoother is Chebyshev-weighted Jacobi, and the coarsest level is factorised.
 * Several solves may run concurrently.
 */
final class VoxelMultigrid {
  /** The factorisation's budget in multiplications per fine cell: about two iterations. */
  private static final double FACTOR_COST = 300;

  /** So many multiplications take about a millisecond, and are always affordable. */
  private static final double CHEAP_FACTOR = 3e6;

  /** The smoother damps the eigenvalues above this fraction of the largest. */
  private static final double SMOOTHED_FRACTION = 0.15;

  private static final int FINE_STEPS = 1;

  /** Coarse levels are cheap, and their averaged moduli need more smoothing. */
  private static final int COARSE_STEPS = 3;

  private final List<VoxelOperator> levels = new ArrayList<>();
  private final List<VoxelTransfer> transfers = new ArrayList<>();
  private final CoarseSolver coarsest;
  private final Workers workers;
  private final FloatVectors vectors;

  /** The work space of one level in one solve. The residual starts as the right-hand side. */
  private record Fields(float[] residual, float[] solution, float[] step) {
    Fields(int length) {
      this(new float[length], new float[length], new float[length]);
    }
  }

  VoxelMultigrid(VoxelOperator finest, Workers workers) {
    this.workers = workers;
    vectors = new FloatVectors(workers);
    levels.add(finest);
    double budget = Math.max(CHEAP_FACTOR, FACTOR_COST * finest.lattice.gridIndices.length);
    CoarseSolver factor = null;
    while (factor == null || factor.cost() > budget) {
      VoxelTransfer transfer = new VoxelTransfer(levels.get(transfers.size()), workers);
      transfers.add(transfer);
      levels.add(transfer.coarse);
      // A level with this many cells is too large even to estimate its cost.
      int cells = transfer.coarse.lattice.gridIndices.length;
      boolean isTooLarge = cells * Math.pow(finest.element.stiffness.length, 3) > budget;
      factor = isTooLarge ? null : new CoarseSolver(transfer.coarse, workers);
    }
    coarsest = factor;
    coarsest.shiftIfSingular();
  }

  /** Updates all levels after the finest moduli have changed. */
  void update() {
    levels.get(0).update();
    transfers.forEach(VoxelTransfer::update);
    coarsest.update();
  }

  /**
   * Improves a displacement in place, until its estimated relative error in the energy norm meets
   * the tolerance. Returns f · u.
   */
  double solve(float[] force, float[] displacement, double tolerance, int maxIterations) {
    VCycle system =
        new VCycle(levels.stream().map(level -> new Fields(level.lattice.length())).toList());
    float[] residual = new float[force.length];
    // The best multiple of the guess is never worse than zero.
    levels.get(0).addProduct(1, displacement, residual);
    double energy = vectors.dot(displacement, residual);
    double scale = energy > 0 ? vectors.dot(displacement, force) / energy : 0;
    vectors.combine(displacement, displacement, scale - 1, displacement);
    vectors.combine(residual, force, -scale, residual);
    ConjugateGradients<float[]> method =
        new ConjugateGradients<>(vectors, system, displacement, residual);
    double work = scale * scale * energy;
    for (int i = 0; i < maxIterations && method.step(); i++) {
      work += method.errorReduction();
      if (method.errorReduction() <= tolerance * tolerance * work) {
        break;
      }
    }
    return work;
  }

  /** The finest matrix and its preconditioner, with the work space of one solve. */
  private final class VCycle implements LinearSystem<float[]> {
    private final List<Fields> fields;

    VCycle(List<Fields> fields) {
      this.fields = fields;
    }

    @Override
    public void multiply(float[] displacement, float[] force) {
      vectors.clear(force);
      levels.get(0).addProduct(1, displacement, force);
    }

    @Override
    public void precondition(float[] residual, float[] correction) {
      Fields finest = fields.get(0);
      System.arraycopy(residual, 0, finest.residual, 0, residual.length);
      cycle(0, new Fields(finest.residual, correction, finest.step), fields);
    }
  }

  private void cycle(int level, Fields own, List<Fields> fields) {
    if (level == transfers.size()) {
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
    transfers.get(level).restrict(own.residual, fields.get(level + 1).residual);
    cycle(level + 1, fields.get(level + 1), fields);
    transfers.get(level).prolong(fields.get(level + 1).solution, own.step);
    vectors.combine(own.solution, own.solution, 1, own.step);
    for (int i = steps - 1; i >= 0; i--) {
      matrix.addProduct(-1, own.step, own.residual);
      relax(matrix, own, i, steps);
    }
  }

  /** A Jacobi step, weighted by one root of a Chebyshev polynomial. */
  private void relax(VoxelOperator matrix, Fields fields, int root, int degree) {
    double cosine = Math.cos(Math.PI * (root + 0.5) / degree);
    double share = (1 + SMOOTHED_FRACTION + (1 - SMOOTHED_FRACTION) * cosine) / 2;
    float weight = (float) (1 / (share * matrix.element.largestEigenvalue));
    workers.forRanges(
        fields.step.length,
        FloatVectors.CHUNK,
        (from, to) -> relax(weight, matrix.inverseDiagonal, fields, from, to));
  }

  private static void relax(
      float weight, float[] inverseDiagonal, Fields fields, int from, int to) {
    float[] residual = fields.residual;
    float[] step = fields.step;
    float[] solution = fields.solution;
    for (int i = from; i < to; i++) {
      float change = weight * inverseDiagonal[i] * residual[i];
      step[i] = change;
      solution[i] += change;
    }
  }
}
