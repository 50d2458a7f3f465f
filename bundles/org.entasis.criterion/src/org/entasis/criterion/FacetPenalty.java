package org.entasis.criterion;

import java.util.function.ToDoubleBiFunction;

/**
 * One facet's term of a penalty, as a function of small motions. It should reach zero a little
 * inside the limit.
 *
 * @param other a facet that the cost depends on too. It may be the same one.
 * @param cost the square of a fault, given the planes of the two facets. A fault of 1 is about a
 *     cell's length, or a radian.
 */
public record FacetPenalty(int other, ToDoubleBiFunction<Plane, Plane> cost) {
  /** A facet's middle and its outward normal. */
  public record Plane(double[] point, double[] normal) {}
}
