package org.entasis.immersed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entasis.solver.Deformation;
import org.entasis.solver.RigidMotion;

/** A displacement field on one level, given by its B-spline coefficients. */
record SplineField(SplineSpace space, double[] coefficients) {
  /** Evaluates the polynomials of one cell at a point. */
  Deformation at(int piece, double[] point) {
    return in(piece, space.toLocal(space.cellPosition(piece), point));
  }

  /** Evaluates the field in one cell, at three reference coordinates. */
  Deformation in(int piece, double[] local) {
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

  /** A rigid motion is linear, so its coefficients are its values at the Greville points. */
  void subtract(RigidMotion motion) {
    double[][] greville = new double[3][];
    Arrays.setAll(
        greville,
        a ->
            IntStream.range(0, space.size(a))
                .mapToDouble(i -> space.axis(a).greville(i) - motion.centre()[a])
                .toArray());
    double[] turn = motion.turn();
    for (int node = 0; node < space.nodeCount(); node++) {
      int[] at = space.nodePosition(node);
      for (int c = 0; c < space.dimension(); c++) {
        int a = (c + 1) % 3;
        int b = (c + 2) % 3;
        coefficients[space.index(c, node)] -=
            motion.shift()[c] + turn[a] * greville[b][at[b]] - turn[b] * greville[a][at[a]];
      }
    }
  }
}
