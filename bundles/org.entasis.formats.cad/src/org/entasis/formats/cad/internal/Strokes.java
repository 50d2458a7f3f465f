package org.entasis.formats.cad.internal;

import java.util.List;
import org.entasis.formats.Drawing;
import org.entasis.geometry.Surface;
import org.entasis.geometry.SurfaceBuilder;
import org.entasis.geometry.Vectors;

/** Converts strokes to a 2D surface, for nearest-point queries. */
final class Strokes {
  private Strokes() {}

  /** Each stroke gives one facet fewer than it has points, in order. */
  static Surface joined(List<Drawing.Stroke> strokes) {
    SurfaceBuilder lines = new SurfaceBuilder(2);
    for (Drawing.Stroke stroke : strokes) {
      for (int i = 1; i < stroke.points().length / 2; i++) {
        lines.addFacet(
            lines.addPoint(Vectors.at(stroke.points(), i - 1, 2)),
            lines.addPoint(Vectors.at(stroke.points(), i, 2)));
      }
    }
    return lines.build();
  }
}
