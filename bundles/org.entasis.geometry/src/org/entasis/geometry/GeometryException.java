package org.entasis.geometry;

/** Geometry that cannot be used. The message gives the place. */
public final class GeometryException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public GeometryException(String fault, double[] place) {
    super(fault + " near " + Vectors.describe(place));
  }
}
