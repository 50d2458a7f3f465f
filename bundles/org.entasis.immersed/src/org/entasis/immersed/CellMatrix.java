package org.entasis.immersed;

import java.util.List;
import java.util.function.IntFunction;
import org.entasis.geometry.Workers;

/** A matrix that acts on each component alike, as a sum over cells. */
final class CellMatrix {
  private final Discretisation model;
  private final Workers workers;
  private final int[] cells;
  private final List<double[]> blocks;

  /** Takes the block of each active cell. */
  CellMatrix(Discretisation model, IntFunction<double[]> block, Workers workers) {
    this.model = model;
    this.workers = workers;
    cells = model.cells().activeCells();
    blocks = workers.map(cells.length, i -> block.apply(cells[i]));
  }

  /** The forces on the unknowns, of a field whose outer entries are set. */
  double[] times(double[] field) {
    SplineSpace space = model.space();

    double[] force = space.newVector();
    workers.forEach(
        space.dimension(),
        component -> {
          double[] local = new double[space.cellNodes().length];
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
    model.extension().fold(force);
    return force;
  }
}
