package org.entasis.formats;

import java.util.List;
import org.entasis.geometry.Surface;

/** A shape to be written. A format asks for the form that suits it, and only that is worked out. */
public interface Export {
  /** The note of a format that must state a unit, where the study has none. */
  String TAKEN_AS_MILLIMETRES = "The study has no 'units', so the file says millimetres.";

  String title();

  /** The length of the unit in millimetres, or 0 if the study has none. */
  double millimetres();

  /** Closed triangles within the chord tolerance, with no slivers. An outline has its thickness. */
  Surface triangles();

  /** A 2D shape's closed loops, each as curves end to end with the material on their left. */
  List<List<Spline>> outline();

  /** Solids with exact faces. */
  List<Brep> solids();

  /** What is left to do to the {@link #solids} to get the body, as sentences. */
  List<String> booleans();

  /** What a solid is made of, in order. An outline has none: its {@link #solids} are finished. */
  List<Operand> operands();

  /** Closed triangles that hold the true volume, to check a Boolean against. */
  Surface body();

  Monitor monitor();
}
