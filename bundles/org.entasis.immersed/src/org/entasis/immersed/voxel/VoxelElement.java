package org.entasis.immersed.voxel;

import java.util.stream.IntStream;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;

/**
 * A square or cubic linear element. Bit a of a corner's number says on which side of axis a it is.
 */
final class VoxelElement {
  final int corners;

  /** By corner, corner and their two axes. */
  final double[] stiffness;

  private final int dimension;
  private final double width;

  VoxelElement(Elasticity material, double width) {
    this.width = width;
    dimension = material.dimension();
    int d = dimension;
    corners = 1 << d;
    stiffness = new double[corners * corners * d * d];
    for (int q = 0; q < corners; q++) {
      int point = q;
      double[] local =
          IntStream.range(0, d)
              .mapToDouble(a -> GaussRule.of(2).points()[point >> a & 1])
              .toArray();
      for (int i = 0; i < stiffness.length; i++) {
        double[] first =
            gradient(Vectors.axis(corners * d, i / (d * d) / corners * d + i / d % d), local);
        double[] second =
            gradient(Vectors.axis(corners * d, i / (d * d) % corners * d + i % d), local);
        stiffness[i] += Math.pow(width / 2, d) * Vectors.dot(material.stress(first), second);
      }
    }
  }

  /** A corner's function, or its slope along an axis, at coordinates from 0 to 1. */
  double shape(int corner, double[] local, int slopeAxis) {
    double value = 1;
    for (int a = 0; a < dimension; a++) {
      boolean isHigh = (corner >> a & 1) == 1;
      value *= a == slopeAxis ? (isHigh ? 1 : -1) / width : isHigh ? local[a] : 1 - local[a];
    }
    return value;
  }

  /** The displacements are by corner and axis. */
  double[] gradient(double[] displacements, double[] local) {
    double[] gradient = new double[dimension * dimension];
    for (int i = 0; i < corners * dimension; i++) {
      double slope = shape(i / dimension, local, i % dimension);
      for (int a = 0; a < dimension; a++) {
        gradient[a * dimension + i % dimension] += slope * displacements[i - i % dimension + a];
      }
    }
    return gradient;
  }

  /** Twice the strain energy. */
  double work(double[] displacements) {
    double sum = 0;
    int i = 0;
    for (int m = 0; m < displacements.length; m += dimension) {
      for (int n = 0; n < displacements.length; n += dimension) {
        for (int a = 0; a < dimension; a++) {
          for (int b = 0; b < dimension; b++) {
            sum += stiffness[i++] * displacements[m + a] * displacements[n + b];
          }
        }
      }
    }
    return sum;
  }
}
