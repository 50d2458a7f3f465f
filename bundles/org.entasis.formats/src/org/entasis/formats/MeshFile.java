package org.entasis.formats;

import java.util.Collections;
import java.util.List;

/**
 * Polygons in space, as a file gives them.
 *
 * @param groups for each face, the names of the groups that it is in
 * @param tags the creases and corners of a control cage
 * @param sharpBorderCorners whether a cage's vertices that have one face are corners
 * @param notes what the reader left out or decided
 */
public record MeshFile(
    double[] points,
    int[][] faces,
    List<List<String>> groups,
    List<Tag> tags,
    boolean sharpBorderCorners,
    double millimetres,
    List<String> notes)
    implements Contents {

  /** Polygons with no groups, tags or unit. */
  public MeshFile(double[] points, int[][] faces) {
    this(points, faces, Collections.nCopies(faces.length, List.of()), 0, List.of());
  }

  /** Polygons with no tags. */
  public MeshFile(
      double[] points, int[][] faces, List<List<String>> groups, double unit, List<String> notes) {
    this(points, faces, groups, List.of(), true, unit, notes);
  }

  /** A crease, or a corner if both ends are the same vertex. */
  public record Tag(int from, int to, double sharpness) {}
}
