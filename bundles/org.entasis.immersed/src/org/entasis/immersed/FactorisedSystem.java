package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import org.entasis.algebra.ElementMatrix;
import org.entasis.algebra.LinearSystem;
import org.entasis.algebra.SparseCholesky;
import org.entasis.geometry.Workers;

/**
 * The stiffness matrix, stored as element matrices, with its Cholesky factorisation as an exact
 * preconditioner.
 */
public final class FactorisedSystem implements LinearSystem<double[]> {
  /** A pivot this small is rounding error: its B-spline depends linearly on the others. */
  private static final double PIVOT_TOLERANCE = 1e-14;

  private final int[][] indices;
  private final List<ElementMatrix> elements;
  private final SparseCholesky factor;

  public FactorisedSystem(HierarchicalModel model, Workers workers) {
    AssembledElements assembly = new AssembledElements(model);
    elements = assembly.matrices(workers);
    indices = assembly.indices();
    factor =
        new SparseCholesky(elements, assembly.unknownNodes(), indices.length, assembly::position);
    factor.factor(element -> 1, PIVOT_TOLERANCE, workers);
  }

  @Override
  public void multiply(double[] displacement, double[] force) {
    Arrays.fill(force, 0);
    int d = indices.length;
    for (ElementMatrix element : elements) {
      int[] nodes = element.nodes();
      for (int b = 0; b < d * d; b++) {
        double[] block = element.blocks()[b];
        int[] trial = indices[b % d];
        for (int m = 0; m < nodes.length; m++) {
          double sum = 0;
          for (int n = 0; n < nodes.length; n++) {
            sum += block[m * nodes.length + n] * displacement[trial[nodes[n]]];
          }
          force[indices[b / d][nodes[m]]] += sum;
        }
      }
    }
  }

  @Override
  public void precondition(double[] force, double[] displacement) {
    factor.solve(force, displacement, (component, node) -> indices[component][node]);
  }
}
