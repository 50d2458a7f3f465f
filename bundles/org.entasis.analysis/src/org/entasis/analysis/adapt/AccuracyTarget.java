package org.entasis.analysis.adapt;

/**
 * The relative errors that refinement aims to stay under. An infinite one is not refined for.
 *
 * @param compliance also serves frequencies and buckling factors
 */
public record AccuracyTarget(double compliance, double stress) {
  public static final AccuracyTarget DEFAULT = new AccuracyTarget(0.02, 0.05);
}
