package org.entasis.formats;

import org.entasis.geometry.Vectors;

/**
 * The exact surface under one face of a CAD part. A size that its kind does not have is 0.
 *
 * @param number its number in the file, from 1. Uniting solids may leave a face in several pieces.
 * @param origin a point of a plane or of the axis, or the centre of a sphere or a torus
 * @param axis a plane's unit normal, in either sense, or the unit direction of the axis. It is zero
 *     for a sphere and for a free-form face.
 * @param radius of a cylinder or a sphere, of a cone at its origin, or of a torus's tube
 * @param slope the tangent of a cone's half angle
 * @param ringRadius a torus's major radius
 * @hidden
 */
public record CadFace(
    int number,
    Kind kind,
    double[] origin,
    double[] axis,
    double radius,
    double slope,
    double ringRadius) {
  public enum Kind {
    PLANE,
    CYLINDER,
    CONE,
    SPHERE,
    TORUS,
    /** Any other surface of revolution. */
    REVOLVED,
    FREE_FORM
  }

  /** Whether this record defines the surface completely. */
  public boolean isAnalytic() {
    return kind != Kind.REVOLVED && kind != Kind.FREE_FORM;
  }

  /** Whether the face lies on a surface of revolution about its axis. */
  public boolean isRound() {
    return kind != Kind.PLANE && kind != Kind.SPHERE && kind != Kind.FREE_FORM;
  }

  /** The vector from the axis to a point, perpendicular to the axis. */
  public double[] radial(double[] point) {
    double[] arm = Vectors.minus(point, origin);
    return Vectors.perpendicularPart(arm, axis);
  }

  /** Projects a point onto the untrimmed {@link #isAnalytic analytic} surface. */
  public double[] nearest(double[] point) {
    if (kind == Kind.PLANE) {
      return Vectors.plus(origin, 1, radial(point));
    }
    // The plane through the axis and the point meets the surface on both sides of the axis.
    double[] outward = Vectors.unit(radial(point));
    double[] near = nearestOnProfile(point, outward);
    double[] far = nearestOnProfile(point, Vectors.times(-1, outward));
    return Vectors.distance(near, point) <= Vectors.distance(far, point) ? near : far;
  }

  /** The unit normal of an {@link #isAnalytic analytic} surface near a point, in either sense. */
  public double[] normal(double[] point) {
    double[] outward = Vectors.unit(radial(point));
    return switch (kind) {
      case PLANE -> axis;
      case SPHERE, TORUS -> Vectors.direction(Vectors.plus(origin, ringRadius, outward), point);
      default -> Vectors.unit(Vectors.plus(outward, -slope, axis));
    };
  }

  private double[] nearestOnProfile(double[] point, double[] outward) {
    if (kind == Kind.SPHERE || kind == Kind.TORUS) {
      double[] centre = Vectors.plus(origin, ringRadius, outward);
      return Vectors.plus(centre, radius, Vectors.direction(centre, point));
    }
    double[] start = Vectors.plus(origin, radius, outward);
    double[] along = Vectors.unit(Vectors.plus(axis, slope, outward));
    return Vectors.plus(start, Vectors.height(point, start, along), along);
  }

  public CadFace numbered(int other) {
    return new CadFace(other, kind, origin, axis, radius, slope, ringRadius);
  }

  public CadFace scaled(double factor) {
    return new CadFace(
        number,
        kind,
        Vectors.times(factor, origin),
        axis,
        factor * radius,
        slope,
        factor * ringRadius);
  }
}
