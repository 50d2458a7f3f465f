package org.entasis.manufacture;

import java.util.OptionalDouble;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;

/** A manufacturing limit. Directions have unit length, and angles are in radians. */
public sealed interface ManufacturingRule {
  /** A limit on thickness counts as met within this fraction of it. */
  double THICKNESS_SLACK = 0.05;

  /** A limit on a slope counts as met within this angle. */
  double ANGLE_SLACK = Math.toRadians(1);

  /** In percent: how much of the surface may break a limit on its slope. */
  double MAX_BROKEN = 1;

  /** The angle by which a face with a normal is tilted from parallel, to face along a direction. */
  static double draft(double[] normal, double[] direction) {
    return Math.asin(Scalars.clamp(Vectors.dot(normal, direction), -1, 1));
  }

  /** How the two halves of a mould meet. */
  enum Parting {
    /** Along a silhouette of the smooth surface. */
    SMOOTH,
    /** In a crease, since a smooth parting line would have a band with no draft. */
    CREASED,
    /** One half is flat, and the other shapes everything. */
    FLAT,
    /** On a mirror plane of the part. */
    MIRROR
  }

  /** What results call the quantity that is limited. */
  String label();

  default double min() {
    return Double.NEGATIVE_INFINITY;
  }

  default double max() {
    return MAX_BROKEN;
  }

  /** Whether the quantity is a length. Otherwise it is a percentage of the surface. */
  default boolean isLength() {
    return false;
  }

  /** The fraction by which the quantity may be past its limit. */
  default double slack() {
    return 0;
  }

  /**
   * The fraction of the limit that a step tries to leave spare, since the exported surface is finer
   * than the one that it measures.
   */
  default double aim() {
    return slack() > 0 ? -slack() / 2 : 0.2;
  }

  /** No wall is thinner than a length, along the inward normal to a face within 45° of opposite. */
  record MinThickness(double min) implements ManufacturingRule {

    @Override
    public String label() {
      return "wall thickness";
    }

    @Override
    public double max() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isLength() {
      return true;
    }

    @Override
    public double slack() {
      return THICKNESS_SLACK;
    }
  }

  /** No ball of a larger diameter fits in the material, leaving out what is kept. */
  record MaxThickness(double max) implements ManufacturingRule {

    @Override
    public String label() {
      return "thickest section";
    }

    @Override
    public boolean isLength() {
      return true;
    }

    @Override
    public double slack() {
      return THICKNESS_SLACK;
    }
  }

  /**
   * The surface is in view from one end of a direction or from either, and leans from it by a draft
   * angle.
   *
   * @param mirror the height along the direction of a mirror plane across it, where the halves must
   *     then part
   */
  record Draw(double[] direction, double angle, boolean isOneSided, OptionalDouble mirror)
      implements ManufacturingRule {

    @Override
    public String label() {
      return "percentage of surface with an undercut" + (angle > 0 ? " or too little draft" : "");
    }

    /** A mould forgives little, and draft is cheap to add. */
    @Override
    public double aim() {
      return 0.8;
    }

    public Parting parting() {
      if (isOneSided) {
        return Parting.FLAT;
      }
      return angle > ANGLE_SLACK
          ? Parting.CREASED
          : mirror.isPresent() ? Parting.MIRROR : Parting.SMOOTH;
    }
  }

  /**
   * No underside leans further from the build direction than an angle, unless it rests on the bed.
   */
  record Overhang(double[] direction, double angle) implements ManufacturingRule {

    @Override
    public String label() {
      return "percentage of surface with an overhang";
    }
  }

  /** A print starts nowhere but on the bed. A ripple that hangs by less than a length is no tip. */
  record NoTips(double[] direction, double max) implements ManufacturingRule {

    @Override
    public String label() {
      return "longest tip in mid-air";
    }

    @Override
    public boolean isLength() {
      return true;
    }
  }

  /** The surface runs along a direction. */
  record Extrusion(double[] direction) implements ManufacturingRule {

    @Override
    public String label() {
      return "percentage of surface not along the extrusion";
    }
  }
}
