package org.entasis.solver.multigrid.internal;

import static org.entasis.geometry.lanes.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A stencil along a grid line, applied with SIMD: a sum of shifted slices of an array, each times a
 * constant or a line of coefficients. It works in whole blocks, so it reads and writes up to {@link
 * #BLOCK} entries past the end.
 */
final class LineStencil {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  static final int BLOCK = 4 * LANES;

  private static final int CAPACITY = 64;

  private final int[] starts = new int[CAPACITY];
  private final double[] factors = new double[CAPACITY];
  private final double[][] factorLines = new double[CAPACITY][];
  private final int[] factorStarts = new int[CAPACITY];
  private int count;

  void add(int start, double factor) {
    if (factor != 0) {
      starts[count] = start;
      factors[count++] = factor;
    }
  }

  void clear() {
    count = 0;
  }

  /** One entry of the result, for constant coefficients. */
  double sumAt(double[] source, int shift) {
    double sum = 0;
    for (int t = 0; t < count; t++) {
      sum += factors[t] * source[starts[t] + shift];
    }
    return sum;
  }

  void add(int start, double[] factorLine, int factorStart) {
    starts[count] = start;
    factorLines[count] = factorLine;
    factorStarts[count++] = factorStart;
  }

  /** Applies the terms with constant coefficients, and clears the stencil. */
  void sumScaled(double[] source, double[] result, int start, int length) {
    for (int i = 0; i < length; i += BLOCK) {
      scaledBlock(source, result, start + i, i);
    }
    count = 0;
  }

  /** Applies the terms with variable coefficients, and clears the stencil. */
  void sumWeighted(double[] source, double[] result, int start, int length) {
    for (int i = 0; i < length; i += BLOCK) {
      weightedBlock(source, result, start + i, i);
    }
    count = 0;
  }

  // The Vector API is slow until the JIT compiles a method, and small methods are compiled soonest.
  private void scaledBlock(double[] source, double[] result, int to, int shift) {
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int t = 0; t < count; t++) {
      int at = starts[t] + shift;
      DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[t]);
      a = multiplyAdd(DoubleVector.fromArray(SPECIES, source, at), factor, a);
      b = multiplyAdd(DoubleVector.fromArray(SPECIES, source, at + LANES), factor, b);
      c = multiplyAdd(DoubleVector.fromArray(SPECIES, source, at + 2 * LANES), factor, c);
      d = multiplyAdd(DoubleVector.fromArray(SPECIES, source, at + 3 * LANES), factor, d);
    }
    a.intoArray(result, to);
    b.intoArray(result, to + LANES);
    c.intoArray(result, to + 2 * LANES);
    d.intoArray(result, to + 3 * LANES);
  }

  private void weightedBlock(double[] source, double[] result, int to, int shift) {
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int t = 0; t < count; t++) {

      double[] line = factorLines[t];
      int at = starts[t] + shift;
      int by = factorStarts[t] + shift;
      a =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, source, at),
              DoubleVector.fromArray(SPECIES, line, by),
              a);
      b =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, source, at + LANES),
              DoubleVector.fromArray(SPECIES, line, by + LANES),
              b);
      c =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, source, at + 2 * LANES),
              DoubleVector.fromArray(SPECIES, line, by + 2 * LANES),
              c);
      d =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, source, at + 3 * LANES),
              DoubleVector.fromArray(SPECIES, line, by + 3 * LANES),
              d);
    }
    a.intoArray(result, to);
    b.intoArray(result, to + LANES);
    c.intoArray(result, to + 2 * LANES);
    d.intoArray(result, to + 3 * LANES);
  }
}
