package org.entasis.solver.multigrid.internal;

import static org.entasis.geometry.lanes.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD inner loops of {@link SumFactorisationKernel}. Each logical array entry is one vector,
 * with a lane for each cell.
 */
final class SimdLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private SimdLoops() {}

  /**
   * Multiplies triples of consecutive source entries by a 3 × 3 matrix that stays in registers. The
   * triples are a stride apart. Each of the three outputs fills one span of the result.
   */
  static void setProducts(
      double[] source,
      int from,
      int stride,
      double[] matrix,
      int at,
      double[] result,
      int to,
      int span) {
    DoubleVector xa = DoubleVector.fromArray(SPECIES, matrix, at);
    DoubleVector xb = DoubleVector.fromArray(SPECIES, matrix, at + LANES);
    DoubleVector xc = DoubleVector.fromArray(SPECIES, matrix, at + 2 * LANES);
    DoubleVector ya = DoubleVector.fromArray(SPECIES, matrix, at + 3 * LANES);
    DoubleVector yb = DoubleVector.fromArray(SPECIES, matrix, at + 4 * LANES);
    DoubleVector yc = DoubleVector.fromArray(SPECIES, matrix, at + 5 * LANES);
    DoubleVector za = DoubleVector.fromArray(SPECIES, matrix, at + 6 * LANES);
    DoubleVector zb = DoubleVector.fromArray(SPECIES, matrix, at + 7 * LANES);
    DoubleVector zc = DoubleVector.fromArray(SPECIES, matrix, at + 8 * LANES);
    for (int i = to, s = from; i < to + span; i += LANES, s += stride) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, source, s);
      DoubleVector b = DoubleVector.fromArray(SPECIES, source, s + LANES);
      DoubleVector c = DoubleVector.fromArray(SPECIES, source, s + 2 * LANES);
      multiplyAdd(a, xa, multiplyAdd(b, xb, c.mul(xc))).intoArray(result, i);
      multiplyAdd(a, ya, multiplyAdd(b, yb, c.mul(yc))).intoArray(result, i + span);
      multiplyAdd(a, za, multiplyAdd(b, zb, c.mul(zc))).intoArray(result, i + 2 * span);
    }
  }

  /** As {@link #setProducts}, but adds to the result. */
  static void addProducts(
      double[] source,
      int from,
      int stride,
      double[] matrix,
      int at,
      double[] result,
      int to,
      int span) {
    DoubleVector xa = DoubleVector.fromArray(SPECIES, matrix, at);
    DoubleVector xb = DoubleVector.fromArray(SPECIES, matrix, at + LANES);
    DoubleVector xc = DoubleVector.fromArray(SPECIES, matrix, at + 2 * LANES);
    DoubleVector ya = DoubleVector.fromArray(SPECIES, matrix, at + 3 * LANES);
    DoubleVector yb = DoubleVector.fromArray(SPECIES, matrix, at + 4 * LANES);
    DoubleVector yc = DoubleVector.fromArray(SPECIES, matrix, at + 5 * LANES);
    DoubleVector za = DoubleVector.fromArray(SPECIES, matrix, at + 6 * LANES);
    DoubleVector zb = DoubleVector.fromArray(SPECIES, matrix, at + 7 * LANES);
    DoubleVector zc = DoubleVector.fromArray(SPECIES, matrix, at + 8 * LANES);
    for (int i = to, s = from; i < to + span; i += LANES, s += stride) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, source, s);
      DoubleVector b = DoubleVector.fromArray(SPECIES, source, s + LANES);
      DoubleVector c = DoubleVector.fromArray(SPECIES, source, s + 2 * LANES);
      multiplyAdd(
              a,
              xa,
              multiplyAdd(b, xb, multiplyAdd(c, xc, DoubleVector.fromArray(SPECIES, result, i))))
          .intoArray(result, i);
      multiplyAdd(
              a,
              ya,
              multiplyAdd(
                  b, yb, multiplyAdd(c, yc, DoubleVector.fromArray(SPECIES, result, i + span))))
          .intoArray(result, i + span);
      multiplyAdd(
              a,
              za,
              multiplyAdd(
                  b, zb, multiplyAdd(c, zc, DoubleVector.fromArray(SPECIES, result, i + 2 * span))))
          .intoArray(result, i + 2 * span);
    }
  }

  /** Sets result to addend + weights (s a + t b). */
  static void addWeighted(
      double[] result,
      double[] addend,
      double[] weights,
      double s,
      double[] a,
      double t,
      double[] b,
      int end) {
    for (int i = 0; i < end; i += LANES) {
      DoubleVector sum =
          DoubleVector.fromArray(SPECIES, a, i)
              .mul(s)
              .add(DoubleVector.fromArray(SPECIES, b, i).mul(t));
      multiplyAdd(
              sum,
              DoubleVector.fromArray(SPECIES, weights, i),
              DoubleVector.fromArray(SPECIES, addend, i))
          .intoArray(result, i);
    }
  }

  /** Turns three normal strains into weighted normal stresses, in place. */
  static void normalStresses(
      double[] x, double[] y, double[] z, double[] weights, double lambda, double twoMu, int end) {
    for (int i = 0; i < end; i += LANES) {
      DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, i);
      DoubleVector a = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector b = DoubleVector.fromArray(SPECIES, y, i);
      DoubleVector c = DoubleVector.fromArray(SPECIES, z, i);
      DoubleVector pressure = a.add(b).add(c).mul(weight).mul(lambda);
      DoubleVector shear = weight.mul(twoMu);
      multiplyAdd(a, shear, pressure).intoArray(x, i);
      multiplyAdd(b, shear, pressure).intoArray(y, i);
      multiplyAdd(c, shear, pressure).intoArray(z, i);
    }
  }
}
