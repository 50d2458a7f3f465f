package org.entasis.solver.multigrid.internal;

import static org.entasis.geometry.lanes.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A {@link LineStencil} with variable coefficients in single precision, which is enough for a
 * smoother.
 */
final class FloatLineStencil {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int CAPACITY = 14;

  static final int BLOCK = 3 * LANES;

  private final int[] starts = new int[CAPACITY];
  private final float[][] factorLines = new float[CAPACITY][];
  private final int[] factorStarts = new int[CAPACITY];
  private int count;

  void add(int start, float[] factorLine, int factorStart) {
    starts[count] = start;
    factorLines[count] = factorLine;
    factorStarts[count++] = factorStart;
  }

  void clear() {
    count = 0;
  }

  /** Applies the stencil, with all source offsets and all coefficient offsets shifted. */
  void sum(float[] source, int shift, int factorShift, float[] result, int length) {
    for (int i = 0; i < length; i += BLOCK) {
      block(source, shift + i, factorShift + i, result, i);
    }
  }

  private void block(float[] source, int shift, int factorShift, float[] result, int to) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    for (int t = 0; t < count; t++) {
      float[] line = factorLines[t];
      int at = starts[t] + shift;
      int by = factorStarts[t] + factorShift;
      a =
          multiplyAdd(
              FloatVector.fromArray(SPECIES, source, at),
              FloatVector.fromArray(SPECIES, line, by),
              a);
      b =
          multiplyAdd(
              FloatVector.fromArray(SPECIES, source, at + LANES),
              FloatVector.fromArray(SPECIES, line, by + LANES),
              b);
      c =
          multiplyAdd(
              FloatVector.fromArray(SPECIES, source, at + 2 * LANES),
              FloatVector.fromArray(SPECIES, line, by + 2 * LANES),
              c);
    }
    a.intoArray(result, to);
    b.intoArray(result, to + LANES);
    c.intoArray(result, to + 2 * LANES);
  }
}
