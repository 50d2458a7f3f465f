package org.entasis.seeder;

import java.util.Optional;
import org.entasis.plugin.Configurable;
import org.entasis.solver.Problem;

/**
 * Decides where material is removed, as a density method or the topological derivative does. It is
 * contributed to {@code org.entasis.seeder.seeders}. It gives a number for each cell of the site,
 * and material is removed where that is lowest. Only cells that hold some of the body count. One
 * instance serves all threads.
 */
public interface Seeder extends Configurable {
  /**
   * Why this seeder cannot take a problem, and what to do. Empty if it can. It is asked before a
   * run.
   */
  default Optional<String> objection(Problem problem) {
    return Optional.empty();
  }

  /** What the material of each cell is worth, for a {@code holes} step. */
  double[] rate(Site site);

  /**
   * For a {@code topology} step: a rating whose best cells, up to the site's volume, make a sound
   * structure by themselves. By default it is {@link #rate}, and the goal is left to the shape
   * stage.
   */
  default Layout layOut(Site site, Goal goal) {
    return new Layout(rate(site), site.volume(), 0);
  }

  /**
   * Whether {@link #layOut} keeps clear of sharp inner corners by itself, where the stress counts.
   * If not, they are cleared for it.
   */
  default boolean handlesStress() {
    return false;
  }
}
