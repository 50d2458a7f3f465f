package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  private final SplineSpace space;
  private final List<ElementMatrix> elements;
  private final SparseCholesky factor;

  public FactorisedSystem(Discretisation model, Workers workers) {
    space = model.space();
    ElementStiffness assembly = new ElementStiffness(model, true);
    int[] cells = model.cells().activeCells();
    elements = workers.map(cells.length, i -> assembly.of(cells[i]));
    int[] nodes =
        IntStream.range(0, space.nodeCount()).filter(model.extension()::isInner).toArray();
    factor = new SparseCholesky(elements, nodes, space.dimension(), space::nodePosition);
    factor.factor(element -> 1, PIVOT_TOLERANCE, workers);
  }

  @Override
  public void multiply(double[] displacement, double[] force) {
    Arrays.fill(force, 0);
    int d = space.dimension();
    for (ElementMatrix element : elements) {
      int[] nodes = element.nodes();
      for (int b = 0; b < d * d; b++) {
        double[] block = element.blocks()[b];
        int trial = space.index(b % d, 0);
        for (int m = 0; m < nodes.length; m++) {
          double sum = 0;
          for (int n = 0; n < nodes.length; n++) {
            sum += block[m * nodes.length + n] * displacement[trial + nodes[n]];
          }
          force[space.index(b / d, nodes[m])] += sum;
        }
      }
    }
  }

  @Override
  public void precondition(double[] force, double[] displacement) {
    factor.solve(force, displacement, space::index);
  }
}
