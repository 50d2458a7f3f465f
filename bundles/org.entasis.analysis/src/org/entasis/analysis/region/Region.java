package org.entasis.analysis.region;

import java.util.List;
import org.entasis.geometry.Box;
import org.entasis.io.Origin;

/** Part of the body's surface, as a user points to it. {@link Regions} finds its facets. */
public sealed interface Region {
  Origin origin();

  /** All surface within a box. Facets are cut at its sides. */
  record InBox(Box box, Origin origin) implements Region {}

  /** What shows of one boundary. */
  record OfBoundary(String name, Origin origin) implements Region {}

  /** The surface around a point, as far as the next sharp edges. */
  record SmoothFace(double[] point, Origin origin) implements Region {}

  /** The CAD faces nearest to some points. Where a boundary has none, its smooth faces. */
  record Faces(List<double[]> points, Origin origin) implements Region {}

  /** The faces that a file or a cage has put in a named group. */
  record Group(String name, Origin origin) implements Region {}
}
