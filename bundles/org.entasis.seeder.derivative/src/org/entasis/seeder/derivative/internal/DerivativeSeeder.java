package org.entasis.seeder.derivative.internal;

import org.entasis.geometry.CellFields;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.seeder.Goal;
import org.entasis.seeder.Layout;
import org.entasis.seeder.Seeder;
import org.entasis.seeder.Site;
import org.entasis.solver.Deformation;
import org.entasis.solver.Elasticity;
import org.entasis.voxel.VoxelCases;
import org.entasis.voxel.VoxelMesh;
import org.entasis.voxel.densityfilter.DensityFilter;

/** Rates material by how much a small hole in it would raise the compliance, per unit of volume. */
public final class DerivativeSeeder implements Seeder {
  private static final int ITERATIONS = 60;

  /** The volume reaches its goal after this fraction of the iterations. */
  private static final double SHRINKING = 0.7;

  /** Members come out about four cells thick. */
  private static final int FILTER_PASSES = 6;

  /** In the energy norm. Only the order of the ratings counts. */
  private static final double TOLERANCE = 0.01;

  @Override
  public double[] rate(Site site) {
    FacetTree body = site.problem().surface().tree();
    double[] rates = new double[site.fill().length];
    site.workers()
        .forRanges(
            rates.length,
            2000,
            (from, to) -> {
              for (int cell = from; cell < to; cell++) {
                if (site.fill()[cell] > 0) {
                  double[] centre = site.cells().centre(cell);
                  double[] point =
                      site.fill()[cell] == 1 || body.encloses(centre)
                          ? centre
                          : body.nearest(centre).point();
                  for (Site.Case each : site.cases()) {
                    Deformation state = each.solution().at(point);
                    rates[cell] +=
                        each.weight()
                            * (each.problem().material().topologyDerivative(state.gradient())
                                - 2
                                    * Vectors.dot(
                                        state.displacement(), each.problem().bodyForceAt(point)));
                  }
                }
              }
            });
    return rates;
  }

  /**
   * The derivative holds for small changes only, so material goes a little at a time, and may
   * return.
   */
  @Override
  public Layout layOut(Site site, Goal goal) {
    CellFields cells = site.cells();
    VoxelMesh mesh =
        new VoxelMesh(
            cells,
            cells.where(cell -> site.fill()[cell] > 0),
            site.problem().material(),
            site.workers());
    VoxelCases cases =
        new VoxelCases(
            mesh,
            mesh.gathered(site.fill()),
            site.cases().stream().map(Site.Case::problem).toList());
    DensityFilter filter = new DensityFilter(mesh, site.mirrors(), FILTER_PASSES);
    double[] density = cells.of(cell -> 1);
    double first = Vectors.dot(density, site.fill());
    double[] rates = new double[density.length];
    for (int i = 0; i < ITERATIONS; i++) {
      site.progress().accept((double) i / ITERATIONS);
      double[] present = density;
      double[] stiffness = mesh.byElement(e -> present[mesh.cell(e)] * present[mesh.cell(e)]);
      cases.solve(stiffness, stiffness, TOLERANCE);
      double[] derivative = new double[mesh.size()];
      for (int c = 0; c < site.cases().size(); c++) {
        double[] u = cases.displacement(c);
        double[] sag = cases.bodyForceSensitivity(c, u);
        Elasticity material = site.cases().get(c).problem().material();
        Vectors.addAt(
            derivative,
            0,
            site.cases().get(c).weight(),
            mesh.byElement(
                e ->
                    material.topologyDerivative(mesh.gradient(u, e))
                        - 2 * sag[e] / cells.cellVolume()));
      }
      double[] fresh =
          mesh.scattered(
              filter.apply(mesh.byElement(e -> stiffness[e] * Math.max(0, derivative[e]))));
      // Remembering earlier ratings stops members from coming and going.
      rates =
          Vectors.plus(
              Vectors.times(0.7, rates),
              0.3 / Math.max(Double.MIN_NORMAL, Vectors.dot(fresh, site.fill())),
              fresh);
      density =
          best(
              site,
              rates,
              first
                  * Math.pow(
                      site.cellsToKeep() / first, Math.min(1, (i + 1) / (SHRINKING * ITERATIONS))));
      density = site.processProjection().apply(density);
    }
    return new Layout(mesh.scattered(filter.apply(mesh.gathered(density))), site.volume(), 0);
  }

  /** Densities that fill so many cells where the rates are highest, with a soft edge. */
  private static double[] best(Site site, double[] rates, double volume) {
    double[] density = rates;
    double high = Math.log(Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(rates)));
    double low = high - 40;
    while (high - low > 1e-3) {
      double level = Math.exp((low + high) / 2);
      density =
          site.cells()
              .of(
                  cell ->
                      site.kept().get(cell)
                          ? 1
                          : Scalars.clamp(1.5 * rates[cell] / level - 1, 0, 1));
      if (Vectors.dot(density, site.fill()) > volume) {
        low = (low + high) / 2;
      } else {
        high = (low + high) / 2;
      }
    }
    return density;
  }
}
