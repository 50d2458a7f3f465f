package org.entasis.cage.facets;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * A surface that is known only by points of it. Each triangle carries the cubic patch that its
 * corners and their normals give, which is known as a curved PN triangle.
 */
public final class PointNormalTriangles implements TrueSurface {
  private final Surface surface;
  private final CornerNormals normals;
  private final Map<Integer, double[][]> cornerNormals = new HashMap<>();

  /** The unit normal at a facet's corner, on that facet's side of any sharp edge. */
  interface CornerNormals {
    double[] at(int facet, int corner);
  }

  /** The surface is smooth wherever the facets have no sharp edge. */
  public PointNormalTriangles(Surface surface) {
    this(
        surface,
        (facet, corner) ->
            meanNormal(
                surface, surface.vertex(facet, corner), other -> !surface.isSharp(facet, other)));
  }

  PointNormalTriangles(Surface surface, CornerNormals normals) {
    this.surface = surface;
    this.normals = normals;
  }

  /** Of some facets around a vertex, with the weights that are exact on a sphere. */
  static double[] meanNormal(Surface surface, int vertex, IntPredicate counts) {
    double[] sum = new double[3];
    for (int facet : surface.facetsAt(vertex)) {
      if (counts.test(facet)) {
        double weight = 1;
        for (int other : surface.facet(facet)) {
          double length = Vectors.distance(surface.point(other), surface.point(vertex));
          weight /= length > 0 ? length * length : 1;
        }
        Vectors.addAt(sum, 0, weight, surface.areaNormal(facet));
      }
    }
    return Vectors.unit(sum);
  }

  @Override
  public double[] corner(int facet, int corner) {
    return surface.corner(facet, corner);
  }

  @Override
  public double[] middle(int facet, Spot from, Spot to) {
    double[] rise = rise(facet, from.weights(), to.weights());
    int edge = from.sharedEdge(to);
    if (edge >= 0) {
      int other = surface.adjacency().neighbour(facet, edge);
      double[] beyond =
          rise(
              other,
              weightsIn(other, facet, from.weights()),
              weightsIn(other, facet, to.weights()));
      // The mean of the two where the faces are tangent, and their sum where they are square.
      rise =
          Vectors.times(
              1 / (1 + Math.abs(surface.cosine(facet, other))), Vectors.plus(rise, 1, beyond));
    }
    return Vectors.plus(Vectors.midpoint(from.point(), to.point()), 1, rise);
  }

  private double[] weightsIn(int other, int facet, double[] weights) {
    double[] result = new double[3];
    for (int i = 0; i < 9; i++) {
      if (surface.vertex(other, i / 3) == surface.vertex(facet, i % 3)) {
        result[i / 3] = weights[i % 3];
      }
    }
    return result;
  }

  /** From the middle of the chord between two points of a patch to the patch. */
  private double[] rise(int facet, double[] from, double[] to) {
    return Vectors.minus(
        lift(facet, Vectors.midpoint(from, to)),
        Vectors.midpoint(lift(facet, from), lift(facet, to)));
  }

  /** The mean vector from a flat triangle to its patch, by the rule of the edges' middles. */
  double[] meanLift(int facet) {
    return Vectors.mean(
        Stream.of(new double[][] {{0, 0.5, 0.5}, {0.5, 0, 0.5}, {0.5, 0.5, 0}})
            .map(weights -> lift(facet, weights))
            .toList());
  }

  /** From a point of the flat triangle to the patch. */
  private double[] lift(int facet, double[] weights) {
    double[][] own =
        cornerNormals.computeIfAbsent(
            facet, f -> new double[][] {normals.at(f, 0), normals.at(f, 1), normals.at(f, 2)});
    double[] lift = new double[3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        if (i != j) {
          double height =
              Vectors.height(surface.corner(facet, i), surface.corner(facet, j), own[i]);
          double share = weights[i] * weights[j] * (weights[i] + weights[3 - i - j] / 2);
          Vectors.addAt(lift, 0, share * height, own[i]);
        }
      }
    }
    return lift;
  }
}
