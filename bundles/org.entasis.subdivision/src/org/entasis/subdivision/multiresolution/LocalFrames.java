package org.entasis.subdivision.multiresolution;

import java.util.Arrays;
import java.util.List;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.Stencils;

/**
 * The local orthonormal frame at each vertex, in which multiresolution details are expressed: the
 * tangent or tangents, and then the normal.
 */
final class LocalFrames {
  private final int dimension;
  private final double[] first;
  private final double[] second;

  LocalFrames(List<Stencils> tangents, double[] points) {
    dimension = tangents.size() + 1;
    first = tangents.get(0).apply(points, dimension);
    second = dimension == 2 ? first : tangents.get(1).apply(points, dimension);
  }

  /** Writes the axes one after another. Where the tangents vanish, they are the global axes. */
  private boolean axes(int vertex, double[] axes) {
    int at = vertex * dimension;
    if (dimension == 2) {
      double length = Math.hypot(first[at], first[at + 1]);
      axes[0] = length > 0 ? first[at] / length : 1;
      axes[1] = length > 0 ? first[at + 1] / length : 0;
      axes[2] = axes[1];
      axes[3] = -axes[0];
      return length > 0;
    }
    double x = first[at];
    double y = first[at + 1];
    double z = first[at + 2];
    double nx = y * second[at + 2] - z * second[at + 1];
    double ny = z * second[at] - x * second[at + 2];
    double nz = x * second[at + 1] - y * second[at];
    double area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (area == 0) {
      Arrays.setAll(axes, i -> i % 4 == 0 ? 1 : 0);
      return false;
    }
    double toUnit = 1 / Math.sqrt(x * x + y * y + z * z);
    double toNormal = 1 / area;
    axes[0] = x * toUnit;
    axes[1] = y * toUnit;
    axes[2] = z * toUnit;
    axes[6] = nx * toNormal;
    axes[7] = ny * toNormal;
    axes[8] = nz * toNormal;
    axes[3] = axes[7] * axes[2] - axes[8] * axes[1];
    axes[4] = axes[8] * axes[0] - axes[6] * axes[2];
    axes[5] = axes[6] * axes[1] - axes[7] * axes[0];
    return true;
  }

  double[] normals() {
    double[] normals = new double[first.length];
    double[] axes = new double[dimension * dimension];
    for (int vertex = 0; vertex * dimension < first.length; vertex++) {
      axes(vertex, axes);
      System.arraycopy(axes, axes.length - dimension, normals, vertex * dimension, dimension);
    }
    return normals;
  }

  double[] toLocal(double[] global) {
    return rotate(global, dimension, 1);
  }

  double[] toGlobal(double[] local) {
    return rotate(local, 1, dimension);
  }

  private double[] rotate(double[] vectors, int rowStride, int columnStride) {
    double[] rotated = new double[vectors.length];
    double[] axes = new double[dimension * dimension];
    for (int vertex = 0; vertex * dimension < vectors.length; vertex++) {
      axes(vertex, axes);
      int at = vertex * dimension;
      for (int row = 0; row < dimension; row++) {
        for (int column = 0; column < dimension; column++) {
          rotated[at + row] += axes[row * rowStride + column * columnStride] * vectors[at + column];
        }
      }
    }
    return rotated;
  }

  /** The derivatives of gradient · toGlobal(local) with respect to each tangent field. */
  List<double[]> pullBack(double[] local, double[] gradient) {
    double[] byFirst = new double[first.length];
    double[] bySecond = new double[first.length];
    double[] axes = new double[dimension * dimension];
    for (int vertex = 0; vertex * dimension < first.length; vertex++) {
      if (!axes(vertex, axes)) {
        continue;
      }
      double[] d = Vectors.at(local, vertex, dimension);
      double[] g = Vectors.at(gradient, vertex, dimension);
      double[] tangent = Vectors.at(first, vertex, dimension);
      double[] byAxis = Vectors.times(d[0], g);
      if (dimension == 2) {
        byAxis = Vectors.plus(byAxis, d[1], new double[] {-g[1], g[0]});
      } else {
        double[] other = Vectors.at(second, vertex, 3);
        byAxis = Vectors.plus(byAxis, d[1], Vectors.cross(g, Vectors.at(axes, 2, 3)));
        double[] byNormal =
            Vectors.plus(Vectors.times(d[2], g), d[1], Vectors.cross(Vectors.at(axes, 0, 3), g));
        double[] byCross = pullBackNormalisation(Vectors.cross(tangent, other), byNormal);
        Vectors.addAt(byFirst, vertex, 1, Vectors.cross(other, byCross));
        Vectors.addAt(bySecond, vertex, 1, Vectors.cross(byCross, tangent));
      }
      Vectors.addAt(byFirst, vertex, 1, pullBackNormalisation(tangent, byAxis));
    }
    return List.of(byFirst, bySecond).subList(0, dimension - 1);
  }

  /** Turns a derivative with respect to v/‖v‖ into one with respect to v. */
  private static double[] pullBackNormalisation(double[] vector, double[] byUnit) {
    double[] unit = Vectors.unit(vector);
    return Vectors.times(1 / Vectors.norm(vector), Vectors.perpendicularPart(byUnit, unit));
  }
}
