package org.entasis.immersed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/** The consistent mass matrix at unit density, with that of what the body carries. */
final class Mass {
  private final CellMatrix spread;

  /** A mass m at a point that moves by w·u along an axis adds m w wᵀ. These are the √m w. */
  private final List<double[]> pointMasses = new ArrayList<>();

  Mass(Discretisation model, List<CarriedMass> carried, Workers workers) {
    CutCells cells = model.cells();
    SplineSpace space = model.space();
    Map<Integer, double[]> layers = new HashMap<>();
    for (CarriedMass mass : carried) {
      for (SurfaceLoad unit : mass.unitForces()) {
        double[] work = space.newVector();
        LoadVector.add(work, unit, cells, workers);
        model.extension().fold(work);
        pointMasses.add(Vectors.times(Math.sqrt(mass.volume()), work));
      }
      double depth = mass.volume() / mass.surface().measure();
      for (CellFacet facet :
          mass.unitForces().isEmpty()
              ? CellFacet.cut(mass.surface(), space, workers)
              : List.<CellFacet>of()) {
        layers.merge(
            cells.pieceOf(facet),
            Vectors.times(
                depth * Vectors.norm(facet.stretchedNormal(space)),
                facet.moments(cells.points(), false)),
            (sum, more) -> Vectors.plus(sum, 1, more));
      }
    }
    Map<Long, double[]> whole = new ConcurrentHashMap<>();
    spread =
        new CellMatrix(
            model,
            cell ->
                cells.isWhole(cell) && !layers.containsKey(cell)
                    ? whole.computeIfAbsent(
                        model.key(cell).kind(), kind -> block(cells, cell, null))
                    : block(cells, cell, layers.get(cell)),
            workers);
  }

  private static double[] block(CutCells cells, int cell, double @Nullable [] layer) {
    int[] at = cells.space().cellPosition(cell);
    double[] weights = Vectors.times(cells.space().cellVolume(at), cells.weights(cell));
    return new CellIntegrals(cells.space(), cells.points(), at)
        .products(
            layer == null ? weights : Vectors.plus(weights, 1, layer),
            CellIntegrals.VALUE,
            CellIntegrals.VALUE);
  }

  /** The forces on the unknowns, of a field whose outer entries are set. */
  double[] times(double[] field) {
    double[] force = spread.times(field);
    pointMasses.forEach(work -> Vectors.addAt(force, 0, Vectors.dot(work, field), work));
    return force;
  }
}
