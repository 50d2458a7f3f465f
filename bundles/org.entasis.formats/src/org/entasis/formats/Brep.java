package org.entasis.formats;

import java.util.List;

/**
 * A boundary representation (B-rep) of a solid: the faces of one closed shell.
 *
 * @hidden
 */
public record Brep(String name, List<Face> faces) {
  /** A curve between two numbered vertices. No other curve joins the same two. */
  public record Edge(int from, int to, Spline curve) {}

  /**
   * A face, which lies on the left of its edges as seen from outside.
   *
   * @param loops the outer one first
   * @param rows empty for a planar face. Otherwise the rows of a B-spline surface's control net.
   *     They share their knots, and each lies to the left of the one before, as seen from outside.
   * @param knots the knot vector across the rows
   */
  public record Face(List<List<Edge>> loops, List<Spline> rows, double[] knots) {
    public static Face flat(List<List<Edge>> loops) {
      return new Face(loops, List.of(), new double[0]);
    }
  }
}
