package org.entasis.analysis.region;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;

/**
 * The area-weighted mean and second-moment tensor of some facets' normals. They distinguish a plane
 * from a cylindrical wall, and give that wall's axis. In 2D the normals have z = 0.
 */
record NormalMoments(double area, double[] first, RealMatrix second) {
  static NormalMoments of(Surface surface, int[] facets) {
    double area = 0;
    double[] first = new double[3];
    double[][] second = new double[3][3];
    for (int facet : facets) {
      double[] weighted = Arrays.copyOf(surface.areaNormal(facet), 3);
      double[] normal = Vectors.unit(weighted);
      area += Vectors.norm(weighted);
      Vectors.addAt(first, 0, 1, weighted);
      for (int a = 0; a < 3; a++) {
        Vectors.addAt(second[a], 0, normal[a], weighted);
      }
    }
    return new NormalMoments(area, first, MatrixUtils.createRealMatrix(second));
  }

  NormalMoments plus(NormalMoments other) {
    return new NormalMoments(
        area + other.area, Vectors.plus(first, 1, other.first), second.add(other.second));
  }

  /**
   * The length of the mean normal: 1 for a plane, 0.64 for half a cylinder and 0 for a whole one.
   */
  double flatness() {
    return area > 0 ? Vectors.norm(first) / area : 1;
  }

  /**
   * The principal directions, from the one that is faced most (0) to the one that is faced least
   * (2).
   */
  double[] direction(int rank) {
    return new SingularValueDecomposition(second).getV().getColumn(rank);
  }

  /**
   * The direction along which the normals vary least. They make one angle with the axis of a cone.
   */
  double[] coneAxis() {
    RealVector sum = new ArrayRealVector(first);
    return new SingularValueDecomposition(
            second.subtract(sum.outerProduct(sum).scalarMultiply(1 / area)))
        .getV()
        .getColumn(2);
  }

  /** The mean of the normals' components along a direction. */
  double draft(double[] axis) {
    return Vectors.dot(first, axis) / area;
  }

  /** Their root mean square. */
  double tilt(double[] axis) {
    return Math.sqrt(Math.max(0, Vectors.dot(axis, second.operate(axis)) / area));
  }
}
