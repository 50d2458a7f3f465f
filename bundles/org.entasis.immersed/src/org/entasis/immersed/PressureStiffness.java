package org.entasis.immersed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.geometry.Vectors;
import org.entasis.geometry.Workers;
import org.entasis.solver.Deformation;
import org.entasis.solver.SurfaceLoad;

/**
 * The load stiffness of follower pressures: the symmetric part of
 *
 * <pre>∫ p (div φ n − ∇φᵀ n) · v dΓ</pre>
 *
 * <p>The skew part vanishes if the loaded surface is closed, or its edge is fixed. It is added to
 * the {@link GeometricStiffness}.
 */
final class PressureStiffness {
  private final Discretisation model;
  private final Workers workers;
  private final List<Cell> cells = new ArrayList<>();

  /**
   * A quadrature point.
   *
   * @param halfForce ½ p n dΓ
   */
  private record QuadraturePoint(double[] local, double[] halfForce) {}

  private record Cell(int index, List<QuadraturePoint> samples) {}

  PressureStiffness(Discretisation model, List<SurfaceLoad> loads, Workers workers) {
    this.model = model;
    this.workers = workers;
    SplineSpace space = model.space();
    Map<Integer, List<QuadraturePoint>> samples = new TreeMap<>();
    for (SurfaceLoad load : loads) {
      for (CellFacet facet : CellFacet.cut(load.surface(), space, workers)) {
        if (model.cells().isActive(facet.cell())) {
          double[] normal = facet.scaledNormal(space);
          List<QuadraturePoint> own =
              samples.computeIfAbsent(model.cells().pieceOf(facet), key -> new ArrayList<>());
          // Modes are smooth within a cell, so a rule of low order is enough.
          facet
              .outline()
              .integrate(
                  space.degree(),
                  (local, weight) ->
                      own.add(
                          new QuadraturePoint(
                              Arrays.copyOf(local, 3),
                              Vectors.times(weight * load.pressure() / 2, normal))));
        }
      }
    }
    samples.forEach((index, own) -> cells.add(new Cell(index, own)));
  }

  /**
   * The product with an {@link BasisExtension extended} field. It is not yet reduced to the
   * unknowns.
   */
  double[] times(double[] field) {
    SplineField shape = new SplineField(model.space(), field);
    double[] forces = model.space().newVector();
    workers.map(cells.size(), c -> work(shape, cells.get(c))).forEach(work -> work.addTo(forces));

    return forces;
  }

  private ElementLoad work(SplineField shape, Cell cell) {
    int d = model.space().dimension();
    ElementLoad work = new ElementLoad(model.space(), cell.index);
    for (QuadraturePoint sample : cell.samples) {
      Deformation phi = shape.in(cell.index, sample.local);
      double[] force = new double[d];
      double[] dipole = new double[d * d];
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          force[j] +=
              phi.gradient()[i * d + i] * sample.halfForce[j]
                  - phi.gradient()[i * d + j] * sample.halfForce[i];
          dipole[i * d + i] += sample.halfForce[j] * phi.displacement()[j];
          dipole[i * d + j] -= sample.halfForce[i] * phi.displacement()[j];
        }
      }
      work.add(sample.local, force, dipole);
    }
    return work;
  }
}
