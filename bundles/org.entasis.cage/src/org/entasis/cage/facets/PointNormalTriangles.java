package org.entasis.cage.facets;

import java.util.HashMap;
import java.util.Map;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * A surface that is known only by points of it. Each triangle carries the cubic patch that its
 * corners and their normals give, which is known as a curved PN triangle.
 */
public final class PointNormalTriangles implements TrueSurface {
  private final Surface surface;

  private final Map<Integer, double[][]> cornerNormals = new HashMap<>();

  /** The surface is smooth wherever the facets have no sharp edge. */
  public PointNormalTriangles(Surface surface) {
    this.surface = surface;
  }

  /** On one facet's side of any sharp edge, with the weights that are exact on a sphere. */
  private double[] normal(int own, int corner) {
    int vertex = surface.vertex(own, corner);
    double[] sum = new double[3];
    for (int facet : surface.facetsAt(vertex)) {
      if (!surface.isSharp(own, facet)) {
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

  /** From a point of the flat triangle to the patch. */
  private double[] lift(int facet, double[] weights) {
    double[][] own =
        cornerNormals.computeIfAbsent(
            facet, f -> new double[][] {normal(f, 0), normal(f, 1), normal(f, 2)});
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
