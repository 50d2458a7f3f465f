package org.entasis.seeder.simp.internal;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.voxel.VoxelMesh;

/**
 * An optimality criteria update. Each density x moves by how far its sensitivity r, per unit
 * volume, is from the volume's Lagrange multiplier λ:
 *
 * <pre>Δx = a · (x + x₀) · (r − λ) / (|r| + |λ|)</pre>
 *
 * <p>Unlike the classical form it allows negative r, as self-weight and stress give. Each step
 * scale a shrinks where a variable oscillates and grows where it does not, as MMA's asymptotes do.
 */
final class OptimalityCriteriaUpdate {
  /** The x₀, which lets void grow back. */
  private static final double REGROWTH = 0.02;

  private static final double MAX_STEP_SCALE = 1.5;
  private static final double MIN_STEP_SCALE = 0.1;
  private static final double GROWTH = 1.2;
  private static final double RETREAT = 0.6;

  /** The price is sought as a typical worth times sinh s, with s up to this size. */
  private static final double PRICE_RANGE = 20;

  /** Below this fraction of the typical worth, that scale is linear. */
  private static final double LINEAR_PRICES = 1e-3;

  private static final double PRICE_ACCURACY = 1e-4;
  private static final int ELEMENTS_PER_TASK = 8192;

  private final VoxelMesh mesh;
  private final boolean isProjected;
  private final double[] stepScale;
  private double[] last;

  /**
   * @param isProjected whether manufacturing limits undo part of each step. Boldness would grow
   *     without end against them, so the plain optimality criterion is used.
   */
  OptimalityCriteriaUpdate(VoxelMesh mesh, boolean isProjected) {
    this.isProjected = isProjected;
    this.mesh = mesh;
    stepScale = mesh.byElement(e -> 1);
    last = new double[mesh.size()];
  }

  /**
   * Returns the next variables.
   *
   * @param spare by how much the volume is to change, to first order
   * @param move the largest change of a variable
   */
  double[] from(
      double[] variables, double[] costSlopes, double[] volumeSlopes, double spare, double move) {
    double[] worths =
        mesh.byElement(e -> volumeSlopes[e] > 0 ? -costSlopes[e] / volumeSlopes[e] : 0);
    double typical =
        Double.MIN_NORMAL
            + LINEAR_PRICES
                * Vectors.dot(mesh.byElement(e -> Math.abs(costSlopes[e])), variables)
                / (Double.MIN_NORMAL + Vectors.dot(volumeSlopes, variables));
    double[] changes = new double[variables.length];
    double[] sums = new double[variables.length / ELEMENTS_PER_TASK + 1];
    UnivariateFunction excess =
        s -> {
          double price = typical * Math.sinh(s);
          mesh.workers()
              .forRanges(
                  changes.length,
                  ELEMENTS_PER_TASK,
                  (from, to) -> {
                    double sum = 0;
                    for (int e = from; e < to; e++) {
                      double x = variables[e];
                      double wish = wish(e, x, worths[e], price, typical);
                      changes[e] =
                          volumeSlopes[e] > 0
                              ? Scalars.clamp(wish, Math.max(-x, -move), Math.min(1 - x, move))
                              : 0;
                      sum += volumeSlopes[e] * changes[e];
                    }
                    sums[from / ELEMENTS_PER_TASK] = sum;
                  });
          return Arrays.stream(sums).sum() - spare;
        };
    if (excess.value(PRICE_RANGE) < 0 && excess.value(-PRICE_RANGE) > 0) {
      BrentSolver solver = new BrentSolver(PRICE_ACCURACY);
      double guess = -Math.log(LINEAR_PRICES);
      excess.value(solver.solve(Integer.MAX_VALUE, excess, -PRICE_RANGE, PRICE_RANGE, guess));
    }
    for (int e = 0; e < changes.length; e++) {
      double turn = changes[e] * last[e];
      stepScale[e] =
          turn > 0
              ? Math.min(MAX_STEP_SCALE, GROWTH * stepScale[e])
              : turn < 0 ? Math.max(MIN_STEP_SCALE, RETREAT * stepScale[e]) : stepScale[e];
    }
    last = changes;
    return Vectors.plus(variables, 1, changes);
  }

  /** The change of a variable before any bound acts. */
  private double wish(int element, double x, double worth, double price, double typical) {
    if (isProjected) {
      double ratio = Math.max(0, worth) / Math.max(typical, price);
      return x * (Math.sqrt(ratio) - 1) + REGROWTH * REGROWTH;
    }
    double scale = Math.abs(worth) + Math.abs(price) + typical;
    return stepScale[element] * (x + REGROWTH) * (worth - price) / scale;
  }
}
