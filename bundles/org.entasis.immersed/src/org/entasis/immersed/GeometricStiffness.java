package org.entasis.immersed;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Elasticity;

/**
 * The geometric (initial stress) stiffness matrix G, of the form ∫ σᵢⱼ ∂ᵢφₖ ∂ⱼvₖ dΩ for the stress
 * σ of a static solution.
 */
final class GeometricStiffness {
  /**
   * Cells with a smaller volume fraction use their mean stress. The Gauss points lie mostly outside
   * their material, where the extrapolated stress would cause spurious modes.
   */
  private static final double MIN_VOLUME_FRACTION = 0.3;

  private final Discretisation model;
  private final Workers workers;
  private final CellGaussPoints uncutRule;

  GeometricStiffness(Discretisation model, Workers workers) {
    this.model = model;
    this.workers = workers;
    uncutRule = new CellGaussPoints(model.space().dimension(), model.space().degree() + 1);
  }

  private CellGaussPoints points(int cell) {
    return model.cells().isInterior(cell) ? uncutRule : model.cells().points();
  }

  private double[] weights(int cell) {
    return Vectors.times(
        model.space().cellVolume(model.space().cellPosition(cell)),
        model.cells().isInterior(cell) ? uncutRule.whole() : model.cells().weights(cell));
  }

  /** A tensor at each Gauss point times the point's weight. Slivers use the tensor's mean. */
  private double[][] weighted(int cell, UnaryOperator<double[]> tensorAt) {
    double[] weights = weights(cell);
    double[][] tensors = new double[weights.length][];
    Arrays.setAll(
        tensors, q -> Vectors.times(weights[q], tensorAt.apply(points(cell).coordinates(q))));
    double volume = Arrays.stream(weights).sum();
    if (model.cells().volumeFraction(cell) < MIN_VOLUME_FRACTION) {
      double[] sum = Arrays.stream(tensors).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
      Arrays.setAll(tensors, q -> Vectors.times(volume > 0 ? weights[q] / volume : 0, sum));
    }
    return tensors;
  }

  /** G for a solution's stress, including the thermal stress. */
  ElementwiseMatrix of(SplineField solution, Elasticity material) {
    int d = model.space().dimension();
    int size = model.space().nodesPerCell();
    return new ElementwiseMatrix(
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

  /**
   * The derivative of Σ w φᵀGφ with respect to the static displacement, for modes φ and weights w.
   * It is the load of the adjoint problem.
   */
  double[] derivative(List<SplineField> shapes, double[] modeWeights) {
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
                        for (int m = 0; m < modeWeights.length; m++) {
                          Vectors.addAt(
                              square,
                              0,
                              modeWeights[m],
                              shapes.get(m).in(cells[c], local).squaredGradient());
                        }
                        return square;
                      });
              ElementLoad load = new ElementLoad(space, cells[c]);
              for (int q = 0; q < squares.length; q++) {
                load.add(
                    points(cells[c]).coordinates(q),
                    new double[d],
                    model.material().stress(squares[q]));
              }
              return load;
            })
        .forEach(load -> load.addTo(vector));

    return vector;
  }
}
