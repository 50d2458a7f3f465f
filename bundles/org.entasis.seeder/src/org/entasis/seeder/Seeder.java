package org.entasis.seeder;

/**
 * Chooses where holes go, contributed to {@code org.entasis.seeder.seeders}. It answers with a
 * number for each cell of the site: material goes where that is lowest. Only cells that hold some
 * of the body count. One instance serves all threads.
 */
public interface Seeder {
  /** What the material of each cell is worth, for a {@code holes} step. */
  double[] rate(Site site);

  /**
   * A rating whose best cells, up to the site's volume, make a sound structure by themselves, for a
   * {@code topology} step.
   */
  default double[] layOut(Site site) {
    return rate(site);
  }
}
