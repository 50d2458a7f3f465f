package org.entasis.solver.multigrid.internal;

import java.util.Arrays;
import org.entasis.immersed.NitscheWeights;
import org.entasis.immersed.SplineSpace;
import org.entasis.solver.Elasticity;

/**
 * Applies the element matrices of a {@link CellBatch} without forming them, by sum factorisation.
 * It interpolates gradients to the quadrature points, forms stresses there, and integrates those
 * against the test functions. It holds work space, so each thread needs its own.
 */
final class SumFactorisationKernel {
  private static final int LANES = LineStencil.LANES;

  private static final int VALUES = 0;
  private static final int DERIVATIVES = 1;
  private static final int TRANSPOSED = 2;

  private final SplineSpace space;
  private final int dimension;
  private final int functions;
  private final double lambda;
  private final double mu;

  /** For each component, its gradient and then its value at the quadrature points. */
  private final double[][][] fields;

  /** Likewise, the factors of the test function's gradient and value in Nitsche's terms. */
  private final double[][][] tested;

  private final double[] zeros;
  private final double[] ones;
  private double[] spare;

  SumFactorisationKernel(SplineSpace space, Elasticity material) {
    this.space = space;
    dimension = space.dimension();
    functions = space.degree() + 1;
    lambda = material.lambda();
    mu = material.mu();
    // Blocks of three may read and write a little past the last point.
    int size = (int) Math.pow(2 * functions - 1, dimension - 1) * (2 * functions + 1) * LANES;
    fields = new double[dimension][dimension + 1][size];
    tested = new double[dimension][dimension + 1][size];
    zeros = new double[size];
    ones = new double[size];
    Arrays.fill(ones, 1);
    spare = new double[size];
  }

  void addForces(CellBatch batch, double[] displacement, double[] force) {
    int size = LANES;
    for (int side : batch.sides()) {
      size *= side;
    }
    for (int c = 0; c < dimension; c++) {
      gather(batch, displacement, space.index(c, 0), fields[c][dimension]);
      toPoints(batch, fields[c]);
    }
    if (batch.isSupport()) {
      applyNitscheTerms(batch.terms(), size);
    } else {
      toStresses(fields, batch.terms()[0], size);
    }
    for (int c = 0; c < dimension; c++) {
      double[][] field = batch.isSupport() ? tested[c] : fields[c];
      toNodes(batch, field, size);
      scatter(batch, force, space.index(c, 0), field[dimension]);
    }
  }

  private void gather(CellBatch batch, double[] vector, int base, double[] values) {
    int[] firstNodes = batch.firstNodes();
    for (int lane = 0; lane < firstNodes.length; lane++) {
      int first = base + firstNodes[lane];
      int[] offsets = batch.offsets()[lane];
      for (int n = 0; n < offsets.length; n++) {
        values[n * LANES + lane] = vector[first + offsets[n]];
      }
    }
  }

  private void scatter(CellBatch batch, double[] vector, int base, double[] values) {
    int[] firstNodes = batch.firstNodes();
    for (int lane = 0; lane < firstNodes.length; lane++) {
      int first = base + firstNodes[lane];
      int[] offsets = batch.offsets()[lane];
      for (int n = 0; n < offsets.length; n++) {
        vector[first + offsets[n]] += values[n * LANES + lane];
      }
    }
  }

  /**
   * Interpolates along one axis at a time. Each pass makes the fastest index the slowest, so the
   * last restores the order.
   */
  private void toPoints(CellBatch batch, double[][] field) {
    int entries = space.nodesPerCell();
    for (int a = 0; a < dimension; a++) {
      int points = batch.sides()[a];
      int rest = entries / functions;
      double[] table = batch.tables()[a];
      contract(field[dimension], table, DERIVATIVES, functions, points, rest, false, field[a]);
      for (int b = 0; b <= dimension; b++) {
        if (b < a || b == dimension && (a < dimension - 1 || batch.isSupport())) {
          contract(field[b], table, VALUES, functions, points, rest, false, spare);
          swap(field, b);
        }
      }
      entries = rest * points;
    }
  }

  /** The transpose of {@link #toPoints}. */
  private void toNodes(CellBatch batch, double[][] field, int size) {
    int entries = size / LANES;
    for (int a = 0; a < dimension; a++) {
      int points = batch.sides()[a];
      int rest = entries / points;
      double[] table = batch.tables()[a];
      contract(field[a], table, TRANSPOSED + DERIVATIVES, points, functions, rest, false, spare);
      if (a > 0 || batch.isSupport()) {
        contract(field[dimension], table, TRANSPOSED, points, functions, rest, true, spare);
      }
      swap(field, dimension);
      for (int b = a + 1; b < dimension; b++) {
        contract(field[b], table, TRANSPOSED, points, functions, rest, false, spare);
        swap(field, b);
      }
      entries = rest * functions;
    }
  }

  private void swap(double[][] field, int index) {
    double[] old = field[index];
    field[index] = spare;
    spare = old;
  }

  private static void contract(
      double[] source,
      double[] table,
      int part,
      int inputs,
      int outputs,
      int rest,
      boolean adds,
      double[] result) {
    int at = part * (table.length / 4);
    int span = rest * LANES;
    for (int out = 0; out < outputs; out += 3) {
      for (int in = 0; in < inputs; in += 3, at += 9 * LANES) {
        if (adds || in > 0) {
          SimdLoops.addProducts(
              source, in * LANES, inputs * LANES, table, at, result, out * span, span);
        } else {
          SimdLoops.setProducts(source, 0, inputs * LANES, table, at, result, out * span, span);
        }
      }
    }
  }

  private void toStresses(double[][][] field, double[] weights, int size) {
    if (dimension == 2) {
      System.arraycopy(zeros, 0, spare, 0, size);
    }
    SimdLoops.normalStresses(
        field[0][0],
        field[1][1],
        dimension == 2 ? spare : field[2][2],
        weights,
        lambda,
        2 * mu,
        size);
    for (int i = 1; i < dimension; i++) {
      for (int j = 0; j < i; j++) {
        SimdLoops.addWeighted(field[i][j], zeros, weights, mu, field[i][j], mu, field[j][i], size);
        System.arraycopy(field[i][j], 0, field[j][i], 0, size);
      }
    }
  }

  private void applyNitscheTerms(double[][] terms, int size) {
    toStresses(fields, ones, size);
    for (double[][] component : tested) {
      for (double[] field : component) {
        System.arraycopy(zeros, 0, field, 0, size);
      }
    }
    for (int pair = 0; pair < NitscheWeights.pairs(dimension); pair++) {
      int i = NitscheWeights.first(pair, dimension);
      int k = NitscheWeights.second(pair, dimension);
      addPair(terms, pair, i, k, size);
      if (i != k) {
        addPair(terms, pair, k, i, size);
      }
    }
    // The elasticity tensor is symmetric, so u · σ(v) n is σ(u ⊗ n) : ∇v.
    toStresses(tested, ones, size);
  }

  private void addPair(double[][] terms, int pair, int test, int trial, int size) {
    double[] reaction = tested[test][dimension];
    for (int j = 0; j <= dimension; j++) {
      double[] weights = terms[pair * (dimension + 1) + j];
      if (weights.length > 0) {
        SimdLoops.addWeighted(
            reaction, reaction, weights, j < dimension ? -1 : 1, fields[trial][j], 0, zeros, size);
        if (j < dimension) {
          SimdLoops.addWeighted(
              tested[test][j],
              tested[test][j],
              weights,
              -1,
              fields[trial][dimension],
              0,
              zeros,
              size);
        }
      }
    }
  }
}
