package org.entasis.geometry;

/**
 * A setting that has one value for plane bodies and another for solids.
 *
 * @hidden
 */
public record ByDimension(double plane, double solid) {
  public double in(int dimension) {
    return dimension == 2 ? plane : solid;
  }
}
