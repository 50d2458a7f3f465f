package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;

/**
 * The matrix G of ∫ σᵢⱼ ∂ᵢφₖ ∂ⱼvₖ dΩ, for the stress σ of a solution. Tension stiffens the body by
 * it, and compression softens it.
 */
final class GeometricStiffness {
  /**
   * In a cell with less material the stress is taken as even. Its polynomial runs wild outside the
   * material, and would make false modes.
   */
  private static final double LEAST_FILL = 0.3;

  private final Discretisation model;
  private final Workers workers;
  private final CellPoints few;

  GeometricStiffness(Discretisation model, Workers workers) {
    this.model = model;
    this.workers = workers;
    few = new CellPoints(model.space().dimension(), model.space().degree() + 1);
  }

  private CellPoints points(int cell) {
    return model.cells().isWhole(cell) ? few : model.cells().points();
  }

  private double[] weights(int cell) {
    return Vectors.times(
        model.space().cellVolume(model.space().cellPosition(cell)),
        model.cells().isWhole(cell) ? few.whole() : model.cells().weights(cell));
  }

  /**
   * A tensor at each of a cell's points, times the point's weight. In a sliver it is the mean
   * throughout.
   */
  private double[][] weighted(int cell, UnaryOperator<double[]> tensorAt) {
    double[] weights = weights(cell);
    double[][] tensors = new double[weights.length][];
    Arrays.setAll(tensors, q -> Vectors.times(weights[q], tensorAt.apply(points(cell).place(q))));
    double volume = Arrays.stream(weights).sum();
    if (model.cells().fill(cell) < LEAST_FILL) {
      double[] sum = Arrays.stream(tensors).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
      Arrays.setAll(tensors, q -> Vectors.times(volume > 0 ? weights[q] / volume : 0, sum));
    }
    return tensors;
  }

  /** Of a solution in a material, which may be heated. */
  CellMatrix of(SplineSolution solution, Elasticity material) {
    int d = model.space().dimension();
    int size = model.space().cellNodes().length;
    return new CellMatrix(
        model,
        cell -> {
          double[][] stresses =
              weighted(cell, local -> material.totalStress(solution.in(cell, local).gradient()));
          CellIntegrals integrals =
              new CellIntegrals(model.space(), points(cell), model.space().cellPosition(cell));
          double[] half = new double[size * size];
          for (int i = 0; i < d; i++) {
            for (int j = 0; j <= i; j++) {
              int entry = i * d + j;
              Vectors.addAt(
                  half,
                  0,
                  i == j ? 0.5 : 1,
                  integrals.products(
                      Arrays.stream(stresses).mapToDouble(stress -> stress[entry]).toArray(),
                      i,
                      j));
            }
          }
          double[] block = new double[half.length];
          Arrays.setAll(block, n -> half[n] + half[n % size * size + n / size]);
          return block;
        },
        workers);
  }

  /** The derivative of Σ w φᵀGφ by the solution, for some shapes φ and their weights w. */
  double[] derivative(List<SplineSolution> shapes, double[] shares) {
    SplineSpace space = model.space();
    int d = space.dimension();
    int[] cells = model.cells().activeCells();
    double[] vector = space.newVector();
    workers
        .map(
            cells.length,
            c -> {
              double[][] squares =
                  weighted(
                      cells[c],
                      local -> {
                        double[] square = new double[d * d];
                        for (int m = 0; m < shares.length; m++) {
                          Vectors.addAt(
                              square,
                              0,
                              shares[m],
                              shapes.get(m).in(cells[c], local).squaredGradient());
                        }
                        return square;
                      });
              CellLoad load = new CellLoad(space, cells[c]);
              for (int q = 0; q < squares.length; q++) {
                load.add(
                    points(cells[c]).place(q), new double[d], model.material().stress(squares[q]));
              }
              return load;
            })
        .forEach(load -> load.addTo(vector));
    model.extension().fold(vector);
    return vector;
  }
}
