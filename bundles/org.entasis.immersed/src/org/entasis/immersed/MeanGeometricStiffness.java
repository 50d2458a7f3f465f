package org.entasis.immersed;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;

/**
 * A {@link GeometricStiffness} with one-point (mean-gradient) integration, at a tenth of the cost.
 * A buckling mode's gradient is mostly a rotation, which varies little within a cell. Bending
 * stress within a cell is missed, so this serves only for screening.
 */
final class MeanGeometricStiffness {
  private final Discretisation model;
  private final SplineSpace space;
  private final List<Cell> cells;

  /**
   * An element's data.
   *
   * @param derivatives for each axis, the mean derivative of each B-spline
   * @param stress the mean stress times the volume of material
   */
  private record Cell(int index, double[][] derivatives, double[] stress) {}

  MeanGeometricStiffness(
      Discretisation model, SplineField solution, Elasticity material, Workers workers) {
    this.model = model;
    space = model.space();
    CutCells cut = model.cells();
    int[] active =
        IntStream.range(0, cut.count())
            .filter(cell -> cut.isActive(cell) && cut.volumeFraction(cell) > 0)
            .toArray();
    Map<Long, double[][]> whole = new ConcurrentHashMap<>();
    cells =
        workers.map(
            active.length,
            i -> {
              int cell = active[i];
              double[][] derivatives =
                  cut.isInterior(cell)
                      ? whole.computeIfAbsent(model.key(cell).kind(), kind -> derivatives(cell))
                      : derivatives(cell);
              return new Cell(
                  cell,
                  derivatives,
                  Vectors.times(
                      cut.volumeFraction(cell) * space.cellVolume(space.cellPosition(cell)),
                      material.totalStress(gradient(cell, derivatives, solution.coefficients()))));
            });
  }

  private double[][] derivatives(int cell) {
    CellIntegrals integrals =
        new CellIntegrals(space, model.cells().points(), space.cellPosition(cell));
    double[] shares =
        Vectors.times(1 / model.cells().volumeFraction(cell), model.cells().weights(cell));
    return IntStream.range(0, space.dimension())
        .mapToObj(a -> integrals.basisIntegrals(shares, a))
        .toArray(double[][]::new);
  }

  private double[] gradient(int cell, double[][] derivatives, double[] field) {
    int d = space.dimension();
    int[] nodes = space.cellNodes(cell);
    double[] gradient = new double[d * d];
    for (int i = 0; i < gradient.length; i++) {
      int first = space.index(i / d, space.firstNode(cell));
      double[] along = derivatives[i % d];
      for (int n = 0; n < nodes.length; n++) {
        gradient[i] += along[n] * field[first + nodes[n]];
      }
    }
    return gradient;
  }

  /**
   * The product with an {@link BasisExtension extended} field. It is not yet reduced to the
   * unknowns.
   */
  double[] times(double[] field) {
    int d = space.dimension();
    double[] forces = space.newVector();
    for (Cell cell : cells) {
      double[] gradient = gradient(cell.index, cell.derivatives, field);
      int[] nodes = space.cellNodes(cell.index);
      for (int i = 0; i < gradient.length; i++) {
        double flux =
            Vectors.dot(Vectors.at(gradient, i / d, d), Vectors.at(cell.stress, i % d, d));
        int first = space.index(i / d, space.firstNode(cell.index));
        double[] along = cell.derivatives[i % d];
        for (int n = 0; n < nodes.length; n++) {
          forces[first + nodes[n]] += flux * along[n];
        }
      }
    }

    return forces;
  }
}
