package org.entasis.formats;

/**
 * A primitive or an imported part, which a CAD file can hold exactly.
 *
 * @hidden
 */
public sealed interface ExactSolid
    permits ExactSolid.Block, ExactSolid.Cylinder, ExactSolid.Sphere, CadPart {
  /** Its sides lie along the axes. */
  record Block(double[] min, double[] max) implements ExactSolid {}

  record Cylinder(double[] from, double[] to, double radius) implements ExactSolid {}

  /** With two coordinates, it is a circle. */
  record Sphere(double[] centre, double radius) implements ExactSolid {}
}
