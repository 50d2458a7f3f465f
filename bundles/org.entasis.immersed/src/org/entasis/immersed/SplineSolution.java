package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entasis.algebra.LeastSquares;
import org.entasis.geometry.Fragment;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.solver.Deformation;
import org.entasis.solver.Resultant;
import org.entasis.solver.RigidMotion;
import org.entasis.solver.RigidMotions;
import org.entasis.solver.Solution;

/**
 * A displacement field, given by its B-spline coefficients.
 *
 * @param reactionsOf computes the reactions when they are first needed
 */
record SplineSolution(
    CutCells cells,
    double[] coefficients,
    double compliance,
    int unknowns,
    int iterations,
    boolean converged,
    Function<SplineSolution, List<Resultant>> reactionsOf)
    implements Solution {
  /** A mode shape, which reports its eigenvalue as its compliance. */
  SplineSolution(
      Discretisation model, double[] coefficients, double eigenvalue, boolean converged) {
    this(
        model.cells(),
        coefficients,
        eigenvalue,
        model.unknowns(),
        0,
        converged,
        field -> List.of());
  }

  @Override
  public Optional<double[]> reaction() {
    double[] sum = new double[cells.space().dimension()];
    reactions().forEach(each -> Vectors.addAt(sum, 0, 1, Arrays.copyOf(each.force(), sum.length)));
    return Optional.of(sum);
  }

  @Override
  public List<Resultant> reactions() {
    return reactionsOf.apply(this);
  }

  @Override
  public Deformation at(double[] point) {
    int piece = PointLocator.find(cells, point);
    return in(piece, cells.space().toLocal(cells.space().cellPosition(piece), point));
  }

  /** Evaluates the field in one cell, at three reference coordinates. */
  Deformation in(int piece, double[] local) {
    SplineSpace space = cells.space();
    int d = space.dimension();
    int[] cell = space.cellPosition(piece);
    int[] nodes = space.cellNodes(piece);
    int firstNode = space.firstNode(piece);
    double[] x = space.axis(0).valuesAndDerivatives(cell[0], local[0]);
    double[] y = space.axis(1).valuesAndDerivatives(cell[1], local[1]);
    double[] z = space.axis(2).valuesAndDerivatives(cell[2], local[2]);
    double[] displacement = new double[d];
    double[] gradient = new double[d * d];
    for (int c = 0; c < d; c++) {
      int first = space.index(c, firstNode);
      for (int k = 0, n = 0; k < z.length; k += 2) {
        double plane = 0;
        double alongX = 0;
        double alongY = 0;
        for (int j = 0; j < y.length; j += 2) {
          double value = 0;
          double derivative = 0;
          if (x.length == 6) {
            // Unrolled for quadratic splines, the usual case.
            double left = coefficients[first + nodes[n++]];
            double middle = coefficients[first + nodes[n++]];
            double right = coefficients[first + nodes[n++]];
            value = x[0] * left + x[2] * middle + x[4] * right;
            derivative = x[1] * left + x[3] * middle + x[5] * right;
          } else {
            for (int i = 0; i < x.length; i += 2, n++) {
              value += x[i] * coefficients[first + nodes[n]];
              derivative += x[i + 1] * coefficients[first + nodes[n]];
            }
          }
          plane += value * y[j];
          alongX += derivative * y[j];
          alongY += value * y[j + 1];
        }
        displacement[c] += plane * z[k];
        gradient[c * d] += alongX * z[k];
        gradient[c * d + 1] += alongY * z[k];
        if (d == 3) {
          gradient[c * d + 2] += plane * z[k + 1];
        }
      }
    }
    return new Deformation(displacement, gradient);
  }

  /**
   * Subtracts the free rigid-body motion that best fits the boundary's displacement, in the
   * least-squares sense. The result then does not depend on where the stabilising springs are.
   */
  void removeRigidMotion(RigidMotions motions) {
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
    double[] amounts = LeastSquares.solve(gram, overlap);
    subtract(RigidMotion.blend(free, amounts));
  }

  /** A rigid motion is linear, so its coefficients are its values at the Greville points. */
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
