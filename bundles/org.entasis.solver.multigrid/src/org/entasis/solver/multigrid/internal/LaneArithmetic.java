package org.entasis.solver.multigrid.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops of {@link BatchKernel}. Each entry of their arrays is one vector of lanes. */
final class LaneArithmetic {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private LaneArithmetic() {}

  /**
   * Sets each of some results to an addend plus three table entries times three neighbours in the
   * source, which then moves on by a stride.
   */
  static void threeTaps(
      double[] source,
      int from,
      int stride,
      double[] table,
      int at,
      int step,
      double[] addend,
      double[] result,
      int to,
      int end) {
    DoubleVector a = DoubleVector.fromArray(SPECIES, table, at);
    DoubleVector b = DoubleVector.fromArray(SPECIES, table, at + step);
    DoubleVector c = DoubleVector.fromArray(SPECIES, table, at + 2 * step);
    for (int i = to, s = from; i < end; i += LANES, s += stride) {
      DoubleVector sum =
          DoubleVector.fromArray(SPECIES, source, s)
              .fma(a, DoubleVector.fromArray(SPECIES, addend, i));
      sum = DoubleVector.fromArray(SPECIES, source, s + LANES).fma(b, sum);
      DoubleVector.fromArray(SPECIES, source, s + 2 * LANES).fma(c, sum).intoArray(result, i);
    }
  }

  static void twoTaps(
      double[] source,
      int from,
      int stride,
      double[] table,
      int at,
      int step,
      double[] addend,
      double[] result,
      int to,
      int end) {
    DoubleVector a = DoubleVector.fromArray(SPECIES, table, at);
    DoubleVector b = DoubleVector.fromArray(SPECIES, table, at + step);
    for (int i = to, s = from; i < end; i += LANES, s += stride) {
      DoubleVector sum =
          DoubleVector.fromArray(SPECIES, source, s)
              .fma(a, DoubleVector.fromArray(SPECIES, addend, i));
      DoubleVector.fromArray(SPECIES, source, s + LANES).fma(b, sum).intoArray(result, i);
    }
  }

  static void oneTap(
      double[] source,
      int from,
      int stride,
      double[] table,
      int at,
      double[] addend,
      double[] result,
      int to,
      int end) {
    DoubleVector a = DoubleVector.fromArray(SPECIES, table, at);
    for (int i = to, s = from; i < end; i += LANES, s += stride) {
      DoubleVector.fromArray(SPECIES, source, s)
          .fma(a, DoubleVector.fromArray(SPECIES, addend, i))
          .intoArray(result, i);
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
      sum.fma(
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
      a.fma(shear, pressure).intoArray(x, i);
      b.fma(shear, pressure).intoArray(y, i);
      c.fma(shear, pressure).intoArray(z, i);
    }
  }
}
