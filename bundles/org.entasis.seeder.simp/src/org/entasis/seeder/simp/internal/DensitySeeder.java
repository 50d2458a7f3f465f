package org.entasis.seeder.simp.internal;

import java.util.List;
import org.entasis.plugin.OptionSpec;
import org.entasis.seeder.Seeder;
import org.entasis.seeder.Site;

/**
 * Rates each cell by its density in the stiffest layout, by SIMP: densities are filtered, pushed
 * towards 0 or 1, and updated by the optimality criterion.
 */
public final class DensitySeeder implements Seeder {
  /** In cells. Members come out at least about this thick. */
  static final String RADIUS = "filter-radius";

  @Override
  public List<OptionSpec> options() {
    return List.of(OptionSpec.number(RADIUS, 4, 1.5, 20));
  }

  @Override
  public double[] rate(Site site) {
    Densities densities = new Densities(site);
    int iterations = site.problem().dimension() == 2 ? 150 : 60;
    for (int i = site.start() == null ? 0 : iterations / 3; i < iterations; i++) {
      double done = (double) i / iterations;
      site.progress().accept(done);
      // A mild start finds better layouts. Members turn solid only once they are in place.
      densities.improve(Math.min(3, 1.5 + 6 * done), Math.pow(12, Math.max(0, (done - 0.4) / 0.6)));
    }
    return densities.filtered().shares();
  }
}
