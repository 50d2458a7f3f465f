package org.entasis.seeder.simp.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.entasis.geometry.CellFields;
import org.entasis.geometry.Vectors;
import org.entasis.immersed.densityfilter.DensityFilter;
import org.entasis.immersed.voxel.VoxelModel;
import org.entasis.seeder.Site;

/** The design variables of the density method, one to a cell. */
final class Densities {
  private static final double LEAST = 1e-3;

  /**
   * Below this density the body force fades like the stiffness, or faint material would sag without
   * end.
   */
  private static final double FAINT = 0.3;

  private final Site site;
  private final CellFields cells;
  private final List<VoxelModel> models;
  private final DensityFilter filter;
  private final int[] free;
  private final double[] variables;

  Densities(Site site) {
    this.site = site;
    cells = site.cells();
    models =
        site.cases().stream()
            .map(each -> new VoxelModel(each.problem(), cells, site.fill(), site.workers()))
            .toList();
    filter =
        new DensityFilter(
            cells,
            site.fill(),
            site.mirrors(),
            (int)
                Math.round(
                    Math.pow(
                            Math.max(
                                site.options().number(DensitySeeder.RADIUS),
                                site.thickness() / cells.width()),
                            2)
                        / (site.problem().dimension() == 2 ? 2.7 : 3.3)));
    free = cells.where(cell -> site.fill()[cell] > 0 && !site.kept().get(cell)).stream().toArray();
    double share = site.cellsToKeep() / Arrays.stream(site.fill()).sum();
    double[] start = site.start();
    variables =
        cells.of(
            cell ->
                site.kept().get(cell) ? 1 : start == null ? share : (share + 2 * start[cell]) / 3);
  }

  Site.Standing filtered() {
    return site.standing().apply(filter.apply(variables));
  }

  /** The stiffness is the density to a power. The sharpness is that of the step from 0 to 1. */
  void improve(double power, double sharpness) {
    Site.Standing standing = filtered();
    double[] smooth = standing.shares();
    UnaryOperator<double[]> pullBack =
        derivatives -> filter.pullBack(standing.pullBack().apply(derivatives));
    double span = 2 * Math.tanh(sharpness / 2);
    double[] steps =
        cells.of(cell -> site.fill()[cell] > 0 ? Math.tanh(sharpness * (smooth[cell] - 0.5)) : 0);
    double[] density =
        cells.of(cell -> site.kept().get(cell) ? 1 : Math.max(0, 0.5 + steps[cell] / span));
    double[] growth =
        cells.of(
            cell ->
                site.kept().get(cell)
                    ? 0
                    : site.fill()[cell] * sharpness * (1 - steps[cell] * steps[cell]) / span);
    double[] slopes =
        cells.of(cell -> site.fill()[cell] > 0 ? Math.pow(density[cell], power - 1) : 0);
    double faint = Math.pow(FAINT, power - 1);
    double[] work = new double[density.length];
    double[] bodyWork = new double[density.length];
    for (int i = 0; i < models.size(); i++) {
      models
          .get(i)
          .solve(
              cells.of(cell -> slopes[cell] * density[cell]),
              cells.of(cell -> density[cell] * Math.min(1, slopes[cell] / faint)));
      Vectors.addAt(work, 0, site.cases().get(i).weight(), models.get(i).work());
      Vectors.addAt(bodyWork, 0, site.cases().get(i).weight(), models.get(i).bodyWork());
    }
    update(
        pullBack.apply(
            cells.of(
                cell ->
                    growth[cell]
                        * (power * slopes[cell] * work[cell]
                            - 2
                                * bodyWork[cell]
                                * (slopes[cell] < faint ? power * slopes[cell] / faint : 1)))),
        pullBack.apply(growth),
        site.cellsToKeep() - Vectors.dot(density, site.fill()),
        0.25 / Math.sqrt(sharpness));
    double[] makeable = site.makeable().apply(variables);
    Arrays.stream(free).forEach(cell -> variables[cell] = makeable[cell]);
  }

  /** Finds the price of material at which the volume changes by what is spare, to first order. */
  private void update(double[] gains, double[] costs, double spare, double move) {
    double[] ratios =
        Arrays.stream(free)
            .mapToDouble(
                cell ->
                    Math.sqrt(Math.max(0, gains[cell]) / Math.max(Double.MIN_NORMAL, costs[cell])))
            .toArray();
    double typical = Math.max(Double.MIN_NORMAL, Arrays.stream(ratios).average().orElse(1));
    double[] next = new double[free.length];
    double low = -20;
    double high = 20;
    while (high - low > 1e-6) {
      double factor = Math.exp((low + high) / 2) / typical;
      double used = 0;
      for (int i = 0; i < free.length; i++) {
        double now = variables[free[i]];
        next[i] =
            Math.max(
                Math.max(LEAST, now - move),
                Math.min(Math.min(1, now + move), now * ratios[i] * factor));
        used += site.fill()[free[i]] * costs[free[i]] * (next[i] - now);
      }
      if (used > spare) {
        high = (low + high) / 2;
      } else {
        low = (low + high) / 2;
      }
    }
    IntStream.range(0, free.length).forEach(i -> variables[free[i]] = next[i]);
  }
}
