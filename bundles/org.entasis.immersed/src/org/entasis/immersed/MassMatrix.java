package org.entasis.immersed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.CarriedMass;
import org.entasis.solver.SurfaceLoad;
import org.jspecify.annotations.Nullable;

/** The consistent mass matrix at unit density, plus any non-structural masses on the surface. */
final class MassMatrix {
  private final UnaryOperator<double[]> distributed;

  /** A point mass m that is displaced by w·u adds m w wᵀ. These are the vectors √m w. */
  private final List<double[]> pointMasses = new ArrayList<>();

  MassMatrix(HierarchicalModel model, List<CarriedMass> carried, Workers workers) {
    distributed =
        model
            .space()
            .matrix(level -> distributed(model.leaves().get(level), carried, workers)::times);
    for (CarriedMass mass : carried) {
      for (SurfaceLoad unit : mass.unitForces()) {
        double[] work =
            model
                .space()
                .assemble(
                    level -> {
                      double[] part = model.leaves().get(level).space().newVector();
                      LoadVector.add(part, unit, model.leaves().get(level).cells(), workers);
                      return part;
                    });
        pointMasses.add(Vectors.times(Math.sqrt(mass.volume()), work));
      }
    }
  }

  private static ElementwiseMatrix distributed(
      Discretisation model, List<CarriedMass> carried, Workers workers) {
    CutCells cells = model.cells();
    SplineSpace space = model.space();
    Map<Integer, double[]> surfaceMasses = new HashMap<>();
    for (CarriedMass mass : carried) {

      double depth = mass.volume() / mass.surface().measure();
      for (CellFacet facet :
          mass.unitForces().isEmpty()
              ? CellFacet.cut(mass.surface(), space, workers)
              : List.<CellFacet>of()) {
        surfaceMasses.merge(
            cells.pieceOf(facet),
            Vectors.times(
                depth * Vectors.norm(facet.scaledNormal(space)),
                facet.moments(cells.points(), false)),
            (sum, more) -> Vectors.plus(sum, 1, more));
      }
    }
    Map<Long, double[]> whole = new ConcurrentHashMap<>();
    return new ElementwiseMatrix(
        model,
        cell ->
            cells.isInterior(cell) && !surfaceMasses.containsKey(cell)
                ? whole.computeIfAbsent(model.key(cell).kind(), kind -> block(cells, cell, null))
                : block(cells, cell, surfaceMasses.get(cell)),
        workers);
  }

  private static double[] block(CutCells cells, int cell, double @Nullable [] surfaceMass) {
    int[] at = cells.space().cellPosition(cell);
    double[] weights = Vectors.times(cells.space().cellVolume(at), cells.weights(cell));
    return new CellIntegrals(cells.space(), cells.points(), at)
        .products(
            surfaceMass == null ? weights : Vectors.plus(weights, 1, surfaceMass),
            CellIntegrals.VALUE,
            CellIntegrals.VALUE);
  }

  /** The product with an {@link BasisExtension extended} field, reduced to the unknowns. */
  double[] times(double[] field) {
    double[] force = distributed.apply(field);
    pointMasses.forEach(work -> Vectors.addAt(force, 0, Vectors.dot(work, field), work));
    return force;
  }
}
