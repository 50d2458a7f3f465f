package org.entasis.immersed;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;

/**
 * A {@link GeometricStiffness} from each cell's mean stress and mean slopes, at a tenth of its
 * cost. A buckling shape's slopes are mostly a rotation, which changes little within a cell. It
 * misses the bending stress within one, so it serves only to screen.
 */
final class MeanGeometricStiffness {
  private final Discretisation model;
  private final SplineSpace space;
  private final List<Cell> cells;

  /**
   * @param slopes by axis: the mean of each function's
   * @param stress times the cell's material
   */
  private record Cell(int index, double[][] slopes, double[] stress) {}

  MeanGeometricStiffness(
      Discretisation model, SplineSolution solution, Elasticity material, Workers workers) {
    this.model = model;
    space = model.space();
    CutCells cut = model.cells();
    int[] active = IntStream.range(0, cut.count()).filter(cell -> cut.fill(cell) > 0).toArray();
    Map<Long, double[][]> whole = new ConcurrentHashMap<>();
    cells =
        workers.map(
            active.length,
            i -> {
              int cell = active[i];
              double[][] slopes =
                  cut.isWhole(cell)
                      ? whole.computeIfAbsent(model.key(cell).kind(), kind -> slopes(cell))
                      : slopes(cell);
              return new Cell(
                  cell,
                  slopes,
                  Vectors.times(
                      cut.fill(cell) * space.cellVolume(space.cellPosition(cell)),
                      material.totalStress(gradient(cell, slopes, solution.coefficients()))));
            });
  }

  private double[][] slopes(int cell) {
    CellIntegrals integrals =
        new CellIntegrals(space, model.cells().points(), space.cellPosition(cell));
    double[] shares = Vectors.times(1 / model.cells().fill(cell), model.cells().weights(cell));
    return IntStream.range(0, space.dimension())
        .mapToObj(a -> integrals.totals(shares, a))
        .toArray(double[][]::new);
  }

  private double[] gradient(int cell, double[][] slopes, double[] field) {
    int d = space.dimension();
    int[] nodes = space.cellNodes(cell);
    double[] gradient = new double[d * d];
    for (int i = 0; i < gradient.length; i++) {
      int first = space.index(i / d, space.firstNode(cell));
      double[] along = slopes[i % d];
      for (int n = 0; n < nodes.length; n++) {
        gradient[i] += along[n] * field[first + nodes[n]];
      }
    }
    return gradient;
  }

  /** The forces on the unknowns, of a field whose outer entries are set. */
  double[] times(double[] field) {
    int d = space.dimension();
    double[] forces = space.newVector();
    for (Cell cell : cells) {
      double[] gradient = gradient(cell.index, cell.slopes, field);
      int[] nodes = space.cellNodes(cell.index);
      for (int i = 0; i < gradient.length; i++) {
        double flux =
            Vectors.dot(Vectors.at(gradient, i / d, d), Vectors.at(cell.stress, i % d, d));
        int first = space.index(i / d, space.firstNode(cell.index));
        double[] along = cell.slopes[i % d];
        for (int n = 0; n < nodes.length; n++) {
          forces[first + nodes[n]] += flux * along[n];
        }
      }
    }
    model.extension().fold(forces);
    return forces;
  }
}
