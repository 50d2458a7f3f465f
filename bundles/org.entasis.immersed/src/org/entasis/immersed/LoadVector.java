package org.entasis.immersed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.PointLoad;
import org.entasis.solver.Problem;
import org.entasis.solver.SurfaceLoad;

/** The work of the loads on each function. */
final class LoadVector {
  private LoadVector() {}

  static double[] of(Problem problem, Discretisation model, Workers workers) {
    SplineSpace space = model.space();
    double[] vector = space.newVector();
    for (SurfaceLoad load : problem.loads()) {
      List<CellFacet> facets = CellFacet.cut(load.surface(), space, workers);
      Map<List<Object>, double[]> walls = new ConcurrentHashMap<>();
      CellPoints points = new CellPoints(space.dimension(), space.degree() + 1);
      List<double[]> totals =
          workers.map(
              facets.size(),
              i -> {
                CellFacet facet = facets.get(i);
                int[] at = space.grid().cellPosition(facet.cell());
                Supplier<double[]> sums =
                    () -> new CellIntegrals(space, points, at).totals(facet.moments(points, false));
                return facet.wall() == null
                    ? sums.get()
                    : walls.computeIfAbsent(
                        List.of(facet.wall(), space.cellKind(at)), key -> sums.get());
              });
      for (int i = 0; i < facets.size(); i++) {
        CellFacet facet = facets.get(i);
        double[] normal = facet.stretchedNormal(space);
        if (model.cells().isActive(facet.cell())) {
          add(
              vector,
              space,
              model.cells().pieceOf(facet),
              totals.get(i),
              Vectors.plus(
                  Vectors.times(-load.pressure(), normal), Vectors.norm(normal), load.traction()));
        }
      }
    }
    if (Vectors.norm(problem.bodyForce()) > 0) {
      addBodyForce(vector, model.cells(), problem.bodyForce());
    }
    model.extension().fold(vector);
    return vector;
  }

  static double[] of(List<PointLoad> loads, Discretisation model) {
    SplineSpace space = model.space();
    int d = space.dimension();
    double[] vector = space.newVector();
    for (PointLoad load : loads) {
      int piece = NearestCell.find(model.cells(), load.point());
      int[] cell = space.cellPosition(piece);
      double[] local = space.toLocal(cell, load.point());
      for (int along = -1; along < d; along++) {
        double[][] factors = new double[3][];
        for (int a = 0; a < 3; a++) {
          factors[a] =
              a == along
                  ? space.axis(a).slopes(cell[a], local[a])
                  : space.axis(a).values(cell[a], local[a]);
        }
        double[] totals = new double[space.cellNodes().length];
        CellPoints.addProduct(totals, 1, factors[0], factors[1], factors[2]);
        double[] force = load.force().clone();
        for (int c = 0; c < d && along >= 0; c++) {
          force[c] = load.dipole()[c * d + along];
        }
        add(vector, space, piece, totals, force);
      }
    }
    model.extension().fold(vector);
    return vector;
  }

  private static void addBodyForce(double[] vector, CutCells cells, double[] force) {
    SplineSpace space = cells.space();
    Map<Long, double[]> wholeCells = new HashMap<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      if (cells.isActive(cell)) {
        int[] at = space.cellPosition(cell);
        double[] weights = cells.weights(cell);
        Supplier<double[]> totals =
            () -> new CellIntegrals(space, cells.points(), at).totals(weights);
        add(
            vector,
            space,
            cell,
            cells.isWhole(cell)
                ? wholeCells.computeIfAbsent(space.cellKind(at), kind -> totals.get())
                : totals.get(),
            Vectors.times(space.cellVolume(at), force));
      }
    }
  }

  private static void add(
      double[] vector, SplineSpace space, int cell, double[] totals, double[] force) {
    int[] nodes = space.cellNodes(cell);
    for (int component = 0; component < force.length; component++) {
      int first = space.index(component, space.firstNode(cell));
      for (int n = 0; n < totals.length; n++) {
        vector[first + nodes[n]] += force[component] * totals[n];
      }
    }
  }
}
