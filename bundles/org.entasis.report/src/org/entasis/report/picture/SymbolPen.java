package org.entasis.report.picture;

import java.util.List;

/**
 * Draws the symbols of supports and loads, in a report or in a window. Places are in pixels, with y
 * running down.
 */
public interface SymbolPen {
  /** What a symbol is drawn in. */
  enum Ink {
    SUPPORT,
    LOAD,
    PEAK,
    INK,
    PAPER,
    NONE
  }

  double[] project(double[] point);

  /** A direction as the picture has it. */
  double[] turn(double[] direction);

  int width();

  int height();

  /** Whether nothing hides a point of the surface. */
  boolean shows(double[] point);

  /** Whether a place shows neither the body nor a legend. */
  boolean isBackground(double x, double y);

  /** One that is filled is closed. */
  void path(List<double[]> points, Ink fill, Ink stroke);

  void dashes(double[] from, double[] to, Ink stroke);

  void circle(double[] at, double radius, Ink fill, Ink stroke);

  /** The place is the middle of its base line. */
  void text(String text, double x, double y, Ink ink);
}
