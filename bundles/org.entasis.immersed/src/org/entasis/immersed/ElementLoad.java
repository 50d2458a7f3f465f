package org.entasis.immersed;

import java.util.Arrays;
import org.entasis.geometry.Vectors;

/** The load vector of one element: the work of forces in a cell on each of its B-splines. */
final class ElementLoad {
  private final SplineSpace space;
  private final int cell;
  private final int[] at;

  /** Indexed by component and B-spline. */
  private final double[][] work;

  ElementLoad(SplineSpace space, int cell) {
    this.space = space;
    this.cell = cell;
    at = space.cellPosition(cell);
    work = new double[space.dimension()][space.nodesPerCell()];
  }

  /** Adds f · v + D : ∇v at three reference coordinates. The dipole D may be empty. */
  void add(double[] local, double[] force, double[] dipole) {
    int d = space.dimension();
    double[][] values = new double[3][];
    Arrays.setAll(values, a -> space.axis(a).values(at[a], local[a]));
    for (int along = -1; along < (dipole.length == 0 ? 0 : d); along++) {
      double[][] factors = values.clone();
      if (along >= 0) {
        factors[along] = space.axis(along).derivatives(at[along], local[along]);
      }
      for (int c = 0; c < d; c++) {
        CellGaussPoints.addProduct(
            work[c],
            along < 0 ? force[c] : dipole[c * d + along],
            factors[0],
            factors[1],
            factors[2]);
      }
    }
  }

  /** Adds a uniform force density, given the integral of each B-spline over where it acts. */
  ElementLoad plus(double[] basisIntegrals, double[] force) {
    for (int c = 0; c < work.length; c++) {
      Vectors.addAt(work[c], 0, force[c], basisIntegrals);
    }
    return this;
  }

  void addTo(double[] vector) {
    int[] nodes = space.cellNodes(cell);
    for (int c = 0; c < work.length; c++) {
      int first = space.index(c, space.firstNode(cell));
      for (int n = 0; n < nodes.length; n++) {
        vector[first + nodes[n]] += work[c][n];
      }
    }
  }
}
