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
 * A square or cubic linear element of unit size and modulus. Bit a of a corner's number says on
 * which side of axis a it is.
 *
 * <p>Mode m of a component is the sum of its values at the corners, each negated once for each axis
 * in m on whose low side it lies. By the cell's mirror symmetries, each mode's force then depends
 * on at most three modes. So a product with the 24 × 24 matrix takes about 200 operations and not
 * 576, and the differences come first, which spares single precision.
 */
final class VoxelElement {
  /** As a share of the diagonal: a smaller coupling is rounding. */
  private static final double NEGLIGIBLE = 1e-10;

  final int dimension;
  final int corners;

  /** Rows and columns go by axis, and then by corner. */
  final double[][] stiffness;

  final List<Coupling> couplings = new ArrayList<>();

  /** Of the matrix over its diagonal. No assembled matrix has a larger one. */
  final double largestEigenvalue;

  /**
   * The force of one mode, as a weighted sum of three modes. They are numbered as the matrix's rows
   * are.
   */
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
    IntStream.range(0, size)
        .filter(mode -> mode % corners > 0)
        .forEach(mode -> couplings.add(coupling(mode)));
    largestEigenvalue =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(stiffness)).getNorm()
            / stiffness[0][0];
  }

  /** A corner's function, or its slope along an axis, at coordinates from 0 to 1. */
  double shape(int corner, double[] local, int slopeAxis) {
    double value = 1;
    for (int a = 0; a < dimension; a++) {
      boolean isHigh = (corner >> a & 1) == 1;
      value *= a == slopeAxis ? (isHigh ? 1 : -1) : isHigh ? local[a] : 1 - local[a];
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
