package org.entasis.manufacture.charge;

import java.util.function.ToDoubleBiFunction;

/**
 * What a bit of surface pays as it moves a little. It aims a little inside the limit.
 *
 * @param other a facet that the cost depends on too. It may be the same one.
 * @param cost the square of a fault, given the planes of the two facets
 */
public record Charge(int other, ToDoubleBiFunction<Plane, Plane> cost) {
  /** A facet's middle and its normal. */
  public record Plane(double[] point, double[] normal) {}
}
