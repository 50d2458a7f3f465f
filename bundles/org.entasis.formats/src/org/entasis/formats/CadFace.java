package org.entasis.formats;

import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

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
 * @param freeForm the surface, unless the face is {@link #isAnalytic analytic}
 * @hidden
 */
public record CadFace(
    int number,
    Kind kind,
    double[] origin,
    double[] axis,
    double radius,
    double slope,
    double ringRadius,
    @Nullable ExactSurface freeForm,
    List<CadEdge> edges)
    implements ExactSurface {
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

  /** An analytic surface without edges. */
  public CadFace(
      int number,
      Kind kind,
      double[] origin,
      double[] axis,
      double radius,
      double slope,
      double ringRadius) {
    this(number, kind, origin, axis, radius, slope, ringRadius, null, List.of());
  }

  /** A free-form face may be flat too. */
  @Override
  public boolean isFlat() {
    return freeForm == null ? kind == Kind.PLANE : freeForm.isFlat();
  }

  @Override
  public Foot foot(double[] point) {
    return freeForm == null ? new Foot(nearest(point), normal(point)) : freeForm.foot(point);
  }

  /** Whether the kind and the sizes define the surface completely. */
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

  /** Projects a point onto the untrimmed surface. */
  public double[] nearest(double[] point) {
    if (freeForm != null) {
      return freeForm.foot(point).point();
    }
    if (kind == Kind.PLANE) {
      return Vectors.plus(origin, 1, radial(point));
    }
    // The plane through the axis and the point meets the surface on both sides of the axis.
    double[] outward = Vectors.unit(radial(point));
    double[] near = nearestOnProfile(point, outward);
    double[] far = nearestOnProfile(point, Vectors.times(-1, outward));
    return Vectors.distance(near, point) <= Vectors.distance(far, point) ? near : far;
  }

  /** The unit normal near a point, in either sense. */
  public double[] normal(double[] point) {
    if (freeForm != null) {
      return freeForm.foot(point).normal();
    }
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
    return new CadFace(other, kind, origin, axis, radius, slope, ringRadius, freeForm, edges);
  }

  public CadFace scaled(double factor) {
    UnaryOperator<double[]> map = point -> Vectors.times(factor, point);
    UnaryOperator<double[]> inverse = point -> Vectors.times(1 / factor, point);
    return new CadFace(
        number,
        kind,
        map.apply(origin),
        axis,
        factor * radius,
        slope,
        factor * ringRadius,
        freeForm == null ? null : freeForm.mapped(map, inverse),
        edges.stream().map(edge -> edge.mapped(map, inverse)).toList());
  }
}
