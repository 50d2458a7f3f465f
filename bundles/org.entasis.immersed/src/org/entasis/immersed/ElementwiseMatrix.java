package org.entasis.immersed;

import java.util.List;
import java.util.function.IntFunction;
import org.entasis.geometry.Workers;

/**
 * A matrix that is stored and applied element by element. All displacement components share the
 * same element matrices, as in the mass and the geometric stiffness.
 */
final class ElementwiseMatrix {
  private final Discretisation model;
  private final Workers workers;
  private final int[] cells;
  private final List<double[]> blocks;

  /** Computes the element matrix of every active cell. */
  ElementwiseMatrix(Discretisation model, IntFunction<double[]> block, Workers workers) {
    this.model = model;
    this.workers = workers;
    cells = model.cells().activeCells();
    blocks = workers.map(cells.length, i -> block.apply(cells[i]));
  }

  /**
   * The product with an {@link BasisExtension extended} field. It is not yet reduced to the
   * unknowns.
   */
  double[] times(double[] field) {
    SplineSpace space = model.space();

    double[] force = space.newVector();
    workers.forEach(
        space.dimension(),
        component -> {
          double[] local = new double[space.nodesPerCell()];
          for (int i = 0; i < cells.length; i++) {
            int first = space.index(component, space.firstNode(cells[i]));
            int[] nodes = space.cellNodes(cells[i]);
            double[] block = blocks.get(i);
            for (int n = 0; n < nodes.length; n++) {
              local[n] = field[first + nodes[n]];
            }
            for (int m = 0; m < nodes.length; m++) {
              double sum = 0;
              for (int n = 0; n < nodes.length; n++) {
                sum += block[m * nodes.length + n] * local[n];
              }
              force[first + nodes[m]] += sum;
            }
          }
        });

    return force;
  }
}
