package org.entasis.formats;

import java.util.List;

/**
 * A solid, as the faces of one closed shell.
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
   * @param rows none for a flat face. Otherwise the rows of a B-spline surface's net, which share
   *     their knots, and follow one another to the left.
   * @param knots the knots from row to row
   */
  public record Face(List<List<Edge>> loops, List<Spline> rows, double[] knots) {
    public static Face flat(List<List<Edge>> loops) {
      return new Face(loops, List.of(), new double[0]);
    }
  }
}
