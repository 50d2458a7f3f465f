package org.entasis.report.picture;

import java.util.List;

/**
 * Draws the symbols of supports and loads, in a report or in a window. Places are in pixels, with y
 * running down.
 */
public interface SymbolPen {
  /** The role of a colour, which each backend maps to its own palette. */
  enum Ink {
    SUPPORT,
    LOAD,
    PEAK,
    INK,
    PAPER,
    NONE
  }

  double[] project(double[] point);

  /** A direction in the picture's axes. */
  double[] turn(double[] direction);

  int width();

  int height();

  /** Whether nothing hides a point of the surface. */
  boolean shows(double[] point);

  /** Whether a place shows neither the body nor a legend. */
  boolean isBackground(double x, double y);

  /** Draws a polyline, which is closed if it is filled. */
  void path(List<double[]> points, Ink fill, Ink stroke);

  void dashes(double[] from, double[] to, Ink stroke);

  void circle(double[] at, double radius, Ink fill, Ink stroke);

  /** The position is the middle of the text's baseline. */
  void text(String text, double x, double y, Ink ink);
}
