package org.entasis.immersed;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;

/** A displacement field as B-spline coefficients. */
record SplineSolution(
    CutCells cells,
    double[] coefficients,
    double compliance,
    int unknowns,
    int iterations,
    boolean converged,
    Optional<double[]> reaction)
    implements Solution {
  @Override
  public Deformation at(double[] point) {
    SplineSpace space = cells.space();
    int d = space.dimension();
    int piece = NearestCell.find(cells, point);
    int[] cell = space.cellPosition(piece);
    int[] nodes = space.cellNodes(piece);
    int firstNode = space.firstNode(piece);
    double[] local = space.toLocal(cell, point);
    double[][] values = new double[3][];
    double[][] slopes = new double[3][];
    for (int a = 0; a < 3; a++) {
      values[a] = space.axis(a).values(cell[a], local[a]);
      slopes[a] = space.axis(a).slopes(cell[a], local[a]);
    }
    double[] displacement = new double[d];
    double[] gradient = new double[d * d];
    for (int c = 0; c < d; c++) {
      int first = space.index(c, firstNode);
      for (int k = 0, n = 0; k < values[2].length; k++) {
        for (int j = 0; j < values[1].length; j++) {

          double value = 0;
          double slope = 0;
          for (int i = 0; i < values[0].length; i++, n++) {
            value += values[0][i] * coefficients[first + nodes[n]];
            slope += slopes[0][i] * coefficients[first + nodes[n]];
          }
          displacement[c] += value * values[1][j] * values[2][k];
          gradient[c * d] += slope * values[1][j] * values[2][k];
          gradient[c * d + 1] += value * slopes[1][j] * values[2][k];
          if (d == 3) {
            gradient[c * d + 2] += value * values[1][j] * slopes[2][k];
          }
        }
      }
    }
    return new Deformation(displacement, gradient);
  }

  /**
   * Subtracts the free motion that best fits the surface, so that the springs' places do not show.
   */
  void removeDrift(RigidMotions motions) {
    List<RigidMotion> free = motions.free();
    if (free.isEmpty()) {
      return;
    }
    Surface surface = motions.piece();
    double[][] gram = new double[free.size()][free.size()];
    double[] overlap = new double[free.size()];
    for (int f = 0; f < surface.facetCount(); f++) {
      Fragment.of(surface, f)
          .integrate(
              surface.facetCount() < 1000 ? 4 : 0,
              (point, weight) -> {
                double[] displacement = at(point).displacement();
                for (int m = 0; m < overlap.length; m++) {
                  double[] mode = free.get(m).at(point);
                  overlap[m] += weight * Vectors.dot(mode, displacement);
                  for (int n = 0; n < overlap.length; n++) {
                    gram[m][n] += weight * Vectors.dot(mode, free.get(n).at(point));
                  }
                }
              });
    }
    double[] amounts =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(gram))
            .getSolver()
            .solve(new ArrayRealVector(overlap))
            .toArray();
    subtract(RigidMotion.blend(free, amounts));
  }

  private void subtract(RigidMotion motion) {
    SplineSpace space = cells.space();
    double[] alongX =
        IntStream.range(0, space.size(0))
            .mapToDouble(i -> space.axis(0).greville(i) - motion.centre()[0])
            .toArray();
    double[] rate = Vectors.cross(motion.turn(), Vectors.axis(3, 0));
    for (int row = 0; row < space.size(1) * space.size(2); row++) {
      double[] start =
          motion.at(
              new double[] {
                motion.centre()[0],
                space.axis(1).greville(row % space.size(1)),
                space.axis(2).greville(row / space.size(1))
              });
      for (int c = 0; c < space.dimension(); c++) {
        int first = space.index(c, row * alongX.length);
        for (int i = 0; i < alongX.length; i++) {
          coefficients[first + i] -= start[c] + alongX[i] * rate[c];
        }
      }
    }
    for (int copy = space.latticeNodes(); copy < space.nodeCount(); copy++) {
      double[] shift = motion.at(space.grevillePoint(copy));
      for (int c = 0; c < shift.length; c++) {
        coefficients[space.index(c, copy)] -= shift[c];
      }
    }
  }
}
