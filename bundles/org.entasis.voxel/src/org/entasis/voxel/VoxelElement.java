package org.entasis.voxel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.GaussRule;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Elasticity;

/**
 * The bilinear (Q4) or trilinear (H8) element of unit size and modulus. Bit a of a corner's number
 * says on which side of axis a it lies.
 *
 * <p>The matrix is applied in the Hadamard basis of mean, gradient and hourglass modes. Mode m of a
 * component is the sum of its corner values, each negated once for every axis in m on whose lower
 * side it lies. By the cell's symmetries, each modal force depends on at most three modes. So a
 * product with the 24 × 24 matrix takes about 200 operations instead of 576. Differences are formed
 * first, which limits cancellation in single precision.
 */
final class VoxelElement {
  /** Couplings below this fraction of the diagonal are rounding error. */
  private static final double NEGLIGIBLE = 1e-10;

  final int dimension;
  final int corners;

  /** Rows and columns are ordered by component, and then by corner. */
  final double[][] stiffness;

  final List<Coupling> couplings = new ArrayList<>();

  /** The largest eigenvalue of D⁻¹K for one element, which bounds that of any assembled matrix. */
  final double largestEigenvalue;

  /** A modal force as a sum of three modal displacements, numbered like the matrix's rows. */
  record Coupling(int target, int[] sources, float[] weights) {}

  VoxelElement(Elasticity.Kind kind, double poisson) {
    Elasticity material = new Elasticity(kind, 1, poisson);
    dimension = material.dimension();
    corners = 1 << dimension;
    int size = corners * dimension;
    stiffness = new double[size][size];
    for (int q = 0; q < corners; q++) {
      int point = q;
      double[] local =
          IntStream.range(0, dimension)
              .mapToDouble(a -> GaussRule.of(2).points()[point >> a & 1])
              .toArray();
      for (int i = 0; i < size * size; i++) {
        stiffness[i / size][i % size] +=
            Vectors.dot(material.stress(gradient(i / size, local)), gradient(i % size, local))
                / corners;
      }
    }
    IntStream.range(0, size).filter(m -> m % corners > 0).forEach(m -> couplings.add(coupling(m)));
    largestEigenvalue =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(stiffness)).getNorm()
            / stiffness[0][0];
  }

  /**
   * A corner's shape function at reference coordinates from 0 to 1, or its derivative along an axis
   * unless that is -1.
   */
  double shape(int corner, double[] local, int derivativeAxis) {
    double value = 1;
    for (int a = 0; a < dimension; a++) {
      boolean isHigh = (corner >> a & 1) == 1;
      value *= a == derivativeAxis ? (isHigh ? 1 : -1) : isHigh ? local[a] : 1 - local[a];
    }
    return value;
  }

  private double[] gradient(int row, double[] local) {
    double[] gradient = new double[dimension * dimension];
    for (int a = 0; a < dimension; a++) {
      gradient[row / corners * dimension + a] = shape(row % corners, local, a);
    }
    return gradient;
  }

  private Coupling coupling(int target) {
    int[] sources = {target, target, target};
    float[] weights = new float[3];
    int found = 0;
    for (int source = 0; source < stiffness.length; source++) {
      double weight = 0;
      for (int i = 0; i < corners; i++) {
        for (int j = 0; j < corners; j++) {
          int signs =
              Integer.bitCount(target % corners & ~i) + Integer.bitCount(source % corners & ~j);
          weight +=
              (signs % 2 == 0 ? 1 : -1)
                  * stiffness[target - target % corners + i][source - source % corners + j];
        }
      }
      if (Math.abs(weight) > NEGLIGIBLE * stiffness[0][0]) {
        sources[found] = source;
        weights[found++] = (float) (weight / (corners * corners));
      }
    }
    return new Coupling(target, sources, weights);
  }
}
