package org.entasis.immersed;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;

/** The consistent mass matrix at unit density, as a sum over cells. */
final class Mass {
  private final Discretisation model;
  private final Workers workers;
  private final int[] cells;
  private final List<double[]> blocks;

  Mass(Discretisation model, Workers workers) {
    this.model = model;
    this.workers = workers;
    CutCells cut = model.cells();
    cells = IntStream.range(0, cut.count()).filter(cut::isActive).toArray();
    Map<Long, double[]> whole = new ConcurrentHashMap<>();
    blocks =
        workers.map(
            cells.length,
            i ->
                cut.isWhole(cells[i])
                    ? whole.computeIfAbsent(model.key(cells[i]).kind(), kind -> block(cells[i]))
                    : block(cells[i]));
  }

  private double[] block(int cell) {
    int[] at = model.space().cellPosition(cell);
    return Vectors.times(
        model.space().cellVolume(at),
        new CellIntegrals(model.space(), model.cells().points(), at)
            .products(model.cells().weights(cell), CellIntegrals.VALUE, CellIntegrals.VALUE));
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
