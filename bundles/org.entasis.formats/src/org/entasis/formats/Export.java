package org.entasis.formats;

import java.util.List;
import org.entasis.geometry.Surface;

/** A shape to be written. Each representation is computed only if a format asks for it. */
public interface Export {
  /** The note of a format that must state a unit, where the study has none. */
  String TAKEN_AS_MILLIMETRES = "The study has no 'units', so the file says millimetres.";

  String title();

  /** The length of the unit in millimetres, or 0 if the study has none. */
  double millimetres();

  /**
   * A closed triangulation within the chord tolerance, with no slivers. A 2D shape is extruded by
   * its thickness.
   */
  Surface triangles();

  /** A 2D shape's closed loops, each as curves end to end with the material on their left. */
  List<List<Spline>> outline();

  /** Solids with exact faces. */
  List<Brep> solids();

  /**
   * The Boolean operations that still must be applied to the {@link #solids}, as sentences for the
   * user.
   */
  List<String> booleans();

  /**
   * The Boolean operands of a 3D body, in order. Empty in 2D, where the {@link #solids} need no
   * Booleans.
   */
  List<Operand> operands();

  /**
   * A closed triangulation with the body's exact volume, to check a CAD kernel's Booleans against.
   */
  Surface body();

  Monitor monitor();
}
