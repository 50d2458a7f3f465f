package org.entasis.formats;

import java.util.List;

/**
 * Curves in a plane, as a file gives them. They need not be joined up.
 *
 * @param notes what the reader left out or decided
 */
public record Drawing(List<Stroke> strokes, double millimetres, List<String> notes)
    implements Contents {

  /** A polyline, with x and y in turn. */
  public record Stroke(double[] points, String layer) {}
}
