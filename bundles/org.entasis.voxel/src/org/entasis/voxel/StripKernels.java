package org.entasis.voxel;

import static org.entasis.geometry.lanes.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD inner loops of {@link VoxelOperator}. Each lane is one cell of a strip. A buffer has a
 * row of {@link #ROW} numbers for each of the Hadamard modes of {@link VoxelElement}. The methods
 * are kept small, or the JIT would box their vectors.
 */
final class StripKernels {
  /** Wider strips would be mostly empty in thin members. */
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > 8
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  /** The number of strips in a batch, chosen so that two buffers fit in the L1 cache. */
  static final int BATCH = 16;

  static final int ROW = BATCH * LANES;

  private StripKernels() {}

  /** Consecutive strips, among those whose first nodes an array lists. */
  record Batch(int[] nodes, int first, int count) {
    int slot() {
      return first * LANES;
    }

    int length() {
      return count * LANES;
    }
  }

  private static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(SPECIES, values, at);
  }

  /**
   * The forward Hadamard transform in 3D: one component's four modes that are even along x (sign 1)
   * or odd (sign −1).
   */
  static void toSolidModes(
      float[] field, int offset, Batch batch, float sign, float[] modes, int at) {
    FloatVector s = FloatVector.broadcast(SPECIES, sign);
    int[] nodes = batch.nodes;
    for (int i = 0; i < batch.count; i++) {
      int n = 4 * (batch.first + i);
      int p = offset + nodes[n];
      int q = offset + nodes[n + 1];
      int r = offset + nodes[n + 2];
      int t = offset + nodes[n + 3];
      FloatVector a = multiplyAdd(load(field, p), s, load(field, p + 1));
      FloatVector b = multiplyAdd(load(field, q), s, load(field, q + 1));
      FloatVector c = multiplyAdd(load(field, r), s, load(field, r + 1));
      FloatVector d = multiplyAdd(load(field, t), s, load(field, t + 1));
      FloatVector lowSum = b.add(a);
      FloatVector lowRise = b.sub(a);
      FloatVector highSum = d.add(c);
      FloatVector highRise = d.sub(c);
      int to = at + i * LANES;
      highSum.add(lowSum).intoArray(modes, to);
      highRise.add(lowRise).intoArray(modes, to + 2 * ROW);
      highSum.sub(lowSum).intoArray(modes, to + 4 * ROW);
      highRise.sub(lowRise).intoArray(modes, to + 6 * ROW);
    }
  }

  static void toPlaneModes(
      float[] field, int offset, Batch batch, float sign, float[] modes, int at) {
    FloatVector s = FloatVector.broadcast(SPECIES, sign);
    int[] nodes = batch.nodes;
    for (int i = 0; i < batch.count; i++) {
      int p = offset + nodes[2 * (batch.first + i)];
      int q = offset + nodes[2 * (batch.first + i) + 1];
      FloatVector a = multiplyAdd(load(field, p), s, load(field, p + 1));
      FloatVector b = multiplyAdd(load(field, q), s, load(field, q + 1));
      b.add(a).intoArray(modes, at + i * LANES);
      b.sub(a).intoArray(modes, at + i * LANES + 2 * ROW);
    }
  }

  /** Its transpose: adds the modal forces to the nodes at lower (sign −1) or upper x (1). */
  static void addSolidForces(
      float[] modes, int at, float sign, Batch batch, float[] field, int offset) {
    FloatVector s = FloatVector.broadcast(SPECIES, sign);
    int[] nodes = batch.nodes;
    for (int i = 0; i < batch.count; i++) {
      int from = at + i * LANES;
      FloatVector mean = load(modes, from + ROW).mul(s);
      FloatVector y = multiplyAdd(load(modes, from + 3 * ROW), s, load(modes, from + 2 * ROW));
      FloatVector z = multiplyAdd(load(modes, from + 5 * ROW), s, load(modes, from + 4 * ROW));
      FloatVector yz = multiplyAdd(load(modes, from + 7 * ROW), s, load(modes, from + 6 * ROW));
      FloatVector lowMean = mean.sub(z);
      FloatVector lowY = y.sub(yz);
      FloatVector highMean = mean.add(z);
      FloatVector highY = y.add(yz);
      int n = 4 * (batch.first + i);
      int p = offset + nodes[n];
      int q = offset + nodes[n + 1];
      int r = offset + nodes[n + 2];
      int t = offset + nodes[n + 3];
      lowMean.sub(lowY).add(load(field, p)).intoArray(field, p);
      lowMean.add(lowY).add(load(field, q)).intoArray(field, q);
      highMean.sub(highY).add(load(field, r)).intoArray(field, r);
      highMean.add(highY).add(load(field, t)).intoArray(field, t);
    }
  }

  static void addPlaneForces(
      float[] modes, int at, float sign, Batch batch, float[] field, int offset) {
    FloatVector s = FloatVector.broadcast(SPECIES, sign);
    int[] nodes = batch.nodes;
    for (int i = 0; i < batch.count; i++) {
      int from = at + i * LANES;
      FloatVector mean = load(modes, from + ROW).mul(s);
      FloatVector y = multiplyAdd(load(modes, from + 3 * ROW), s, load(modes, from + 2 * ROW));
      int p = offset + nodes[2 * (batch.first + i)];
      int q = offset + nodes[2 * (batch.first + i) + 1];
      mean.sub(y).add(load(field, p)).intoArray(field, p);
      mean.add(y).add(load(field, q)).intoArray(field, q);
    }
  }

  /** Sets a modal force to factor · modulus · a combination of three modal displacements. */
  static void couple(
      float[] modes,
      VoxelElement.Coupling coupling,
      float factor,
      float[] moduli,
      Batch batch,
      float[] forces) {
    int slot = batch.slot();
    FloatVector a = FloatVector.broadcast(SPECIES, factor * coupling.weights()[0]);
    FloatVector b = FloatVector.broadcast(SPECIES, factor * coupling.weights()[1]);
    FloatVector c = FloatVector.broadcast(SPECIES, factor * coupling.weights()[2]);
    int p = ROW * coupling.sources()[0];
    int q = ROW * coupling.sources()[1];
    int r = ROW * coupling.sources()[2];
    int to = ROW * coupling.target();
    for (int i = 0; i < batch.length(); i += LANES) {
      FloatVector rest = multiplyAdd(load(modes, q + i), b, load(modes, r + i).mul(c));
      multiplyAdd(load(modes, p + i), a, rest)
          .mul(load(moduli, slot + i))
          .intoArray(forces, to + i);
    }
  }

  static void addProducts(float[] first, float[] second, int from, Batch batch, float[] sums) {
    int at = batch.slot();
    for (int i = 0; i < batch.length(); i += LANES) {
      multiplyAdd(load(first, from + i), load(second, from + i), load(sums, at + i))
          .intoArray(sums, at + i);
    }
  }

  /** The length of the range must be a multiple of the lane count. */
  static double dot(float[] first, float[] second, int from, int to) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int i = from; i < to; i += LANES) {
      sum = multiplyAdd(load(first, i), load(second, i), sum);
    }
    // The order of reduceLanes differs between interpreted and compiled code.
    double total = 0;
    for (float lane : sum.toArray()) {
      total += lane;
    }
    return total;
  }
}
