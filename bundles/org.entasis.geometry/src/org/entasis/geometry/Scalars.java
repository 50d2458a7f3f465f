package org.entasis.geometry;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Small functions of numbers, and searches among indices by a number that each has.
 *
 * @hidden
 */
public final class Scalars {
  private Scalars() {}

  public static double clamp(double value, double min, double max) {
    return Math.max(min, Math.min(max, value));
  }

  public static int clamp(int value, int min, int max) {
    return Math.max(min, Math.min(max, value));
  }

  /** The cubic that rises from 0 at 0 to 1 at 1, and is flat at both. */
  public static double smoothstep(double t) {
    return t * t * (3 - 2 * t);
  }

  /** The index with the least key, or the first of several. There must be one. */
  public static int argMin(IntStream indices, IntToDoubleFunction key) {
    return indices.boxed().min(Comparator.comparingDouble(key::applyAsDouble)).orElseThrow();
  }

  public static int argMax(IntStream indices, IntToDoubleFunction key) {
    return indices.boxed().max(Comparator.comparingDouble(key::applyAsDouble)).orElseThrow();
  }

  /** The indices by rising key. Those with equal keys keep their order. */
  public static int[] argSort(IntStream indices, IntToDoubleFunction key) {
    return indices
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
